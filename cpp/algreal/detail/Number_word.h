// The one word of which a C++ algebraic number consists.
#ifndef ALGREAL_DETAIL_NUMBER_WORD_H
#define ALGREAL_DETAIL_NUMBER_WORD_H

#include <algreal/detail/Handle.h>
#include <algreal/detail/polynomials.h>

#include <atomic>
#include <cstdint>
#include <memory>

namespace algreal::detail {

/// Normally the word is the handle of the number. But CGAL's numbers return their polynomial by
/// reference, and CGAL iterates from `x.polynomial().begin()` to `x.polynomial().end()`. So once asked
/// for it, the word points to a Memo that keeps the converted polynomial, and its lowest bit says so.
/// That bit alone stands for the number 0.
template <class Coefficient>
class Number_word {
 public:
  Number_word() noexcept = default;
  explicit Number_word(Algebraic_handle number) noexcept : word_(word_of(number.release())) {}
  Number_word(const Number_word& other) noexcept : word_(word_of(algreal_algebraic_clone(other.get()))) {}
  Number_word(Number_word&& other) noexcept : word_(other.replace(memo_bit)) {}
  Number_word& operator=(Number_word other) noexcept {
    other.replace(replace(other.word_.load(std::memory_order_relaxed)));
    return *this;
  }
  ~Number_word() {
    const std::uintptr_t word = word_.load(std::memory_order_relaxed);
    if ((word & memo_bit) == 0) {
      algreal_algebraic_free(number_in(word));
    } else if (word != memo_bit) {
      forget(word);
    }
  }

  const algreal_algebraic* get() const noexcept {
    const std::uintptr_t word = word_.load(std::memory_order_acquire);
    return (word & memo_bit) == 0 ? number_in(word) : number_behind(word);
  }

  /// The number's polynomial of the moment. The reference lasts until this word is assigned or destroyed.
  const CGAL::Polynomial<Coefficient>& polynomial() const {
    const Polynomial_handle source = Polynomial_handle::from(algreal_algebraic_polynomial, get());
    std::uintptr_t word = word_.load(std::memory_order_acquire);
    for (;;) {
      Memo* const older = memo_in(word);
      if (older != nullptr && ask<bool>(algreal_polynomial_equal, older->source.get(), source.get())) {
        return older->converted;
      }
      std::unique_ptr<Memo> memo(new Memo{Algebraic_handle(algreal_algebraic_clone(get())), source,
                                          from_handle<Coefficient>(source), older});
      if (word_.compare_exchange_strong(word, word_of(memo.get()) | memo_bit, std::memory_order_acq_rel)) {
        if ((word & memo_bit) == 0) algreal_algebraic_free(number_in(word));
        return memo.release()->converted;
      }
    }
  }

 private:
  /// A number may move to a factor of its polynomial; references to the older ones stay valid.
  struct Memo {
    Algebraic_handle number;
    Polynomial_handle source;
    CGAL::Polynomial<Coefficient> converted;
    Memo* older;
  };

  static constexpr std::uintptr_t memo_bit = 1;

  static std::uintptr_t word_of(const void* pointer) noexcept {
    return reinterpret_cast<std::uintptr_t>(pointer);
  }
  static algreal_algebraic* number_in(std::uintptr_t word) noexcept {
    return reinterpret_cast<algreal_algebraic*>(word);
  }
  static Memo* memo_in(std::uintptr_t word) noexcept {
    return (word & memo_bit) == 0 ? nullptr : reinterpret_cast<Memo*>(word - memo_bit);
  }

  [[gnu::noinline]] static const algreal_algebraic* number_behind(std::uintptr_t word) noexcept {
    if (word != memo_bit) return memo_in(word)->number.get();
    // Never freed, so that it outlives numbers with static storage.
    static const algreal_algebraic* const zero = ask<algreal_algebraic*>(algreal_algebraic_from_int64, 0);
    return zero;
  }

  [[gnu::noinline]] static void forget(std::uintptr_t word) noexcept {
    for (Memo* memo = memo_in(word); memo != nullptr;) delete std::exchange(memo, memo->older);
  }

  /// Not an atomic exchange: a thread that changes a word must have it to itself.
  std::uintptr_t replace(std::uintptr_t word) noexcept {
    const std::uintptr_t old = word_.load(std::memory_order_relaxed);
    word_.store(word, std::memory_order_relaxed);
    return old;
  }

  mutable std::atomic<std::uintptr_t> word_{memo_bit};
};

}  // namespace algreal::detail

#endif  // ALGREAL_DETAIL_NUMBER_WORD_H

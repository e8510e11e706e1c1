// Stopping long work from another thread, or at a deadline. Needs no CGAL.
#ifndef ALGREAL_INTERRUPT_H
#define ALGREAL_INTERRUPT_H

#include <algreal/Error.h>
#include <algreal/detail/Handle.h>

#include <chrono>
#include <cmath>
#include <cstdint>

namespace algreal {

/// A signal. Once it fires, long calls within a Scope of it throw Cancelled. Copies are the same signal.
class Interrupt {
  using Handle = detail::Handle<algreal_interrupt, algreal_interrupt_clone, algreal_interrupt_free>;

 public:
  /// A signal that fires when cancel() is called.
  Interrupt() : handle_(Handle::from(algreal_interrupt_new)) {}

  /// A signal that also fires by itself, `timeout` from now.
  explicit Interrupt(std::chrono::duration<double, std::milli> timeout)
      : handle_(Handle::from(algreal_interrupt_after, whole_milliseconds(timeout.count()))) {}

  /// Fires the signal, for good. Any thread may call this.
  void cancel() const { detail::check(algreal_interrupt_cancel(handle_.get())); }

  /// While it lives, this thread's calls run under the signal, in place of that of an outer scope.
  class Scope {
   public:
    explicit Scope(const Interrupt& interrupt) noexcept
        : outer_(algreal_interrupt_install(interrupt.handle_.get())) {}
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope() { algreal_interrupt_free(algreal_interrupt_install(outer_.get())); }

   private:
    Handle outer_;
  };

 private:
  static std::uint64_t whole_milliseconds(double count) noexcept {
    if (count >= 0x1p64) return UINT64_MAX;
    return count > 0 ? static_cast<std::uint64_t>(std::ceil(count)) : 0;
  }

  Handle handle_;
};

}  // namespace algreal

#endif  // ALGREAL_INTERRUPT_H

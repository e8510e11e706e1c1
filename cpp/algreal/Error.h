// The exceptions that algreal throws.
#ifndef ALGREAL_ERROR_H
#define ALGREAL_ERROR_H

#include <algreal/algreal.h>

#include <stdexcept>
#include <string>

namespace algreal {

/// A call was refused; what() names the cause. Its arguments, and the library, stay usable.
class Error : public std::runtime_error {
 public:
  Error(algreal_status status, const std::string& cause) : std::runtime_error(cause), status_(status) {}

  algreal_status status() const noexcept { return status_; }

 private:
  algreal_status status_;
};

/// The thread's Interrupt was cancelled, or its deadline passed.
class Cancelled : public Error {
 public:
  explicit Cancelled(const std::string& cause) : Error(ALGREAL_CANCELLED, cause) {}
};

namespace detail {

[[noreturn, gnu::cold, gnu::noinline]] inline void throw_last_error(algreal_status status) {
  if (status == ALGREAL_CANCELLED) throw Cancelled(algreal_last_error());
  throw Error(status, algreal_last_error());
}

inline void check(algreal_status status) {
  if (status != ALGREAL_OK) throw_last_error(status);
}

/// The output of a C function whose last parameter is its only one.
template <class Output, class Function, class... Arguments>
Output ask(Function function, const Arguments&... arguments) {
  Output output;
  check(function(arguments..., &output));
  return output;
}

}  // namespace detail
}  // namespace algreal

#endif  // ALGREAL_ERROR_H

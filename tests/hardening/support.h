// Owners for what the C API gives out, and shorthands that throw when a call fails.
#ifndef ALGREAL_TESTS_HARDENING_SUPPORT_H
#define ALGREAL_TESTS_HARDENING_SUPPORT_H

#include <algreal/algreal.h>

#include <cstdlib>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#include "support/seeds.h"

inline void ok(algreal_status status) {
  if (status != ALGREAL_OK) throw std::runtime_error(algreal_last_error());
}

struct Free {
  void operator()(algreal_polynomial* p) const { algreal_polynomial_free(p); }
  void operator()(algreal_algebraic* x) const { algreal_algebraic_free(x); }
  void operator()(algreal_real* x) const { algreal_real_free(x); }
  void operator()(algreal_function* f) const { algreal_function_free(f); }
  void operator()(algreal_pairs* pairs) const { algreal_pairs_free(pairs); }
  void operator()(algreal_document* document) const { algreal_document_free(document); }
  void operator()(algreal_regions* regions) const { algreal_regions_free(regions); }
  void operator()(algreal_interrupt* interrupt) const { algreal_interrupt_free(interrupt); }
  void operator()(algreal_multi_polynomial* handle) const { algreal_multi_polynomial_free(handle); }
  void operator()(algreal_implicit_set* handle) const { algreal_implicit_set_free(handle); }
  void operator()(algreal_mesh* handle) const { algreal_mesh_free(handle); }
  void operator()(algreal_resultant_matrix* handle) const { algreal_resultant_matrix_free(handle); }
  void operator()(algreal_approximate_quotient* handle) const { algreal_approximate_quotient_free(handle); }
  void operator()(algreal_system* handle) const { algreal_system_free(handle); }
  void operator()(algreal_solutions* handle) const { algreal_solutions_free(handle); }
  void operator()(algreal_solution* handle) const { algreal_solution_free(handle); }
  void operator()(algreal_representation* handle) const { algreal_representation_free(handle); }
  void operator()(algreal_boxes* handle) const { algreal_boxes_free(handle); }
  void operator()(algreal_progress* handle) const { algreal_progress_free(handle); }
  void operator()(algreal_quotient* handle) const { algreal_quotient_free(handle); }
  void operator()(algreal_curve* handle) const { algreal_curve_free(handle); }
  void operator()(algreal_point* handle) const { algreal_point_free(handle); }
  void operator()(algreal_bezier_curve* handle) const { algreal_bezier_curve_free(handle); }
  void operator()(algreal_bezier_point* handle) const { algreal_bezier_point_free(handle); }
  void operator()(algreal_bezier_arc* handle) const { algreal_bezier_arc_free(handle); }
  void operator()(algreal_projection* handle) const { algreal_projection_free(handle); }
  void operator()(algreal_contour* handle) const { algreal_contour_free(handle); }
  void operator()(char* text) const { algreal_string_free(text); }
};

template <class T>
using Own = std::unique_ptr<T, Free>;

template <class T, class Function, class... Arguments>
Own<T> make(Function function, Arguments... arguments) {
  T* result = nullptr;
  ok(function(arguments..., &result));
  return Own<T>(result);
}

template <class T, class Function, class... Arguments>
T ask(Function function, Arguments... arguments) {
  T result{};
  ok(function(arguments..., &result));
  return result;
}

struct Fraction {
  explicit Fraction(const char* text = "0") {
    mpq_init(value);
    ok(algreal_rational_parse(text, value));
  }
  Fraction(long numerator, unsigned long denominator) {
    mpq_init(value);
    mpq_set_si(value, numerator, denominator);
  }
  Fraction(const Fraction&) = delete;
  ~Fraction() { mpq_clear(value); }
  mpq_t value;
};

inline Own<algreal_polynomial> polynomial(const std::string& text) {
  return make<algreal_polynomial>(algreal_polynomial_parse, text.c_str());
}

inline std::vector<Own<algreal_algebraic>> roots_of(const algreal_polynomial* p) {
  std::vector<algreal_root> roots(ask<int64_t>(algreal_polynomial_degree, p));
  roots.resize(ask<size_t>(algreal_solve, p, roots.data(), roots.size()));
  std::vector<Own<algreal_algebraic>> numbers;
  for (const algreal_root& root : roots) numbers.emplace_back(root.value);
  return numbers;
}

// Installs an interrupt on this thread for as long as it lives.
struct Under {
  explicit Under(const algreal_interrupt* interrupt) : outer(algreal_interrupt_install(interrupt)) {}
  ~Under() { algreal_interrupt_free(algreal_interrupt_install(outer.get())); }
  Own<algreal_interrupt> outer;
};

#endif  // ALGREAL_TESTS_HARDENING_SUPPORT_H

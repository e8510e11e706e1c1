// Writing points and curves: for people in CGAL's pretty mode, and otherwise exactly, in the format
// that docs/arrangements.md describes.
#ifndef ALGREAL_DETAIL_GRAPH_WRITING_H
#define ALGREAL_DETAIL_GRAPH_WRITING_H

#include <algreal/detail/graph/curves.h>

#include <CGAL/IO/io.h>

#include <cstddef>
#include <cstring>
#include <ostream>
#include <string>
#include <utility>

namespace algreal::detail::graph {

/// The first word of every record, with the version of the format.
inline constexpr char format_mark[] = "algreal1";

/// Builds a record apart from the stream, so that its flags and locale change nothing.
class Record_writer {
 public:
  Record_writer& word(const char* text) {
    text_.append(" ").append(text);
    return *this;
  }

  Record_writer& number(const algreal_algebraic* x) {
    // The polynomial first: whatever other threads learn meanwhile, a later interval still isolates in it.
    const Polynomial_handle p = Polynomial_handle::from(algreal_algebraic_polynomial, x);
    Mpq low;
    Mpq high;
    check(algreal_algebraic_interval(x, low.mpq(), high.mpq()));
    if (mpq_equal(low.mpq(), high.mpq()) != 0) return rational(low);
    return word("root").polynomial(p).rational(low).rational(high);
  }

  template <class Kernel>
  Record_writer& function(const Function<Kernel>& f) {
    return polynomial(f.numerator_handle()).polynomial(f.denominator_handle());
  }

  template <class Kernel>
  Record_writer& height(const Point<Kernel>& p) {
    return p.has_function() ? word("on").function(p.rational_function())
                            : word("at").number(p.own_y().handle());
  }

  std::ostream& write_to(std::ostream& out) {
    word(";");
    return out.write(text_.data(), static_cast<std::streamsize>(text_.size()));
  }

 private:
  Record_writer& rational(const Mpq& q) {
    // Room for a sign, a slash and the closing NUL.
    std::string digits(mpz_sizeinbase(mpq_numref(q.mpq()), 10) + mpz_sizeinbase(mpq_denref(q.mpq()), 10) + 3,
                       0);
    return word(mpq_get_str(digits.data(), 10, q.mpq()));
  }

  Record_writer& polynomial(const Polynomial_handle& p) {
    word("(");
    Mpq c;
    for (std::size_t power = 0; power <= static_cast<std::size_t>(degree_of(p)); ++power) {
      check(algreal_polynomial_coefficient(p.get(), power, mpq_numref(c.mpq())));
      rational(c);
    }
    return word(")");
  }

  std::string text_ = format_mark;
};

template <class Kernel>
std::ostream& operator<<(std::ostream& out, const Point<Kernel>& p) {
  if (!CGAL::IO::is_pretty(out))
    return Record_writer().word("point").number(p.x_handle()).height(p).write_to(out);
  const std::pair<double, double> near = p.to_double();
  return out << '(' << near.first << " , " << near.second << ')';
}

/// The infinity to which an end goes along the arc's support, or null.
template <class Kernel>
const char* infinity_of(const Arc<Kernel>& arc, CGAL::Arr_curve_end end) {
  const bool finite =
      arc.is_vertical() ? arc.is_point(end) : arc.parameter_space_in_x(end) == CGAL::ARR_INTERIOR;
  return finite ? nullptr : end == CGAL::ARR_MIN_END ? "-oo" : "+oo";
}

template <class Kernel>
std::ostream& write_pretty(std::ostream& out, const Arc<Kernel>& arc) {
  if (arc.is_vertical()) {
    out << "x = " << arc.anchor(CGAL::ARR_MIN_END).own_x().to_double() << " on ";
  } else {
    Types<Kernel>::print_polynomial(out << "y = (", arc.numerator(), 'x');
    Types<Kernel>::print_polynomial(out << ") / (", arc.denominator(), 'x') << ") on ";
  }
  const auto write_end = [&](CGAL::Arr_curve_end end) {
    if (const char* const infinity = infinity_of(arc, end)) {
      out << infinity;
    } else {
      out << (arc.is_vertical() ? arc.point(end).to_double().second : arc.anchor(end).own_x().to_double());
    }
  };
  out << (arc.is_point(arc.source_end()) ? '[' : '(');
  write_end(arc.source_end());
  out << ", ";
  write_end(arc.target_end());
  return out << (arc.is_point(arc.target_end()) ? ']' : ')');
}

template <class Kernel>
std::ostream& operator<<(std::ostream& out, const Arc<Kernel>& arc) {
  arc.check_valid();
  if (CGAL::IO::is_pretty(out)) return write_pretty(out, arc);
  Record_writer record;
  if (arc.is_vertical()) {
    record.word("vertical").number(arc.anchor(CGAL::ARR_MIN_END).x_handle());
  } else {
    record.word("graph").function(arc.rational_function());
  }
  for (const CGAL::Arr_curve_end end : {arc.source_end(), arc.target_end()}) {
    if (const char* const infinity = infinity_of(arc, end)) {
      record.word(infinity);
    } else {
      arc.is_vertical() ? record.height(arc.point(end)) : record.number(arc.anchor(end).x_handle());
    }
  }
  return record.write_to(out);
}

}  // namespace algreal::detail::graph

#endif  // ALGREAL_DETAIL_GRAPH_WRITING_H

//! The largest sizes that the library accepts.
//!
//! GMP aborts the process when memory runs out, so sizes are checked before anything is
//! allocated, and a call past a limit returns [`Error::Limit`]. Limits may rise in later releases.

use crate::error::{Error, Result};

/// The degree of a polynomial.
pub const MAX_DEGREE: u64 = 2_000_000;
/// The bits of one coefficient, numerator or denominator.
pub const MAX_BITS: u64 = 1 << 26;
/// The bits of all coefficients together, for a polynomial that the library has to expand.
pub const MAX_EXPANDED_BITS: u64 = 1 << 30;
/// The bits of an approximation, and the leading bits in which two numbers that are told apart may agree.
pub const MAX_PRECISION: u64 = 1 << 26;
/// The depth of parentheses, signs and powers in text.
pub const MAX_NESTING: u64 = 200;
/// The bytes of one text.
pub const MAX_TEXT_BYTES: u64 = 1 << 28;
/// The lines of one text that are not blank.
pub const MAX_LINES: u64 = 500_000;
/// The variables of a polynomial or of a system.
pub const MAX_VARIABLES: u64 = 64;
/// The coefficients of a dense polynomial or a Bernstein form: the product of its degrees plus 1.
pub const MAX_TENSOR: u64 = 1 << 20;
/// The degree in each variable of a gcd in several variables, after its change of variables.
pub const MAX_GCD_DEGREE: u64 = 1 << 18;
/// The size of an eigenproblem in doubles: the complex solutions, counted with their multiplicities.
pub const MAX_EIGENVALUES: u64 = 1 << 10;
/// The entries of a matrix in doubles on the way to an eigenproblem.
pub const MAX_FLOAT_ENTRIES: u64 = 1 << 23;
/// The entries of a resultant matrix, zeros included, or of the table behind a mixed volume.
pub const MAX_MATRIX_ENTRIES: u64 = 1 << 22;
/// The dimension of a quotient, which is the number of complex solutions with their multiplicities.
pub const MAX_QUOTIENT_DIMENSION: u64 = 1 << 14;
/// The degree of any polynomial on the way to a Gröbner basis.
pub const MAX_ELIMINATION_DEGREE: u64 = (1 << 15) - 1;
/// The bytes of the matrices and polynomials on the way to a Gröbner basis.
pub const MAX_ELIMINATION_BYTES: u64 = 3 << 27;
/// For a plane curve, the product of its degrees in x and in y, each plus 1.
pub const MAX_CURVE_SIZE: u64 = 1 << 16;
/// The vertices of the polylines of one arc.
pub const MAX_POLYLINE_VERTICES: u64 = 1 << 20;
/// The degree of a Bézier curve, which is one less than the number of its control points.
pub const MAX_BEZIER_DEGREE: u64 = 1 << 12;
/// The total degree of each polynomial of a [`Projection`](crate::Projection).
pub const MAX_CONTOUR_DEGREE: u64 = 64;
/// The cells of the subdivision behind a [`Contour`](crate::Contour), and the boxes of an approximation of it.
pub const MAX_CONTOUR_CELLS: u64 = 1 << 20;
/// The steps of [`ContourMethod::Tracking`](crate::ContourMethod::Tracking) along the whole curve, and along one arc.
pub const MAX_CONTOUR_STEPS: u64 = 1 << 16;
/// The degree of the square-free resultant, where a [`Contour`](crate::Contour) needs exact algebra.
pub const MAX_EXACT_CONTOUR_DEGREE: u64 = 42;
/// The prime of a [`Quotient`](crate::Quotient).
pub const MAX_PRIME: u64 = (1 << 63) - 1;

pub(crate) fn check_matrix(rows: u64, columns: u64) -> Result<()> {
    check("the number of entries of a matrix", rows.saturating_mul(columns), MAX_MATRIX_ENTRIES)
}
/// The square roots in the coefficients of a system, not counting those that are products of others.
pub const MAX_SQUARE_ROOTS: u64 = 8;
/// The boxes that subdivision may leave undecided.
pub const MAX_UNDECIDED: u64 = 100_000;
/// The paths of a homotopy.
pub const MAX_PATHS: u64 = 200_000;
/// The total degree of an equation of a set that is meshed.
pub const MAX_MESH_DEGREE: u64 = 100;
/// The triangles and segments of a mesh.
pub const MAX_MESH_PIECES: u64 = 20_000_000;
/// The cells that are examined for a mesh, empty ones included.
pub const MAX_MESH_CELLS: u64 = 100_000_000;
/// The splits that lead to the smallest cell of a mesh. In space, that cell is about 10^-1000 of the box.
pub const MAX_MESH_DEPTH: u64 = 10_000;

pub(crate) fn check_float_matrix(rows: u64, columns: u64) -> Result<()> {
    check("the number of entries of a matrix in doubles", rows.saturating_mul(columns), MAX_FLOAT_ENTRIES)
}

/// Checks an eigenproblem of this size, which has a matrix for each variable.
pub(crate) fn check_eigenvalues(size: u64, variables: u64) -> Result<()> {
    check("the size of an eigenproblem", size, MAX_EIGENVALUES)?;
    check_float_matrix(size * variables, size)
}

pub(crate) fn check_variables(count: usize) -> Result<()> {
    check("the number of variables", count as u64, MAX_VARIABLES)
}

pub(crate) fn check(what: &'static str, size: u64, limit: u64) -> Result<()> {
    if size <= limit { Ok(()) } else { Err(Error::Limit { what, limit }) }
}

pub(crate) fn check_degree(degree: u64) -> Result<()> {
    check("the degree", degree, MAX_DEGREE)
}

pub(crate) fn check_bezier_degree(degree: usize) -> Result<()> {
    check("the degree of a Bézier curve", degree as u64, MAX_BEZIER_DEGREE)
}

pub(crate) fn check_bits(bits: u64) -> Result<()> {
    check("the number of bits in an integer", bits, MAX_BITS)
}

pub(crate) fn check_expansion(bits: u64) -> Result<()> {
    check("the memory needed at this degree and with numbers this long, in bits,", bits, MAX_EXPANDED_BITS)
}

pub(crate) fn check_precision(bits: i64) -> Result<()> {
    check("the precision in bits", bits.unsigned_abs(), MAX_PRECISION)
}

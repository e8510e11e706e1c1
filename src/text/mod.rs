//! Reading and writing polynomials as text.

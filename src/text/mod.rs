//! Reading and writing polynomials as text.
//!
//! `encoding` turns bytes into lines, and `source` turns what other programs write into the plain syntax, as
//! the `reader` chooses. `token` splits a line, `line` decides what the tokens describe, and `list` and
//! `expression` find its value, on the sparse polynomials of `terms`, once `size` has found that there is
//! room. A `system` has the same tokens and `grammar`, with `labels`, with many `names`, and with
//! `polynomials` in all of them as values.
//! Text with two plausible readings is refused with the way to write each.

mod document;
mod encoding;
mod expression;
mod grammar;
mod labels;
mod line;
mod list;
mod names;
mod number;
mod plane;
mod polynomials;
mod print;
mod product;
mod reader;
mod size;
mod source;
mod system;
mod terms;
#[cfg(test)]
mod tests;
mod token;

pub(crate) use document::{parse_rational, read_document, read_intervals, read_lines};
pub(crate) use line::{Content, Entry};
pub(crate) use plane::read_plane_equation;
pub use reader::{Format, Reader};
pub use system::Relation;
pub(crate) use system::{Statement, read_system};

use crate::error::Error;

/// An error, and the byte of its line at which it shows.
struct Fault {
    offset: usize,
    error: Error,
}

type Parsed<T> = Result<T, Fault>;

impl Fault {
    fn new(offset: usize, cause: impl Into<String>) -> Self {
        Self { offset, error: Error::InvalidArgument(cause.into()) }
    }

    fn locate(self, line: usize, text: &str) -> Error {
        Error::Parse { line, column: text[..self.offset].chars().count() + 1, cause: self.error.to_string() }
    }
}

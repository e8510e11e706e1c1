//! Reading a whole text: a file of lines, one polynomial, or one number.

use super::expression::Evaluator;
use super::line::{self, Content, Entry};
use super::polynomials::size_of_polynomial;
use super::reader::Reader;
use super::source::{self, Goal, Passage, transcribe};
use super::terms::Budget;
use super::token::{Token, tokenize};
use super::{Fault, Parsed, encoding, list, plane};
use crate::arith::limbs::bit_length;
use crate::error::{Error, Result};
use crate::limits;
use crate::poly::Polynomial;
use rug::{Integer, Rational};
use std::borrow::Cow;
use std::str::FromStr;

/// What the allocator takes for the shortest number.
const SMALLEST_BLOCK_BITS: u64 = 256;
/// Part of what a line takes beside its numbers; `MAX_LINES` bounds the rest.
const LINE_BITS: u64 = 1024;

pub(super) fn check_length(bytes: usize) -> Result<()> {
    limits::check("the size of the text in bytes", bytes as u64, limits::MAX_TEXT_BYTES)
}

/// The text of a file, if it is within the limits. The reader starts afresh.
pub(super) fn decode_checked<'a>(bytes: &'a [u8], reader: &mut Reader) -> Result<Cow<'a, str>> {
    reader.warnings.clear();
    check_length(bytes.len())?;
    let text: Cow<str> = encoding::decode(bytes);
    check_lines(&text)?;
    if encoding::is_windows(bytes) {
        let has_sign = |line: &str| line.chars().any(|c| !c.is_ascii() && c != char::REPLACEMENT_CHARACTER);
        let first: usize =
            encoding::lines(&text).find(|(_, line)| has_sign(line)).map_or(1, |(number, _)| number);
        reader.warn(first, "the file is not UTF-8, and is read as Windows-1252");
    }
    Ok(text)
}

fn check_lines(text: &str) -> Result<()> {
    let filled: usize = encoding::lines(text).filter(|(_, line)| !line.trim_start().is_empty()).count();
    limits::check("the number of lines", filled as u64, limits::MAX_LINES)
}

/// The entries of a file, one for each polynomial or curve. Every error in a line, a limit too, is an
/// [`Error::Parse`], which tells where it is.
pub fn read_document(bytes: &[u8], content: Content, reader: &mut Reader) -> Result<Vec<Entry>> {
    let text: Cow<str> = decode_checked(bytes, reader)?;
    let goal: Goal = if content == Content::Polynomials { Goal::Polynomials } else { Goal::Curves };
    let passages: Vec<Passage> =
        transcribe(&text, goal, reader).map_err(|fault| source::locate(&text, fault))?.passages;
    let mut budget: Budget = Budget::for_text(&text);
    let mut entries: Vec<Entry> = Vec::new();
    for mut passage in passages {
        let quote: Option<String> = passage.quote.take();
        let (number, line): (usize, &str) = (passage.number, &passage.text);
        // A line has the room that those before it have left.
        let locate = |fault: Fault| -> Error { source::locate(&text, passage.place(fault)) };
        let entry: Parsed<Option<Entry>> = match line::read(number, line, content, budget.clone()) {
            Err(_) if content == Content::Plane && plane::looks_like_equation(line) => {
                plane::read(&text, &passage, budget.clone())
            }
            graph => graph,
        };
        if let Some(entry) = entry.map_err(locate)? {
            budget.spend(stored_bits(&entry)).map_err(|error| locate(Fault { offset: 0, error }))?;
            entries.push(Entry { text: quote.unwrap_or(entry.text), ..entry });
        }
    }
    Ok(entries)
}

/// The lines of a file, for a caller with a syntax of its own.
pub fn read_lines(bytes: &[u8]) -> Result<String> {
    check_length(bytes.len())?;
    Ok(source::cleaned(&encoding::decode(bytes)))
}

fn stored_bits(entry: &Entry) -> u64 {
    let ends = entry.range.iter().flatten().flat_map(|end| [end.numer(), end.denom()]);
    let integers = entry.numerator.coefficients().iter().chain(entry.denominator.coefficients()).chain(ends);
    let digits = |n: &Integer| -> u64 {
        if n.cmp0().is_eq() { 0 } else { (bit_length(n) as u64).max(SMALLEST_BLOCK_BITS) }
    };
    let equation: u64 = entry.equation.as_ref().map_or(0, size_of_polynomial);
    LINE_BITS + equation + integers.map(|n| 8 * size_of::<Integer>() as u64 + digits(n)).sum::<u64>()
}

/// The value of the only passage of `text` that has one. A limit stays an [`Error::Limit`].
pub(super) fn read_one<'a, T>(
    text: &str,
    passages: Parsed<impl IntoIterator<Item = Passage<'a>>>,
    what: &str,
    read: impl Fn(&str) -> Parsed<Option<T>>,
) -> Result<T> {
    let locate = |fault: Fault| -> Error {
        if matches!(fault.error, Error::Limit { .. }) { fault.error } else { source::locate(text, fault) }
    };
    let mut found: Option<T> = None;
    for passage in passages.map_err(locate)? {
        let value: Option<T> = read(&passage.text).map_err(|fault| locate(passage.place(fault)))?;
        if value.is_some() && found.is_some() {
            return Err(locate(passage.fault(0, format!("expected one {what}, on one line"))));
        }
        found = found.or(value);
    }
    found.ok_or_else(|| Fault::new(0, format!("expected a {what}, but the text is empty")).locate(1, ""))
}

/// Reads an integer, a fraction, a decimal, or any expression without a variable, exactly.
pub fn parse_rational(text: &str) -> Result<Rational> {
    check_length(text.len())?;
    read_one(text, Ok(source::lines(text)), "number", |line| {
        let tokens: Vec<Token> = tokenize(line)?;
        tokens
            .first()
            .map(|first| Evaluator::new(&tokens, Budget::for_text(line))?.constant(&tokens, first))
            .transpose()
    })
}

/// The coefficients of the one polynomial in a file, each as the two ends of an interval.
pub fn read_intervals(bytes: &[u8], reader: &mut Reader) -> Result<Vec<(Rational, Rational)>> {
    let text: Cow<str> = decode_checked(bytes, reader)?;
    let passages: Parsed<Vec<Passage>> = transcribe(&text, Goal::Intervals, reader).map(|all| all.passages);
    read_one(&text, passages, "polynomial", |line| {
        let tokens: Vec<Token> = tokenize(line)?;
        (!tokens.is_empty())
            .then(|| list::read_intervals(&tokens, &mut Evaluator::new(&tokens, Budget::for_text(line))?))
            .transpose()
    })
}

/// Reads an expression in one variable, or a list of coefficients from the constant term up.
///
/// Decimals are exact, and the result is multiplied by the least common denominator, which keeps
/// its roots and its signs.
///
/// ```
/// use algreal::Polynomial;
/// let p: Polynomial = "3x^2 - 1/2".parse()?;
/// assert_eq!(p, Polynomial::from_integers([-1, 0, 6])?);
/// assert_eq!(p, "-0.5 0 3".parse()?);
/// # Ok::<(), algreal::Error>(())
/// ```
impl FromStr for Polynomial {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        check_length(text.len())?;
        check_lines(text)?;
        let passages: Parsed<Vec<Passage>> =
            transcribe(text, Goal::Polynomials, &mut Reader::plain()).map(|all| all.passages);
        Ok(read_one(text, passages, "polynomial", |line| {
            line::read(1, line, Content::Polynomials, Budget::for_text(line))
        })?
        .numerator)
    }
}

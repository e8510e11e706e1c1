//! Looking at text without reading it.

use super::Goal;
use crate::text::token::{
    digits, is_invisible, is_minus, name_length, number_length, span, spreadsheet_error, starts_comment,
};

/// Where `part`, which is a slice of `text`, starts.
pub fn offset_in(text: &str, part: &str) -> usize {
    part.as_ptr() as usize - text.as_ptr() as usize
}

/// The length of the start of `text` that fits the pattern, with any indentation.
///
/// In the pattern, `#` stands for digits, `$` for a name, `&` for names with commas between them, `~` for
/// white space, and a space for white space or none.
pub fn prefix(text: &str, pattern: &str) -> Option<usize> {
    let mut rest: &str = text.trim_start();
    for wanted in pattern.chars() {
        let length: usize = match wanted {
            '#' => digits(rest),
            '$' => name_length(rest),
            '&' if name_length(rest) > 0 => span(rest, |c| c.is_alphanumeric() || "_, ".contains(c)),
            ' ' | '~' => span(rest, char::is_whitespace),
            _ => usize::from(rest.starts_with(wanted)) * wanted.len_utf8(),
        };
        if length == 0 && wanted != ' ' {
            return None;
        }
        rest = &rest[length..];
    }
    Some(text.len() - rest.len())
}

/// As [`prefix`], for the first pattern that fits.
pub fn any_prefix(text: &str, patterns: &[&str]) -> Option<usize> {
    patterns.iter().find_map(|pattern| prefix(text, pattern))
}

pub fn fits(text: &str, pattern: &str) -> bool {
    prefix(text, pattern).is_some_and(|length| text[length..].trim().is_empty())
}

pub fn is_padding(c: char) -> bool {
    c.is_whitespace() || c == '"' || is_invisible(c)
}

/// Without the spaces and quotes around it.
pub fn unquoted(text: &str) -> &str {
    let rest: &str = text.trim_start_matches(is_padding);
    &rest[..rest.trim_end_matches(is_padding).len()]
}

/// Also without the separators that a spreadsheet puts at the end of a short row.
pub fn bare(text: &str) -> &str {
    unquoted(text.trim_end_matches(|c| is_padding(c) || matches!(c, ',' | ';')))
}

pub fn without_comment(line: &str) -> &str {
    let rest: &str = line.trim_start_matches(is_padding);
    let is_comment = |rest: &str, first: bool, spaced: bool| -> bool {
        starts_comment(rest, first, spaced) && spreadsheet_error(rest).is_none()
    };
    // Two backslashes start a comment in gp, where "%4 =" starts a result.
    if rest.starts_with("\\\\") || is_comment(rest, true, true) && prefix(rest, "%# =").is_none() {
        return &line[..0];
    }
    let starts = |at: &usize| -> bool {
        let (before, rest): (&str, &str) = line.split_at(*at);
        let before_shown: &str = before.trim_end_matches(|c| c == '"' || is_invisible(c));
        // Mathematica's "#1" after an operator must not make the next line the rest of this one.
        let is_slot: bool = rest.starts_with("#1") && before.trim_end().ends_with(['+', '-', '*']);
        is_comment(rest, false, before_shown.ends_with(char::is_whitespace)) && !is_slot
            || rest.starts_with('%') && before.trim_end().ends_with(';')
    };
    let candidates = line.bytes().enumerate().filter(|(_, byte)| matches!(byte, b'#' | b'/' | b'%'));
    &line[..candidates.map(|(at, _)| at).find(starts).unwrap_or(line.len())]
}

pub fn is_sign(c: char) -> bool {
    c == '+' || is_minus(c)
}

/// The length of the number without a sign that `text` starts with, or 0.
pub fn unsigned_length(text: &str) -> usize {
    if digits(text.strip_prefix('.').unwrap_or(text)) > 0 { number_length(text) } else { 0 }
}

/// Whether it is one number or fraction, with any sign.
pub fn is_number(text: &str) -> bool {
    let unsigned: &str = text.strip_prefix(is_sign).unwrap_or(text);
    unsigned.splitn(2, '/').all(|part| !part.is_empty() && unsigned_length(part) == part.len())
}

/// Whether the text of a number stands for zero.
pub fn is_zero(number: &str) -> bool {
    let mantissa: &str = &number[..span(number, |c| !matches!(c, 'e' | 'E' | '/'))];
    mantissa.chars().all(|c| matches!(c, '0' | '.') || is_sign(c))
}

/// Whether it is a number, or an interval where those are read.
pub fn is_coefficient(text: &str, goal: Goal) -> bool {
    is_number(text)
        || goal == Goal::Intervals && text.starts_with('[') && text.find(']') == Some(text.len() - 1)
}

/// Whether it holds numbers, and nothing but what may separate them.
pub fn is_row(text: &str) -> bool {
    text.chars().all(|c| c.is_ascii_digit() || is_sign(c) || is_padding(c) || ".eE/,;|[]".contains(c))
        && text.contains(|c: char| c.is_ascii_digit())
}

/// The cells of a row, without their quotes, up to the last that is not empty. A separator in quotes or in
/// square brackets is none, and a space stands for any white space.
pub fn cells(row: &str, separator: char) -> impl Iterator<Item = &str> {
    let (mut is_quoted, mut is_bracketed): (bool, bool) = (false, false);
    let separates = move |c: char| -> bool {
        is_quoted ^= c == '"';
        is_bracketed = c == '[' || is_bracketed && c != ']';
        !is_quoted && !is_bracketed && (c == separator || separator == ' ' && c.is_whitespace())
    };
    row.trim_end_matches(|c| c == separator || is_padding(c))
        .split(separates)
        .map(unquoted)
        .filter(move |cell| separator != ' ' || !cell.is_empty())
}

/// The text in quotes for a message, cut if it is long.
pub fn quoted(text: &str) -> String {
    let shown: String = text.chars().take(24).map(|c| if c.is_control() { ' ' } else { c }).collect();
    format!("'{shown}{}'", if text.chars().nth(24).is_some() { "..." } else { "" })
}

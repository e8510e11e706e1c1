//! From a text as other programs write it to passages in the plain syntax, one for each polynomial.
//!
//! The files of `mpsolve` and of other `solvers` are told by their first lines. Any other text loses the
//! prompts and labels of a `session`, has each `drawing` flattened and its `table` put in order, and is
//! rid of `latex`. Lines that belong together are `joined`, and then lose foreign `notation`, `calls` and
//! `heads`. Last, `lists` of coefficients are put in rising order.
//!
//! Text that has a meaning in the plain syntax keeps it, and gets a warning if it looks like something else.

mod calls;
mod drawing;
mod header;
mod heads;
mod joined;
mod latex;
mod lists;
mod mpsolve;
mod notation;
mod passage;
mod scan;
mod session;
mod solvers;
mod table;
#[cfg(test)]
mod tests;

pub(super) use passage::Passage;

use super::reader::{Format, Reader};
use super::{Fault, Parsed, encoding};
use crate::error::Error;
use session::Session;

/// What a text is read as.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    Polynomials,
    Curves,
    System,
    Intervals,
}

/// A text in the plain syntax.
pub(super) struct Transcript<'a> {
    pub passages: Vec<Passage<'a>>,
    /// The variables in order, if the text declares them.
    pub names: Option<Vec<String>>,
}

/// The error for a fault whose offset is in the whole of `text`.
pub(super) fn locate(text: &str, fault: Fault) -> Error {
    let before = encoding::lines(text).take_while(|(_, line)| scan::offset_in(text, line) <= fault.offset);
    let (number, line): (usize, &str) = before.last().unwrap_or((1, &text[..0]));
    let within: usize = fault.offset.saturating_sub(scan::offset_in(text, line));
    let offset: usize = (0..=within.min(line.len())).rfind(|&at| line.is_char_boundary(at)).unwrap_or(0);
    Fault { offset, ..fault }.locate(number, line)
}

/// The lines as they are.
pub(super) fn lines(text: &str) -> impl Iterator<Item = Passage<'_>> {
    encoding::lines(text).map(move |(number, line)| Passage::new(number, line, scan::offset_in(text, line)))
}

/// The text without its comments and what a spreadsheet adds. What is left keeps its line and its column.
pub(super) fn cleaned(text: &str) -> String {
    let (mut clean, mut is_first): (String, bool) = (String::with_capacity(text.len()), true);
    for (_, line) in encoding::lines(text) {
        let line: &str = scan::without_comment(line);
        let bare: &str = scan::bare(line);
        if !(bare.is_empty() || std::mem::take(&mut is_first) && table::declared_separator(line).is_some()) {
            let plain = |c: char| -> char { if c != '\t' && scan::is_padding(c) { ' ' } else { c } };
            clean.extend(line[..scan::offset_in(line, bare) + bare.len()].chars().map(plain));
        }
        clean.push('\n');
    }
    clean
}

/// The offset of a fault is in the whole of `text`.
pub(super) fn transcribe<'a>(text: &'a str, goal: Goal, reader: &mut Reader) -> Parsed<Transcript<'a>> {
    let uncommented = lines(text).map(|mut line| {
        line.truncate(scan::without_comment(&line.text).len());
        line
    });
    let lines: Vec<Passage> = uncommented.filter(|line| !scan::bare(&line.text).is_empty()).collect();
    let mut transcript: Transcript = if let Some(list) = mpsolve::read(&lines, reader)? {
        Transcript { passages: vec![list], names: None }
    } else if let Some(transcript) = solvers::read(&lines, goal, reader)? {
        transcript
    } else {
        pasted(lines, goal, reader)?
    };
    for passage in &mut transcript.passages {
        lists::put_in_order(passage, goal, reader);
    }
    Ok(transcript)
}

fn pasted<'a>(mut lines: Vec<Passage<'a>>, goal: Goal, reader: &mut Reader) -> Parsed<Transcript<'a>> {
    let session: Session = session::strip(&mut lines, reader)?;
    let is_drawn: bool = drawing::flatten(&mut lines, session.is_transcript, goal, reader)?;
    table::read(&mut lines, goal, reader)?;
    latex::translate(&mut lines)?;
    let mut passages: Vec<Passage> = joined::join(lines, is_drawn, reader)?;
    for passage in &mut passages {
        if goal != Goal::Intervals {
            calls::unwrap(passage, reader)?;
            heads::strip(passage, goal)?;
        }
        notation::translate(passage, goal, &session, reader)?;
    }
    passages.retain(|passage| !scan::bare(&passage.text).is_empty());
    match reader.format {
        Format::Flint => passages.iter_mut().try_for_each(lists::read_flint)?,
        Format::Column => passages = lists::read_column(&passages, goal, reader.descending)?,
        Format::Automatic => lists::warn_of_other_forms(&passages, goal, reader),
        _ => {}
    }
    Ok(Transcript { passages, names: session.names })
}

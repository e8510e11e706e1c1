//! Whole input files.

use crate::ffi::boundary::handle::{self, arc_handle, borrow};
use crate::ffi::boundary::input::{array, item, mpq_srcptr, sized, utf8};
use crate::ffi::boundary::output::{Output, Slot, answer};
use crate::ffi::boundary::status::{Failure, Outcome, algreal_status, c_string, guard};
use crate::ffi::mpoly::algreal_multi_polynomial;
use crate::ffi::poly::algreal_polynomial;
use crate::text::{Content, Entry, Format, Reader, read_document, read_lines};
use rug::Rational;
use std::ffi::{CString, c_char, c_void};
use std::sync::Arc;

/// The lines of a text file, read as polynomials or as curves.
pub struct algreal_document {}
arc_handle!(algreal_document, Document);

/// Each entry with its text for C.
#[derive(Clone)]
pub(crate) struct Document(Arc<Vec<(Entry, CString)>>);

/// A line that holds more than a comment. All its pointers belong to the document.
#[repr(C)]
pub struct algreal_entry {
    /// The number of the line, from 1.
    pub line: usize,
    /// The line, without its comment and outer spaces.
    pub text: *const c_char,
    /// The line's exact value is numerator / denominator.
    pub numerator: *const algreal_polynomial,
    /// It shares no factor with the numerator, and has a positive leading coefficient.
    pub denominator: *const algreal_polynomial,
    /// Whether the value, then a constant, is the x of a vertical line.
    pub vertical: bool,
    /// The least x of the curve, or the least y of a vertical line; null if there is none.
    pub low: mpq_srcptr,
    /// Likewise the greatest, which is above `low`.
    pub high: mpq_srcptr,
}

impl Slot for algreal_entry {
    type Value = Self;

    unsafe fn store(target: *mut Self, value: Self) {
        target.write(value);
    }
}

/// Receives a text that lasts for the call. It must return, and not unwind.
pub type algreal_warn = Option<unsafe extern "C" fn(context: *mut c_void, warning: *const c_char)>;
/// Likewise, with the number of a line.
pub type algreal_show =
    Option<unsafe extern "C" fn(context: *mut c_void, line: usize, polynomial: *const c_char)>;

/// How to read a text. Set every member to zero first, and then `size` to the size of this type. Later
/// releases may add members at the end.
#[repr(C)]
pub struct algreal_read_options {
    pub size: usize,
    /// A name that the program's --format takes, such as "flint"; null for "automatic".
    pub format: *const c_char,
    /// Whether a list of coefficients starts with the highest power, unless the text states its order.
    pub descending: bool,
    /// If not null, it is told where the text may have been meant otherwise, even if the call then fails.
    pub warn: algreal_warn,
    /// If not null, it is told the polynomial that each list of coefficients was read as.
    pub show: algreal_show,
    /// The first argument of both.
    pub context: *mut c_void,
}

/// Calls `read` with a reader that has these options, which may be null, and passes on what it noted.
pub(crate) unsafe fn with_reader<T>(
    options: *const algreal_read_options,
    read: impl FnOnce(&mut Reader) -> crate::error::Result<T>,
) -> Outcome<T> {
    let Some(options) = sized(options)? else { return Ok(read(&mut Reader::default())?) };
    let mut reader = Reader {
        format: if options.format.is_null() {
            Format::Automatic
        } else {
            utf8(options.format, "format")?.parse()?
        },
        descending: options.descending,
        warnings: Vec::new(),
        readings: options.show.map(|_| Vec::new()),
    };
    let result: crate::error::Result<T> = read(&mut reader);
    if let Some(warn) = options.warn {
        reader.warnings.into_iter().for_each(|warning| warn(options.context, c_string(warning).as_ptr()));
    }
    if let (Some(show), Some(readings), Ok(_)) = (options.show, reader.readings, &result) {
        readings.into_iter().for_each(|(line, text)| show(options.context, line, c_string(text).as_ptr()));
    }
    Ok(result?)
}

fn content_of(curves: bool) -> Content {
    if curves { Content::Curves } else { Content::Polynomials }
}

fn document(bytes: &[u8], content: Content, reader: &mut Reader) -> crate::error::Result<Document> {
    let entries: Vec<Entry> = read_document(bytes, content, reader)?;
    let with_text = |mut entry: Entry| -> (Entry, CString) {
        let text: CString = c_string(std::mem::take(&mut entry.text));
        (entry, text)
    };
    Ok(Document(Arc::new(entries.into_iter().map(with_text).collect())))
}

/// Reads `length` bytes of UTF-8, UTF-16 or UTF-32 in the plain format of the algreal program.
/// With `curves`, a line is a graph or a vertical line, as for `algreal arrange`. Without, it is a
/// polynomial, as for `algreal roots`. Any fault in a line, a limit too, gives `ALGREAL_PARSE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn algreal_document_parse(
    bytes: *const c_char,
    length: usize,
    curves: bool,
    out: *mut *mut algreal_document,
) -> algreal_status {
    answer(out, || {
        Ok(document(array(bytes.cast::<u8>(), length, "bytes")?, content_of(curves), &mut Reader::plain())?)
    })
}

/// The same in any format of the program. With null `options`, the text shows which.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn algreal_document_read(
    bytes: *const c_char,
    length: usize,
    curves: bool,
    options: *const algreal_read_options,
    out: *mut *mut algreal_document,
) -> algreal_status {
    answer(out, || {
        let bytes: &[u8] = array(bytes.cast::<u8>(), length, "bytes")?;
        with_reader(options, |reader| document(bytes, content_of(curves), reader))
    })
}

/// As algreal_document_read with `curves`, but a line may also be an equation in x and y. Its entry has the value 0,
/// and algreal_document_equation gives its polynomial.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn algreal_document_read_plane(
    bytes: *const c_char,
    length: usize,
    options: *const algreal_read_options,
    out: *mut *mut algreal_document,
) -> algreal_status {
    answer(out, || {
        let bytes: &[u8] = array(bytes.cast::<u8>(), length, "bytes")?;
        with_reader(options, |reader| document(bytes, Content::Plane, reader))
    })
}

/// The lines of a file as the readers above first see them, for a syntax of your own: in UTF-8, each ended by a
/// line feed, and without comments or the quotes, the padding and the `sep=` line of a spreadsheet. What is left
/// keeps its line and its column.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn algreal_text_lines(
    bytes: *const c_char,
    length: usize,
    out: *mut *mut c_char,
) -> algreal_status {
    answer(out, || Ok(read_lines(array(bytes.cast::<u8>(), length, "bytes")?)?))
}

/// The polynomial in the variables 0 and 1 of an entry that is an equation in x and y, and otherwise null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn algreal_document_equation(
    document: *const algreal_document,
    index: usize,
    out: *mut *mut algreal_multi_polynomial,
) -> algreal_status {
    guard(|| {
        let slot: Output<*mut algreal_multi_polynomial> = Output::new(out, "out")?;
        match item(&borrow(document, "document")?.0, index, "entry")?.0.equation.clone() {
            Some(p) => slot.set(p),
            None => out.write(std::ptr::null_mut()),
        }
        Ok(())
    })
}

/// The number of entries.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn algreal_document_size(
    document: *const algreal_document,
    out: *mut usize,
) -> algreal_status {
    answer(out, || Ok(borrow(document, "document")?.0.len()))
}

/// The entry with this `index`, counted from 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn algreal_document_entry(
    document: *const algreal_document,
    index: usize,
    out: *mut algreal_entry,
) -> algreal_status {
    answer(out, || {
        let document: handle::Borrowed<Document> = borrow(document, "document")?;
        let size: usize = document.0.len();
        let Some((entry, text)) = document.0.get(index) else {
            return Err(Failure::invalid(format!("there is no entry {index}: the document has {size}")));
        };
        let [low, high]: [mpq_srcptr; 2] =
            entry.range.each_ref().map(|end| end.as_ref().map_or(std::ptr::null(), Rational::as_raw));
        Ok(algreal_entry {
            line: entry.line,
            text: text.as_ptr(),
            numerator: Arc::as_ptr(&entry.numerator.0).cast(),
            denominator: Arc::as_ptr(&entry.denominator.0).cast(),
            vertical: entry.vertical,
            low,
            high,
        })
    })
}

/// Frees the document, and with it all that its entries point to.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn algreal_document_free(document: *mut algreal_document) {
    handle::free(document);
}

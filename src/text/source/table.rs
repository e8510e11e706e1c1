//! Tables of coefficients as spreadsheets save them, with a polynomial in each row.

use super::Goal;
use super::header::{self, Header, are_names, is_prose, separator_of, words};
use super::lists::{check_count, gathered};
use super::passage::{Coefficient, Order, Passage};
use super::scan::{bare, cells, fits, is_coefficient, is_number, is_row, is_sign, prefix, quoted};
use crate::text::Parsed;
use crate::text::reader::{Format, Reader};

/// The most lines above the first row.
const MOST_TITLES: usize = 20;
/// The most zeros that a header may add to its rows by leaving out degrees.
const MOST_ZEROS: usize = 1 << 24;
const EMPTY: &str = "this cell is empty: write 0 for a coefficient that is zero";

/// How the rows are written.
struct Table {
    separator: char,
    /// Whether a number shows that commas are decimal commas.
    has_commas: bool,
    goal: Goal,
}

/// Drops the titles and the header, and makes a list of each row if either says how.
pub fn read(lines: &mut Vec<Passage>, goal: Goal, reader: &mut Reader) -> Parsed<()> {
    if let Some(line) = lines.iter().find(|line| prefix(&line.text, "Columns~#~through").is_some()) {
        return Err(line.fault_at(&line.text, "MATLAB has split and rounded this row: print it with mat2str"));
    }
    if !matches!(reader.format, Format::Automatic | Format::Csv | Format::Column) {
        return check_tabs(lines, goal);
    }
    let declared: Option<char> = lines.first().and_then(|line| declared_separator(&line.text));
    lines.drain(..usize::from(declared.is_some()));
    let separator = |line: &Passage| -> char { declared.unwrap_or_else(|| separator_of(&line.text)) };

    // A header is the last line before the rows, or before their units.
    let above: usize = lines.iter().take(MOST_TITLES).take_while(|line| !is_row(&line.text)).count();
    let named = |at: usize| Some((at, header::read(&lines[at].text, separator(&lines[at]))?));
    let is_title = |line: &Passage| is_prose(&line.text) || are_names(&line.text, separator(line));
    let found: Option<(usize, Header)> = (0..above)
        .take_while(|&at| at == 0 || is_title(&lines[at - 1]))
        .find_map(named)
        .filter(|(at, _)| goal != Goal::System || lines.get(at + 1).is_some_and(|row| is_row(&row.text)));
    let titles: usize = match (&found, lines.get(above).filter(|row| is_row(&row.text))) {
        (Some((at, _)), _) => *at,
        (None, Some(row)) => {
            let has_number = |line: &Passage| cells(&line.text, separator(row)).any(is_number);
            let is_wide: bool = separator(row) != ' ';
            let is_above = |line: &&Passage| is_prose(&line.text) || is_wide && is_title(line);
            lines[..above].iter().take_while(|line| is_above(line) && !has_number(line)).count()
        }
        (None, None) => 0,
    }
    .max(usize::from(found.is_none() && has_plain_title(lines)));

    let has_names: bool =
        found.is_none() && titles > 0 && are_names(&lines[titles - 1].text, separator(&lines[titles - 1]));
    if has_names && !reader.descending {
        const CAUSE: &str = "the header does not tell the degrees, so rows are read from the constant term up: \
                             name the columns a0, a1, a2, or pass --descending";
        reader.warn(lines[titles - 1].number, CAUSE);
    }
    if titles > usize::from(has_names) && reader.format == Format::Automatic {
        reader.warn(lines[0].number, "this line is skipped as a title: start it with # to make it a comment");
    }
    let model: Option<&Passage> = match (&found, has_names) {
        (Some((at, _)), _) => lines.get(*at),
        (None, true) => lines.get(titles - 1),
        (None, false) if declared.is_some() || reader.format == Format::Csv => {
            lines[titles..].iter().find(|row| is_row(&row.text) && separator(row) != ' ')
        }
        (None, false) => None,
    };
    let Some(model) = model.cloned() else {
        lines.drain(..titles);
        return check_tabs(lines, goal);
    };
    lines.drain(..titles + usize::from(found.is_some()));
    let table: Table = Table::new(lines, separator(&model), goal);
    match found {
        None => lines.iter_mut().filter(|row| is_row(&row.text)).try_for_each(|row| table.read_in_order(row)),
        Some((_, Header::Terms { degree })) => table.read_terms(lines, degree),
        Some((_, Header::Degrees { mut degrees, indexed })) => {
            let highest: usize = degrees.iter().flatten().copied().max().unwrap_or(0);
            check_count(highest.saturating_add(1), &model)?;
            if highest.saturating_mul(lines.len()) > MOST_ZEROS && highest >= degrees.len() {
                return Err(
                    model.fault(0, "the degrees are too high for a table: write the rows as expressions")
                );
            }
            if indexed && reader.descending && degrees.iter().flatten().is_sorted() {
                degrees.iter_mut().flatten().for_each(|degree| *degree = highest - *degree);
            }
            if degrees.contains(&None) {
                reader.warn(model.number, "columns whose names tell no degree are skipped");
            }
            lines.iter_mut().try_for_each(|row| table.read_by_degree(row, &degrees, reader))
        }
    }
}

/// The separator in Excel's `sep=;`.
pub fn declared_separator(line: &str) -> Option<char> {
    let start: usize =
        prefix(line, "sep=").or_else(|| prefix(line, "\"sep=")).or_else(|| prefix(line, "SEP="))?;
    let c: char = line[start..].chars().next().filter(|c| ",;|\t".contains(*c))?;
    bare(&line[start + 1..]).is_empty().then_some(c)
}

/// Above expressions, a title is nothing but words, and a long one of them is not used again.
fn has_plain_title(lines: &[Passage]) -> bool {
    let [first, rest @ ..] = lines else { return false };
    let title: &str = bare(&first.text).trim_end_matches([':', '.']);
    let is_unused = |word: &str| rest.iter().all(|line| !line.text.contains(word));
    !rest.is_empty()
        && title.chars().all(|c| c.is_alphabetic() || c == ' ')
        && words(title, 5).take(4).any(is_unused)
}

/// Between tabs, an empty cell would pass for white space, and shift the coefficients after it.
fn check_tabs(lines: &[Passage], goal: Goal) -> Parsed<()> {
    let filled = |line: &Passage| cells(&line.text, '\t').filter(|cell| !cell.is_empty()).count();
    let is_tabbed = |line: &&Passage| {
        line.text.contains('\t')
            && cells(&line.text, '\t').all(|cell| cell.is_empty() || is_coefficient(cell, goal))
    };
    // One number after a tab is only indented, unless other lines show a table.
    if lines.iter().filter(is_tabbed).any(|line| filled(line) > 1) {
        for line in lines.iter().filter(is_tabbed) {
            if let Some(cell) = cells(&line.text, '\t').find(|cell| cell.is_empty()) {
                return Err(line.fault_at(cell, EMPTY));
            }
        }
    }
    Ok(())
}

/// Whether the comma in a number may as well be between thousands.
fn may_group(cell: &str) -> bool {
    let unsigned: &str = cell.trim_start_matches(is_sign);
    fits(unsigned, "#,#")
        && !unsigned.starts_with('0')
        && unsigned.find(',').is_some_and(|at| at <= 3 && unsigned.len() == at + 4)
}

impl Table {
    fn new(rows: &[Passage], separator: char, goal: Goal) -> Self {
        let mut all = rows.iter().flat_map(|row| cells(&row.text, separator));
        let is_decimal =
            |cell: &str| cell.contains(',') && !may_group(cell) && is_number(&cell.replace(',', "."));
        Self { separator, has_commas: separator != ' ' && all.any(is_decimal), goal }
    }

    fn coefficient<'t>(&self, row: &Passage, cell: &'t str) -> Parsed<Coefficient<'t>> {
        let (text, source): Coefficient = row.coefficient(cell);
        let cause: String = if cell.is_empty() {
            EMPTY.into()
        } else if self.has_commas && is_number(cell) && cell.contains('.') {
            format!("{} has a point, but other numbers have a decimal comma", quoted(cell))
        } else if is_coefficient(cell, self.goal) {
            return Ok((text, source));
        } else if self.has_commas && is_number(&cell.replace(',', ".")) {
            return Ok((cell.replace(',', ".").into(), source));
        } else if is_row(cell) && cell.contains(',') {
            format!("{} is ambiguous: write decimals with a point, and no grouping", quoted(cell))
        } else {
            format!("expected a number, found {}", quoted(cell))
        };
        Err(row.fault_at(cell, cause))
    }

    fn read_in_order(&self, row: &mut Passage) -> Parsed<()> {
        check_count(cells(&row.text, self.separator).count(), row)?;
        let all = cells(&row.text, self.separator).map(|cell| self.coefficient(row, cell).map(Some));
        let mut list: Passage = row.listing(&all.collect::<Parsed<Vec<Option<Coefficient>>>>()?);
        (list.order, list.quote) = (Order::Unstated, Some(row.text.trim().into()));
        *row = list;
        Ok(())
    }

    /// A row may end early if only higher degrees are left.
    fn read_by_degree(
        &self,
        row: &mut Passage,
        degrees: &[Option<usize>],
        reader: &mut Reader,
    ) -> Parsed<()> {
        let mut coefficients: Vec<Option<Coefficient>> = Vec::new();
        let mut count: usize = 0;
        for cell in cells(&row.text, self.separator) {
            let column: &Option<usize> = degrees
                .get(count)
                .ok_or_else(|| row.fault_at(cell, "this cell has no name in the header"))?;
            if let Some(degree) = *column {
                coefficients.resize(coefficients.len().max(degree + 1), None);
                coefficients[degree] = Some(self.coefficient(row, cell)?);
            }
            count += 1;
        }
        if coefficients.is_empty()
            || degrees[count..].iter().flatten().any(|&degree| degree < coefficients.len())
        {
            return Err(row.fault(row.text.len(), EMPTY));
        }
        if degrees[count..].iter().any(Option::is_some) {
            reader.warn(row.number, "the empty cells at the end of this row are read as 0");
        }
        let mut list: Passage = row.listing(&coefficients);
        list.quote = Some(row.text.trim().into());
        *row = list;
        Ok(())
    }

    /// Makes one polynomial of all rows. `place` is the column of the degrees.
    fn read_terms(&self, rows: &mut Vec<Passage>, place: usize) -> Parsed<()> {
        let mut coefficients: Vec<Option<Coefficient>> = Vec::new();
        for row in rows.iter() {
            let pair: Vec<&str> = cells(&row.text, self.separator).take(3).collect();
            let degree: Option<usize> = pair.get(place).and_then(|cell| cell.parse().ok());
            let Some(degree) = degree.filter(|_| pair.len() == 2) else {
                return Err(row.fault_at(&row.text, "expected a degree and a coefficient"));
            };
            check_count(degree.saturating_add(1), row)?;
            coefficients.resize(coefficients.len().max(degree + 1), None);
            if coefficients[degree].replace(self.coefficient(row, pair[1 - place])?).is_some() {
                return Err(row.fault_at(pair[place], format!("the degree {degree} is listed twice")));
            }
        }
        let list: Option<Passage> = rows.first().map(|first| gathered(first, &coefficients));
        *rows = list.into_iter().collect();
        Ok(())
    }
}

//! Finds a table's delimiter, its header and its first row of data, from its first rows.

use super::cells::{self, Geometry};
use super::number::{is_meant_as_number, is_number};
use super::records::{Records, filled};
use crate::input::readers::logs::polyline;
use crate::input::shared::error::{Cause, Fault};
use crate::input::shared::names::{Meaning, find_column, is_for_points, is_for_polylines, is_unit, meaning};
use crate::input::shared::shapes::Shapes;
use crate::input::shared::text::is_missing;
use crate::input::{Decimal, Delimiter, Header, ReadOptions};

const SAMPLE_ROWS: usize = 300;
/// The sample stops early after this many fields, once it has a few rows.
const SAMPLE_FIELDS: usize = 30_000;
/// How many fields of a row are looked at to judge it.
const JUDGED_FIELDS: usize = 64;

pub(super) struct Layout<'a> {
    pub delimiter: Delimiter,
    /// One for each column, if there is a header.
    pub names: Option<Vec<String>>,
    pub width: usize,
    /// The text from the first row of data on.
    pub body: &'a str,
    /// The first rows of data.
    pub sample: Vec<Vec<&'a str>>,
}

pub(super) struct Row<'a> {
    /// The text from this row on.
    pub start: &'a str,
    pub fields: Vec<&'a str>,
    /// The latest comment before it.
    comment: Option<&'a str>,
}

impl Row<'_> {
    pub(super) fn any(&self, test: impl Fn(&str) -> bool) -> bool {
        self.fields.iter().take(JUDGED_FIELDS).any(|field| test(field))
    }

    /// How many fields plainly name an axis.
    pub(super) fn axes(&self) -> usize {
        let names = self
            .fields
            .iter()
            .take(JUDGED_FIELDS)
            .filter(|field| !field.starts_with(|c: char| c.is_ascii_digit() || c == '-'));
        names.filter(|name| matches!(meaning(name), Meaning::Axis(_, 0 | 1))).count()
    }

    pub(super) fn has_values(&self) -> bool {
        self.any(|field| {
            is_number(field) || Geometry::of(field).is_some() || polyline::is_one(field) && field.len() > 16
        })
    }
}

pub(super) fn sample(text: &str, delimiter: Delimiter) -> Vec<Row<'_>> {
    let mut records = Records::new(text, delimiter);
    let (mut rows, mut total) = (Vec::new(), 0);
    for _ in 0..SAMPLE_ROWS {
        let mut fields = Vec::new();
        match records.next(&mut fields) {
            Ok(Some(start)) if total < SAMPLE_FIELDS || rows.len() < 4 => {
                total += fields.len();
                rows.push(Row { start, fields, comment: records.comment });
            }
            Ok(_) => break,
            Err(_) => records.skip_line(),
        }
    }
    rows
}

/// The delimiter between the names of two axes, or else the first that splits a fair share of the rows cleanly. A split is not clean if it leaves numbers
/// stuck together, as the comma does in `1,5 2,5`.
pub(super) fn detect_delimiter(text: &str, decimal: Option<Decimal>) -> Delimiter {
    let is_stuck = |field: &str| {
        let mut pieces = field.split([' ', '\t', ',', ';', '|']).filter(|piece| !piece.is_empty()).take(JUDGED_FIELDS);
        !field.is_empty() && !is_number(field) && pieces.all(is_number)
    };
    let order = [Delimiter::Tab, Delimiter::Semicolon, Delimiter::Bar, Delimiter::Comma, Delimiter::Spaces];
    let splits_a_header = |&delimiter: &Delimiter| {
        let rows = sample(text, delimiter);
        rows.iter()
            .position(|row| row.axes() > 1)
            .is_some_and(|header| rows[header + 1..].iter().any(|row| row.fields.len() > 1))
    };
    // Cells may hold lists with commas or spaces, but hardly as many tabs, semicolons or bars in each row.
    let splits_all_alike = |&delimiter: &Delimiter| match &sample(text, delimiter)[..] {
        [header, rows @ ..] => {
            filled(&header.fields) > 1
                && !header.any(|name| name.contains(',') || is_number(name))
                && rows.iter().any(Row::has_values)
                && rows.iter().all(|row| row.fields.len() == header.fields.len())
        }
        [] => false,
    };
    if let Some(delimiter) = order[..4]
        .iter()
        .copied()
        .find(splits_a_header)
        .or_else(|| above_points(text, &order[..4]).map(|(delimiter, _)| delimiter))
        .or_else(|| order[..3].iter().copied().find(splits_all_alike))
    {
        return delimiter;
    }
    let scores = order.map(|delimiter| {
        let splits = |row: &&Row| row.fields.iter().filter(|field| !field.is_empty()).nth(1).is_some();
        let is_clean = |row: &&Row| row.has_values() && !row.any(is_stuck);
        let score = sample(text, delimiter).iter().filter(splits).filter(is_clean).count();
        // With decimal commas, a comma separates fields only if the numbers are quoted.
        if delimiter == Delimiter::Comma && decimal == Some(Decimal::Comma) && !text.contains('"') { 0 } else { score }
    });
    let best = scores.into_iter().max().unwrap_or(0);
    let chosen = order.into_iter().zip(scores).find(|&(_, score)| score > 0 && 2 * score > best);
    // A single column may still carry a delimiter at the end of each row.
    let trailing = || order.into_iter().find(|&delimiter| sample(text, delimiter).iter().any(Row::has_values));
    chosen.map(|(delimiter, _)| delimiter).or_else(trailing).unwrap_or(Delimiter::Comma)
}

/// The delimiter and the row of a header that has a name like `position` above points, or `polyline` above those.
fn above_points(text: &str, delimiters: &[Delimiter]) -> Option<(Delimiter, usize)> {
    let is_header = |rows: &[Row]| {
        let holds = |(name, cell): (&&str, &&str)| {
            is_for_points(name) && cells::point(cell).is_some() || is_for_polylines(name) && polyline::is_one(cell)
        };
        (rows[0].fields.len() > 1 || rows[1].start.starts_with('"'))
            && rows[0].fields.len() == rows[1].fields.len()
            && rows[0].axes() < 2
            && rows[0].fields.iter().zip(&rows[1].fields).take(JUDGED_FIELDS).any(holds)
    };
    delimiters
        .iter()
        .find_map(|&delimiter| Some((delimiter, sample(text, delimiter).windows(2).take(10).position(is_header)?)))
}

impl<'a> Layout<'a> {
    pub(super) fn detect(text: &'a str, shapes: &mut Shapes) -> Result<Self, Fault> {
        if let Some(layout) = Self::of_track_log(text) {
            shapes.note("format: GeoLife or OziExplorer track".into());
            return Ok(layout);
        }
        let options = shapes.options;
        let mut delimiter = options.delimiter.unwrap_or_else(|| detect_delimiter(text, options.decimal));
        let mut rows = sample(text, delimiter);
        if let Some((_, header)) = above_points(text, &[delimiter]).filter(|_| options.header != Some(Header::No)) {
            shapes.note(format!("format: table, separated by {}", format!("{delimiter:?}").to_lowercase()));
            let (names, data) = (name_columns(&rows[header].fields, &[], delimiter), &rows[header + 1..]);
            let sample = data.iter().map(|row| row.fields.clone()).collect();
            return Ok(Self { delimiter, width: names.len(), names: Some(names), body: data[0].start, sample });
        }
        if options.delimiter.is_none() && delimiter == Delimiter::Comma && is_one_column_with_commas(&rows)? {
            delimiter = Delimiter::Semicolon;
            rows = sample(text, delimiter);
        }
        shapes.note(format!("format: table, separated by {}", format!("{delimiter:?}").to_lowercase()));
        let mut widths: Vec<usize> = rows.iter().filter(|row| row.has_values()).map(|row| row.fields.len()).collect();
        widths.sort_unstable();
        let Some(width) = widths.chunk_by(|a, b| a == b).max_by_key(|same| same.len()).map(|same| same[0]) else {
            return Err(without_numbers(text, delimiter, &rows));
        };
        let typical: Vec<&Row> = rows.iter().filter(|row| row.has_values() && row.fields.len() == width).collect();
        let is_text = |column: usize| {
            let texts =
                typical.iter().filter(|row| !is_meant_as_number(row.fields[column]) && !is_missing(row.fields[column]));
            2 * texts.count() > typical.len()
        };
        let text_columns: Vec<bool> = (0..width.min(JUDGED_FIELDS)).map(is_text).collect();
        let mut first = after_plain_header(&rows, &text_columns)
            .or_else(|| rows.iter().position(|row| is_data(row, width, &text_columns)))
            .unwrap_or(0);
        let numbered_header = match options.header {
            Some(header) => header == Header::Yes && first == 0,
            None => is_numbered_header(&rows[first..], delimiter, shapes),
        };
        first += usize::from(numbered_header);
        let (above, data) = rows.split_at(first);
        let Some(body) = data.first() else { return Err(Cause::NoVertices.into()) };
        let used =
            data.iter().filter(|row| row.fields.len() == width).map(|row| filled(&row.fields)).max().unwrap_or(width);
        let mut names = match options.header {
            Some(Header::No) => None,
            _ if numbered_header => above.last().map(|row| {
                // Between spaces, the blank above an index is no field.
                let blank = (delimiter == Delimiter::Spaces && row.fields.len() + 1 == used).then_some("");
                blank.iter().chain(&row.fields).map(|&name| name.to_owned()).collect()
            }),
            _ => find_names(above, body, delimiter, used)?,
        };
        if let Some(names) = &mut names {
            name_as_asked(names, above, options);
        }
        let suspicious = above.iter().find(|row| names.is_none() && row.fields.len() == width && row.has_values());
        if let Some(row) = suspicious {
            shapes.warn(format!("took the row \"{}\" for a title", row.fields[..width.min(8)].join(" ")));
        }
        let width = names.as_ref().map_or(used, |names: &Vec<String>| names.len().max(used));
        Ok(Self {
            delimiter,
            names,
            width,
            body: body.start,
            sample: data.iter().map(|row| row.fields.clone()).collect(),
        })
    }

    pub(super) fn names_an_axis(&self) -> bool {
        self.names.iter().flatten().any(|name| matches!(meaning(name), Meaning::Axis(_, 0)))
    }

    /// A `.plt` file: six lines of preamble, then latitude before longitude.
    fn of_track_log(text: &'a str) -> Option<Self> {
        let opening = text.trim_start().get(..11)?.to_lowercase();
        if opening != "geolife tra" && opening != "oziexplorer" {
            return None;
        }
        let rows = sample(text, Delimiter::Comma);
        let data = rows.get(6..).filter(|data| !data.is_empty() && rows[5].fields.len() == 1)?;
        let width = data[0].fields.len().max(2);
        let names =
            ["latitude", "longitude"].into_iter().chain(std::iter::repeat("")).take(width).map(str::to_owned).collect();
        let sample = data.iter().map(|row| row.fields.clone()).collect();
        Some(Self { delimiter: Delimiter::Comma, names: Some(names), width, body: data[0].start, sample })
    }
}

/// Why a table with no number in it cannot be read.
fn without_numbers(text: &str, delimiter: Delimiter, rows: &[Row]) -> Fault {
    if let Err(fault) = Records::new(text, delimiter).next(&mut Vec::new()) {
        return fault;
    }
    let mut fields = rows.iter().flat_map(|row| &row.fields);
    let slip = fields.find(|field| {
        is_meant_as_number(field) || field.starts_with(|c: char| c.is_ascii_digit() || c == '-' || c == '(')
    });
    match slip.or_else(|| rows.get(1)?.fields.iter().find(|field| !field.is_empty())) {
        Some(field) => Cause::NotANumber((*field).into()).at(field),
        None => Cause::NoVertices.into(),
    }
}

/// Whether rows like `-0,428` are one number each. A header of one name says so; digits that no whole number
/// would have, as in `3,07`, raise the question.
fn is_one_column_with_commas(rows: &[Row]) -> Result<bool, Fault> {
    let is_whole = |field: &str| field.trim_start_matches('-').bytes().all(|byte| byte.is_ascii_digit());
    let mut data = rows.iter().skip_while(|row| !row.has_values());
    let could_be = |row: &Row| match row.fields[..] {
        [whole] => is_whole(whole),
        [whole, fraction] => is_whole(whole) && is_whole(fraction) && !fraction.starts_with('-'),
        _ => false,
    };
    if !data.clone().all(could_be) {
        return Ok(false);
    }
    match rows.iter().take_while(|row| !row.has_values()).last().map(|row| &row.fields[..]) {
        Some([_, _]) => return Ok(false),
        Some([name]) if matches!(meaning(name), Meaning::Axis(_, 0 | 1)) && !name.contains(' ') => return Ok(true),
        _ => {}
    }
    let odd = data.find(|row| matches!(row.fields[..], [whole, fraction] if whole == "-0" || fraction.len() > 1 && fraction.starts_with('0')));
    odd.map_or(Ok(false), |row| Err(Cause::AmbiguousSplit(row.fields.join(",").as_str().into()).at(row.start)))
}

/// The row after a header that names the axes, and after any further rows of names or units. From there on every row
/// is data, so that a spoilt first row is an error and not a title.
fn after_plain_header(rows: &[Row], text_columns: &[bool]) -> Option<usize> {
    let header = rows.iter().position(|row| !row.has_values() && row.axes() >= text_columns.len().min(2))?;
    let is_complete = |row: &Row| {
        row.fields.len() >= text_columns.len()
            && row.fields.iter().zip(text_columns).all(|(field, &is_text)| is_text || is_number(field))
    };
    let is_more_header = |row: &&Row| (row.any(is_unit) || row.axes() > 1) && !row.any(is_meant_as_number);
    let more = rows[header + 1..].iter().take_while(is_more_header).count();
    (!rows[..header].iter().any(is_complete)).then_some(header + 1 + more)
}

/// Whether a row is meant as data, however badly. Only a row that is plainly words is passed over.
fn is_data(row: &Row, width: usize, text_columns: &[bool]) -> bool {
    let is_word = |field: &str| {
        field.chars().filter(|c| c.is_alphabetic()).count() >= 3 && !is_missing(field) && !is_meant_as_number(field)
    };
    if row.any(|field| Geometry::of(field).is_some()) {
        true
    } else if row.fields.len() != width {
        row.any(is_number)
            && !row
                .fields
                .iter()
                .zip(text_columns.iter().chain(std::iter::repeat(&false)))
                .any(|(field, &is_text)| is_word(field) && !(is_text && row.fields.len() > 2))
    } else {
        let numeric = || row.fields.iter().zip(text_columns).filter(|(_, is_text)| !**is_text).map(|(field, _)| *field);
        let is_plain_word =
            |field: &str| is_word(field) && !(field.contains(|c: char| c.is_ascii_digit()) && numeric().any(is_number));
        !numeric().any(is_plain_word)
            && (numeric().any(is_meant_as_number) || numeric().all(is_missing) && !row.any(is_word))
    }
}

/// Whether the first row is the `0,1` or `,0,1` that pandas writes above columns that have no names.
fn is_numbered_header(rows: &[Row], delimiter: Delimiter, shapes: &mut Shapes) -> bool {
    let [first, rest @ ..] = rows else { return false };
    let counts_from =
        |skip: usize| first.fields.iter().skip(skip).enumerate().all(|(index, field)| *field == index.to_string());
    if first.fields[0].is_empty() {
        return counts_from(1);
    }
    let is_indexed =
        |(index, row): (usize, &Row)| row.fields.len() == first.fields.len() + 1 && row.fields[0] == index.to_string();
    if delimiter == Delimiter::Spaces && counts_from(0) && rest.len() > 1 && rest.iter().enumerate().all(is_indexed) {
        return true;
    }
    let all_fractions = rest.iter().all(|row| !row.any(|field| !field.contains(['.', 'e', ','])));
    if !counts_from(0) || rest.len() < 2 || !all_fractions {
        return false;
    }
    let is_header = first.fields.len() > 1;
    shapes.warn(if is_header {
        "took the first row, 0, 1, …, for the header that pandas writes; if it is a vertex, use --header no".into()
    } else {
        "took the first row, 0, for a vertex; if it is the header that pandas writes, use --header yes".into()
    });
    is_header
}

/// The header among the rows `above` the data or in the last comment, with a name for each of `width` columns.
fn find_names(above: &[Row], body: &Row, delimiter: Delimiter, width: usize) -> Result<Option<Vec<String>>, Fault> {
    let names_axes = |names: &[String]| names.iter().any(|name| matches!(meaning(name), Meaning::Axis(..)));
    let fit = |fields: &[&str], quoted: bool| {
        let mut names = name_columns(fields, &body.fields, delimiter);
        // R writes no name above its row names.
        if names.len() + 1 == width && (quoted || names_axes(&names)) && body.start.trim_start().starts_with('"')
            || names.len() + 1 == width
                && delimiter == Delimiter::Spaces
                && names_axes(&names)
                && matches!(body.fields[0], "0" | "1")
        {
            names.insert(0, String::new());
        }
        // The last columns have no names.
        if names.len() < width && width <= fields.len() && delimiter != Delimiter::Spaces && names_axes(&names) {
            names.resize(width, String::new());
        }
        let spare = if delimiter == Delimiter::Spaces { 0 } else { body.fields.len() - width.min(body.fields.len()) };
        (width..=width + spare).contains(&names.len()).then_some(names)
    };
    let mut fitting: Vec<Vec<String>> =
        above.iter().rev().take(5).filter_map(|row| fit(&row.fields, row.start.starts_with('"'))).collect();
    // A row of units is the header only if there is no other.
    fitting.sort_by_key(|names| 2 * names.iter().filter(|name| is_unit(name)).count() > names.len());
    let names_two =
        |names: &&Vec<String>| names.iter().filter(|name| matches!(meaning(name), Meaning::Axis(_, 0 | 1))).count() > 1;
    // Of several rows of names, the first has those that a program would use.
    if let Some(names) = fitting.iter().rfind(names_two).or_else(|| fitting.iter().find(|names| names_axes(names))) {
        return Ok(Some(names.clone()));
    }
    if let Some(comment) = body.comment {
        for split in [delimiter, Delimiter::Comma, Delimiter::Spaces] {
            let row = sample(comment.trim_start_matches(['#', '%']), split).into_iter().next();
            if let Some(names) = row.and_then(|row| fit(&row.fields, false)).filter(|names| names_axes(names)) {
                return Ok(Some(names));
            }
        }
    }
    // A header that names coordinates but does not fit the rows means that one of the two is wrong.
    let is_plain_axis = |name: &&&str| matches!(meaning(name), Meaning::Axis(_, 0));
    match above.last().filter(|row| fitting.is_empty() && row.fields.iter().filter(is_plain_axis).count() > 1) {
        Some(header) => Err(Cause::Ragged { found: width, expected: filled(&header.fields) }.at(body.start)),
        None => Ok(fitting.into_iter().next()),
    }
}

/// A column that is asked for by a name from another of its header rows takes that name.
fn name_as_asked(names: &mut [String], header: &[Row], options: &ReadOptions) {
    let width = names.len();
    let others = header.iter().rev().take(8).filter(|row| filled(&row.fields) > 1 && filled(&row.fields) <= width);
    let others = Vec::from_iter(others.map(|row| Vec::from_iter(row.fields.iter().map(|&name| name.to_owned()))));
    let purposes = [&options.split_by, &options.order_by].map(|column| column.names(|_| false));
    for wanted in options.columns.iter().map(String::as_str).chain(purposes.into_iter().flatten()) {
        let elsewhere = || others.iter().find_map(|row| Some((find_column(wanted, row, 0)?, row)));
        if find_column(wanted, names, width).is_none()
            && let Some((column, row)) = elsewhere().filter(|&(column, _)| column < width)
        {
            names[column] = row[column].clone();
        }
    }
}

/// The names in a header row. Between spaces, a unit in brackets is no name, and a date with a time has two columns.
fn name_columns(header: &[&str], data: &[&str], delimiter: Delimiter) -> Vec<String> {
    let by_spaces = delimiter == Delimiter::Spaces;
    let header = header[..filled(header)].iter().filter(|name| !(by_spaces && name.starts_with(['[', '('])));
    let mut names: Vec<String> = header.map(|name| name.replace("\"\"", "\"")).collect();
    let is_date_and_time = |pair: &[&str]| pair[0].matches(['-', '/']).count() == 2 && pair[1].contains(':');
    if let Some(date) = data
        .windows(2)
        .position(is_date_and_time)
        .filter(|&date| by_spaces && date < names.len() && names.len() < data.len())
    {
        names.insert(date + 1, "time".into());
    }
    names
}

//! What can be wrong with a file, and where.

use std::fmt;

use super::excerpt::{Excerpt, printable};
use super::first_rows::FirstRows;

/// A file that cannot be read as curves. The message names the file, the place and the cause.
#[derive(Debug, thiserror::Error)]
pub struct InputError {
    file: String,
    line: Option<usize>,
    cause: Box<Cause>,
    /// Of the table in which the fault lies, if it got so far.
    pub(crate) first_rows: Option<Box<FirstRows>>,
}

/// What kind of fault an [`InputError`] is.
///
/// ```
/// use leash::{Document, InputErrorKind, ReadOptions};
///
/// let error = Document::parse("f.csv", b"x,y\n1,2\n3,oops\n", &ReadOptions::default()).unwrap_err();
/// assert_eq!((error.kind(), error.file(), error.line()), (InputErrorKind::Malformed, "f.csv", Some(3)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InputErrorKind {
    /// The system could not read it.
    Unreadable(std::io::ErrorKind),
    /// It is past a limit.
    TooLarge,
    /// It holds no vertices.
    Empty,
    /// Its format, or a geometry in it, is not one that is read.
    Unsupported,
    /// It is damaged, or a value in it is wrong.
    Malformed,
    /// It can be read in several ways, and an option must say which.
    Ambiguous,
    /// The curve or the column that was asked for is not there, or one must be picked.
    Selection,
    /// The curves differ in frame or in dimension.
    Mismatch,
}

impl InputError {
    /// What kind of fault it is.
    pub fn kind(&self) -> InputErrorKind {
        use Cause::*;
        match &*self.cause {
            Unreadable(error) => InputErrorKind::Unreadable(error.kind()),
            TooLarge | TooManyVertices | TooManyCurves | TooLongOnEarth | TooLongInAll | TooManyDimensions(_)
            | TooDeep => InputErrorKind::TooLarge,
            Empty | NoVertices => InputErrorKind::Empty,
            Unsupported(_) | Curved(_) | Surface(_) | ZoneChanges(_) => InputErrorKind::Unsupported,
            AmbiguousComma(_) | AmbiguousSplit(_) | AmbiguousColumns(_) => InputErrorKind::Ambiguous,
            UnknownColumn { .. }
            | BesideRefused { .. }
            | SeveralCurves { .. }
            | OneCurve
            | NoSuchCurve { .. }
            | SameName(_) => InputErrorKind::Selection,
            MixedFrames(_) | Dimensions { .. } => InputErrorKind::Mismatch,
            _ => InputErrorKind::Malformed,
        }
    }

    /// The file, as the message names it.
    pub fn file(&self) -> &str {
        &self.file
    }

    pub(in crate::input) fn in_table(self, first_rows: Option<FirstRows>) -> Self {
        Self { first_rows: self.first_rows.or(first_rows.map(Box::new)), ..self }
    }

    pub(crate) fn in_file(self, file: &str) -> Self {
        Self { file: file.to_owned(), ..self }
    }

    pub(in crate::input) fn new(file: &str, cause: Cause) -> Self {
        Self { file: file.to_owned(), line: None, cause: Box::new(cause), first_rows: None }
    }

    /// For a fault in a text whose lines have these numbers in the file.
    #[cfg(feature = "binary-formats")]
    pub(in crate::input) fn with_lines(self, numbers: &[usize]) -> Self {
        Self { line: self.line.and_then(|line| numbers.get(line - 1).copied()), ..self }
    }

    /// The line at fault, counted from 1, if the fault lies in one.
    pub fn line(&self) -> Option<usize> {
        self.line
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let place = self.line.map(|line| format!(", line {line}")).unwrap_or_default();
        f.write_str(&printable(&format!("{}{place}: {}", self.file, self.cause)))
    }
}

#[derive(Debug, thiserror::Error)]
pub(in crate::input) enum Cause {
    #[error("{0}")]
    Unreadable(std::io::Error),
    #[error("the gzip data is damaged or cut short ({0})")]
    Gzip(std::io::Error),
    #[error("it is larger than the limit of {}", crate::host::MOST_BYTES_IN_WORDS)]
    TooLarge,
    #[error("a curve has more than the limit of 20 million vertices")]
    TooManyVertices,
    #[error("it holds more than the limit of 2 million curves")]
    TooManyCurves,
    #[error("following its long edges on the Earth takes more than the limit of 20 million vertices")]
    TooLongOnEarth,
    #[error("with it the curves on the Earth are longer in all than the limit of 100 million km")]
    TooLongInAll,
    #[error(
        "{0} dimensions are more than the limit of 10,000; if each row is an axis, use --transpose, and if a series, --series"
    )]
    TooManyDimensions(usize),
    #[error("it is nested deeper than the limit of 64")]
    TooDeep,
    #[error("the file is empty")]
    Empty,
    #[error("it holds no vertices")]
    NoVertices,
    #[error("it is {0}")]
    Unsupported(&'static str),
    #[error("not valid {format}: {detail}")]
    Syntax { format: &'static str, detail: String },
    #[error("expected {wanted}, found {found}")]
    Expected { wanted: &'static str, found: Excerpt },
    #[error("expected the root element of GPX, KML, TCX or Ipe, found {0}")]
    OtherXml(Excerpt),
    #[error("{0} is not a number")]
    NotANumber(Excerpt),
    #[error("{0} is not a finite number within ±1e305")]
    NotFinite(Excerpt),
    #[error("a coordinate is missing beside others that are there")]
    MissingCoordinate,
    #[error("found {found} value(s) where {expected} are expected{}", if *.expected > 4 { "; if each row is a series, use --series" } else { "" })]
    Ragged { found: usize, expected: usize },
    #[error("the row {0} sums up the others and is no vertex; delete it, or put # before it")]
    Summary(Excerpt),
    #[error("a quote is never closed")]
    OpenQuote,
    #[error(
        "in {0} the comma could be a decimal mark or group thousands; say which with --decimal comma or --decimal point"
    )]
    AmbiguousComma(Excerpt),
    #[error(
        "{0} could be one number with a decimal comma, or two; say which with --decimal comma or --delimiter comma"
    )]
    AmbiguousSplit(Excerpt),
    #[error(
        "{0} does not use the decimal mark of the other numbers; if it groups thousands, name the mark with --decimal"
    )]
    MixedMarks(Excerpt),
    #[error("cannot tell which columns are the coordinates among {0}; name them with --columns")]
    AmbiguousColumns(String),
    #[error("--columns names {wanted}, but the columns are {known}")]
    UnknownColumn { wanted: Excerpt, known: String },
    #[error(
"{value:?} is not a latitude; {}", advice_on_angle(*.0), value = .0
    )]
    Latitude(f64),
    #[error("{value:?} is not a longitude; {}", advice_on_angle(*.0), value = .0)]
    Longitude(f64),
    #[error("the UTM zone changes from {} to {}, so its rows are not in one plane; convert them to longitude and latitude", .0[0], .0[1])]
    ZoneChanges([u32; 2]),
    #[error("--order-by names {0}, whose values are not all numbers, dates or times")]
    NotAnOrder(String),
    #[error("a surface ({0}) is not a curve")]
    Surface(&'static str),
    #[error("longitude and latitude take two coordinates, and it has one")]
    NotGeographic,
    #[error("a curved path ({0}) is not a polygonal curve")]
    Curved(&'static str),
    #[error("{first}; to use one of the file's polygonal paths, pick it with #1 to #{count}")]
    BesideRefused { first: String, count: usize },
    #[error("it holds {count} curves ({names}); pick one with FILE#name or FILE#number")]
    SeveralCurves { count: usize, names: String },
    #[error("it holds one curve; name a second file")]
    OneCurve,
    #[error("no curve is called or numbered {wanted}; it holds {names}")]
    NoSuchCurve { wanted: Excerpt, names: String },
    #[error("several curves are called {0}; pick one by its number")]
    SameName(Excerpt),
    #[error(
        "it is geographic, but {0} is planar; read both as longitude, latitude with --geo, or both as x, y with --planar"
    )]
    MixedFrames(String),
    #[error(
        "it has dimension {own}, but {other} has dimension {theirs}; choose the coordinates with --columns, or use --transpose"
    )]
    Dimensions { own: usize, other: String, theirs: usize },
}

/// Advice that works for a number of this size. No projection in metres goes beyond half the equator.
fn advice_on_angle(value: f64) -> &'static str {
    match value.abs() {
        ..=360.0 => "if longitude and latitude are swapped, use --columns; if they are x and y, --planar",
        ..=18_000.0 => "if it is degrees and minutes run together, use --angles nmea; if it is a length, --planar",
        ..=2.1e7 => "if it is in millionths of a degree, use --angles e6; if it is projected, --planar",
        _ => "name its unit with --angles e6, e7 or semicircles",
    }
}

/// A cause, with the address of the text that it is about. Readers need not count lines: the address is turned
/// into one only if there is an error.
#[derive(Debug)]
pub(in crate::input) struct Fault {
    address: Option<usize>,
    cause: Box<Cause>,
}

impl Cause {
    /// Places the cause at `slice`, which must be part of the file's text.
    pub(in crate::input) fn at(self, slice: &str) -> Fault {
        Fault { address: Some(slice.as_ptr() as usize), cause: Box::new(self) }
    }

    pub(in crate::input) fn syntax(format: &'static str, detail: impl fmt::Display) -> Self {
        Self::Syntax { format, detail: detail.to_string().chars().take(160).collect() }
    }
}

impl From<Cause> for Fault {
    fn from(cause: Cause) -> Self {
        Self { address: None, cause: Box::new(cause) }
    }
}

impl Fault {
    /// For a fault in a copy of the text.
    pub(in crate::input) fn unplaced(self) -> Self {
        Self { address: None, ..self }
    }

    pub(in crate::input) fn or_at(self, slice: &str) -> Self {
        Self { address: self.address.or(Some(slice.as_ptr() as usize)), ..self }
    }

    pub(in crate::input) fn locate(self, file: &str, text: &str) -> InputError {
        let before =
            self.address.and_then(|address| text.as_bytes().get(..address.checked_sub(text.as_ptr() as usize)?));
        let line = before.map(|before| {
            let lone_returns =
                memchr::memchr_iter(b'\r', before).filter(|&at| text.as_bytes().get(at + 1) != Some(&b'\n'));
            1 + memchr::memchr_iter(b'\n', before).count() + lone_returns.count()
        });
        InputError { file: file.to_owned(), line, cause: self.cause, first_rows: None }
    }
}

impl InputError {
    /// Whether the files are sound, and all that is wanted is to say which two curves.
    pub(crate) fn wants_a_pick(&self) -> bool {
        matches!(*self.cause, Cause::SeveralCurves { .. } | Cause::OneCurve | Cause::BesideRefused { .. })
    }

    pub(crate) fn of_several(file: &str, count: usize) -> Self {
        Self::new(file, Cause::SeveralCurves { count, names: "with those of the other files".into() })
    }

    /// Whether it is a table that would be sound if its columns, its frame or its unit were taken otherwise.
    pub(crate) fn wants_help(&self) -> bool {
        use Cause::*;
        self.first_rows.as_ref().is_some_and(|table| match *self.cause {
            AmbiguousColumns(_) | UnknownColumn { .. } | NotAnOrder(_) | ZoneChanges(_) => true,
            Latitude(_) | Longitude(_) | NotGeographic => true,
            NotANumber(_) | MissingCoordinate => table.is_guessed || table.names.is_empty() && table.width > 3,
            _ => false,
        })
    }

    /// Whether the file is of another kind, rather than a damaged file of curves.
    pub(crate) fn is_of_no_curves(&self) -> bool {
        matches!(*self.cause, Cause::Empty | Cause::NoVertices | Cause::Unsupported(_) | Cause::OtherXml(_))
            || self
                .first_rows
                .as_ref()
                .is_some_and(|table| table.is_guessed || matches!(*self.cause, Cause::UnknownColumn { .. }))
    }

    /// The same fault, with the advice to pick one of the file's `count` other paths.
    pub(in crate::input) fn beside_others(&self, count: usize) -> Self {
        let cause = Cause::BesideRefused { first: self.cause.to_string(), count };
        Self { file: self.file.clone(), line: self.line, cause: Box::new(cause), first_rows: None }
    }
}

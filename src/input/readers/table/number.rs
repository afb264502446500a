//! Numbers as people write them: either decimal mark, grouped thousands, a true minus sign, degrees.

use crate::input::shared::error::{Cause, Fault};
use crate::input::shared::shapes::Shapes;
use crate::input::shared::text::{finite, is_missing};
use crate::input::{Decimal, Delimiter};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Hemisphere {
    NorthOrEast,
    SouthOrWest,
}

impl Hemisphere {
    pub(super) fn signed(self, degrees: f64) -> f64 {
        if self == Self::SouthOrWest { -degrees.abs() } else { degrees.abs() }
    }
}

/// Splits `74.07W` or `W74.07` into its number and its hemisphere.
pub(super) fn hemisphere(field: &str) -> (&str, Option<Hemisphere>) {
    let ends_as_degrees = |rest: &&str| {
        rest.ends_with(|c: char| c.is_ascii_digit() || DEGREE_MARKS.contains(&c)) && !rest.starts_with('-')
    };
    // `N1` is more likely a label.
    let opens_as_degrees = |rest: &&str| {
        rest.trim_start().starts_with(|c: char| c.is_ascii_digit()) && rest.trim().contains(['.', ',', ' ', '°'])
    };
    let with = |letters: [char; 2], half| {
        let rest = field
            .strip_suffix(letters)
            .filter(ends_as_degrees)
            .or_else(|| field.strip_prefix(letters).filter(opens_as_degrees));
        rest.map(|rest| (rest.trim(), Some(half)))
    };
    with(['S', 'W'], Hemisphere::SouthOrWest)
        .or_else(|| with(['N', 'E'], Hemisphere::NorthOrEast))
        .unwrap_or((field, None))
}

/// What may follow the degrees, the minutes and the seconds.
const DEGREE_MARKS: [char; 10] = ['°', 'º', ' ', '\'', '′', '’', '"', '″', '”', ':'];

/// Degrees and minutes, and perhaps seconds, as degrees.
pub(super) fn sexagesimal(field: &str) -> Option<f64> {
    let (sign, digits) = field.strip_prefix(['-', '−']).map_or((1.0, field), |rest| (-1.0, rest));
    let number =
        |part: &str| part.starts_with(|c: char| c.is_ascii_digit()).then(|| part.replace(',', ".").parse().ok())?;
    let parts: Vec<f64> =
        digits.split(DEGREE_MARKS).filter(|part| !part.is_empty()).take(4).map(number).collect::<Option<_>>()?;
    let is_sound = (2..=3).contains(&parts.len()) && parts.windows(2).all(|two| two[0].fract() == 0.0 && two[1] < 60.0);
    is_sound
        .then(|| sign * parts.iter().rev().fold(0.0, |finer, part| part + finer / 60.0))
        .filter(|degrees| degrees.is_finite())
}

/// Whether `field` is a number under either decimal mark.
pub(super) fn is_number(field: &str) -> bool {
    let (field, half) = hemisphere(field);
    !is_missing(field) && [Decimal::Point, Decimal::Comma].into_iter().any(|mark| parse(field, mark).is_some())
        || (half.is_some() || field.contains(['°', 'º'])) && sexagesimal(field).is_some()
}

/// Whether `field` is a number, or is meant as one and has a slip in it, like `5.O`.
pub(super) fn is_meant_as_number(field: &str) -> bool {
    let strays = field.chars().filter(|c| !c.is_ascii_digit() && !"+-.,".contains(*c)).count();
    let digits = field.bytes().filter(u8::is_ascii_digit).count();
    let is_date = field.matches(['-', '.']).count() == 2 && digits >= 6 && strays == 0 && !field.starts_with('-');
    let opens_as_one = field.starts_with(|c: char| c.is_ascii_digit() || "+-".contains(c)) || field.contains('.');
    is_number(field) || strays <= 1 && digits > 0 && opens_as_one && !is_date && !field.contains(':')
}

impl Decimal {
    fn marks(self) -> (char, char) {
        match self {
            Self::Point => ('.', ','),
            Self::Comma => (',', '.'),
        }
    }
}

/// Parses with `mark` as the decimal mark. The other mark, a space or an apostrophe may group thousands.
fn parse(field: &str, mark: Decimal) -> Option<f64> {
    let (decimal, other) = mark.marks();
    let field = field.trim_end_matches(['°', 'º']);
    let (sign, digits) = field.strip_prefix(['-', '−', '–']).map_or(("", field), |rest| ("-", rest));
    if digits.len() > 400 || !digits.starts_with(|c: char| c.is_ascii_digit() || c == decimal || "+iI".contains(c)) {
        return None;
    }
    let (whole, fraction) =
        digits.split_once(decimal).map_or((digits, None), |(whole, fraction)| (whole, Some(fraction)));
    let groups: Vec<&str> = whole.split([other, ' ', '\'', '’', '\u{a0}', '\u{202f}']).collect();
    let are_thousands = || {
        let all_digits = groups.iter().all(|group| group.bytes().all(|byte| byte.is_ascii_digit()));
        all_digits
            && (1..=3).contains(&groups[0].len())
            && !groups[0].starts_with('0')
            && groups[1..].iter().all(|group| group.len() == 3)
    };
    if groups.len() > 1 && !are_thousands() || mark == Decimal::Comma && fraction == Some("") {
        return None;
    }
    // Fortran writes its exponent with a D.
    let fraction = fraction.map(|fraction| format!(".{}", fraction.replace(['D', 'd'], "e").replace('−', "-")));
    fast_float2::parse(format!("{sign}{}{}", groups.concat(), fraction.unwrap_or_default())).ok()
}

/// The one decimal mark under which `field` is a number, if there is just one.
fn evidence(field: &str) -> Option<Decimal> {
    match (parse(field, Decimal::Point), parse(field, Decimal::Comma)) {
        (Some(_), None) => Some(Decimal::Point),
        (None, Some(_)) => Some(Decimal::Comma),
        _ => None,
    }
}

/// Reads the numbers of one table, all with the same decimal mark.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reader {
    /// `None` while only whole numbers have been seen.
    mark: Option<Decimal>,
    /// Whether a number like `1,234` may be taken as grouped, with no decimal mark in it to show that.
    groups: bool,
}

impl Reader {
    pub(crate) const POINT: Self = Self { mark: Some(Decimal::Point), groups: false };

    /// From the columns `axes` of some `rows`.
    pub(super) fn detect(
        rows: &[Vec<&str>],
        axes: &[usize],
        delimiter: Delimiter,
        shapes: &mut Shapes,
    ) -> Result<Self, Fault> {
        let fields = || rows.iter().flat_map(|row| axes.iter().filter_map(|&axis| row.get(axis).copied())).take(2000);
        let votes = |mark| fields().filter(|field| evidence(hemisphere(field).0) == Some(mark)).count();
        let (points, commas) = (votes(Decimal::Point), votes(Decimal::Comma));
        let with_comma = fields().find(|field| field.contains(',') && is_number(field));
        let mark = match with_comma {
            _ if shapes.options.decimal.is_some() => shapes.options.decimal,
            _ if points + commas > 0 => Some(if commas > points { Decimal::Comma } else { Decimal::Point }),
            Some(_) if delimiter == Delimiter::Semicolon => Some(Decimal::Comma),
            Some(field) => return Err(Cause::AmbiguousComma(field.into()).at(field)),
            None => None,
        };
        if mark == Some(Decimal::Comma) {
            shapes.note("decimal mark: comma".into());
        }
        Ok(Self { mark, groups: shapes.options.decimal.is_some() })
    }

    /// The value of `field`, or `None` if it stands for a missing one.
    #[inline]
    pub(super) fn read(&mut self, field: &str) -> Result<Option<f64>, Cause> {
        if self.mark == Some(Decimal::Point)
            && let Ok(value) = fast_float2::parse::<f64, _>(field)
            && !value.is_nan()
        {
            return finite(value, field).map(Some);
        }
        self.read_slowly(field)
    }

    fn read_slowly(&mut self, field: &str) -> Result<Option<f64>, Cause> {
        if self.mark.is_none() {
            self.mark = [Decimal::Point, Decimal::Comma].into_iter().find(|mark| field.contains(mark.marks().0));
        }
        let mark = self.mark.unwrap_or(Decimal::Point);
        let (decimal, other) = mark.marks();
        if let Some(value) = with_plain_mark(field, decimal) {
            return finite(value, field).map(Some);
        } else if is_missing(field) {
            return Ok(None);
        }
        let is_doubtful = !self.groups && !field.contains(decimal) && field.matches(other).count() == 1;
        match parse(field, mark) {
            Some(value) if !is_doubtful => finite(value, field).map(Some),
            _ if is_number(field) => Err(Cause::MixedMarks(field.into())),
            _ => Err(Cause::NotANumber(field.into())),
        }
    }
}

/// An ordinary number with `decimal` as its mark, parsed without allocating.
fn with_plain_mark(field: &str, decimal: char) -> Option<f64> {
    let mut buffer = [0; 40];
    let copy = buffer.get_mut(..field.len())?;
    for (slot, byte) in copy.iter_mut().zip(field.bytes()) {
        *slot = match byte {
            b'.' | b',' => (char::from(byte) == decimal).then_some(b'.')?,
            _ => byte,
        };
    }
    fast_float2::parse(copy).ok().filter(|value: &f64| !value.is_nan())
}

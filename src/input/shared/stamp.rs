//! Dates and times as logs write them. What is not fully understood is `None`.

use jiff::civil::Date;

pub(in crate::input) const DAY: f64 = 86_400.0;

const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];
const WEEKDAYS: [&str; 7] = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

/// How to read a date like 01/02/2024, or 010224.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::input) enum FirstInDate {
    Day,
    Month,
    Year,
}

impl FirstInDate {
    pub(in crate::input) const ALL: [Self; 3] = [Self::Day, Self::Month, Self::Year];
}

#[derive(Clone, Copy)]
pub(in crate::input) struct Clock {
    /// Since midnight, where the clock is.
    pub seconds: f64,
    /// The seconds that it is ahead of UTC, if it says.
    pub offset: Option<f64>,
    /// It shows an hour from 1 to 12, and neither AM nor PM.
    pub may_be_of_twelve_hours: bool,
}

/// The text of a date, which may stand on both sides of the clock, as in `Sat Jun 1 10:00:00 2024`.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(in crate::input) struct DateText<'a> {
    before: &'a str,
    year: &'a str,
}

#[derive(Clone, Copy)]
pub(in crate::input) struct Stamp<'a> {
    pub date: DateText<'a>,
    pub clock: Option<Clock>,
}

pub(in crate::input) fn number(text: &str) -> Option<f64> {
    fast_float2::parse(text)
        .or_else(|_| fast_float2::parse(text.replace(',', ".")))
        .ok()
        .filter(|x: &f64| x.is_finite())
}

pub(in crate::input) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The place in `names` of the one that `word` spells or abbreviates.
fn named(names: &[&str], word: &str) -> Option<usize> {
    names.iter().position(|name| {
        word.len() >= 3 && name.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
    })
}

impl DateText<'_> {
    /// Days since 1970.
    pub(in crate::input) fn day(self, first: FirstInDate) -> Option<f64> {
        // A spreadsheet drops the 0 that opens 010624.
        let padded = ["0".repeat(self.before.len() % 2).as_str(), self.before].concat();
        let parts: Vec<&str> = match (is_digits(self.before).then_some(padded.len()), first) {
            (Some(8), FirstInDate::Year) => vec![&padded[..4], &padded[4..6], &padded[6..]],
            (Some(6 | 8), _) => vec![&padded[..2], &padded[2..4], &padded[4..]],
            _ => (self.before.split(['-', '/', '.', ' ', ',', ':']).chain([self.year]))
                .filter(|part| !part.is_empty() && named(&WEEKDAYS, part).is_none())
                .take(4)
                .collect(),
        };
        let [year, month, day] = match (&parts[..], first) {
            (&[a, b, c], _) if !is_digits(a) => [c, a, b],
            (&[a, b, c], _) if a.len() == 4 => [a, b, c],
            (&[a, b, c], FirstInDate::Year) => [a, b, c],
            (&[a, b, c], FirstInDate::Day) => [c, b, a],
            (&[a, b, c], FirstInDate::Month) => [c, a, b],
            _ => return None,
        };
        // POSIX has two digits stand for 1969 to 2068.
        let year = match (year.len(), year.parse::<i16>().ok()?) {
            (2, year) => year + if year < 69 { 2000 } else { 1900 },
            (4, year) => year,
            _ => return None,
        };
        let month = month.parse().ok().or_else(|| Some(named(&MONTHS, month)? as i8 + 1))?;
        let date = Date::new(year, month, day.parse().ok()?).ok()?;
        Some(date.duration_since(Date::constant(1970, 1, 1)).as_secs_f64() / DAY)
    }
}

/// Seconds, from `10:00`, `10:00:30.5`, `1000` or `100030`. A stopwatch may show any number of hours.
pub(in crate::input) fn seconds(text: &str) -> Option<f64> {
    let (hours, minutes, seconds) = match text.split_once(':') {
        Some((hours, rest)) => {
            rest.split_once(':').map_or((hours, rest, ""), |(minutes, seconds)| (hours, minutes, seconds))
        }
        None => (text.get(..2)?, text.get(2..4).unwrap_or("0"), text.get(4..).unwrap_or_default()),
    };
    let sixtieth =
        |part: &str| if part.is_empty() { Some(0.0) } else { number(part).filter(|part| (0.0..61.0).contains(part)) };
    Some(f64::from(hours.parse::<u32>().ok()?) * 3600.0 + sixtieth(minutes)? * 60.0 + sixtieth(seconds)?)
}

impl<'a> Stamp<'a> {
    /// Text with no clock in it, or with one that is not understood, is all taken for the date.
    pub(in crate::input) fn of(text: &'a str) -> Self {
        Self::with_a_clock(text).unwrap_or(Self { date: DateText { before: text, year: "" }, clock: None })
    }

    fn with_a_clock(text: &'a str) -> Option<Self> {
        let start = match text.split_once('T') {
            Some((date, _))
                if date.len() >= 8 && date.ends_with(|c: char| c.is_ascii_digit()) && !date.contains(':') =>
            {
                date.len() + 1
            }
            // The first colon that follows no year, month or day.
            _ => text.match_indices(':').take(3).find_map(|(colon, _)| {
                let start = text[..colon].trim_end_matches(|c: char| c.is_ascii_digit()).len();
                let is_of_exif =
                    text.get(4..5) == Some(":") && text.get(7..8) == Some(":") && text.len() > 12 && colon < 8;
                (colon > start && (colon - start <= 2 || start == 0) && !is_of_exif).then_some(start)
            })?,
        };
        let (before, rest) = text.split_at(start);
        let (digits, rest) =
            rest.split_at(rest.find(|c: char| !c.is_ascii_digit() && !":.,".contains(c)).unwrap_or(rest.len()));
        let seconds = seconds(digits)?;
        let mut clock =
            Clock { seconds, offset: None, may_be_of_twelve_hours: (3600.0..13.0 * 3600.0).contains(&seconds) };
        let mut date = DateText { before: before.trim_end_matches(['T', ' ', ',', ':', '_']), year: "" };
        // A name in brackets only repeats the offset.
        for word in rest.split(['(', '[']).next()?.split_whitespace() {
            match word {
                "AM" | "am" | "a.m." | "PM" | "pm" | "p.m." => {
                    clock.seconds = seconds % (DAY / 2.0) + if word.starts_with(['A', 'a']) { 0.0 } else { DAY / 2.0 };
                    clock.may_be_of_twelve_hours = false;
                }
                _ if word.len() == 4 && is_digits(word) => date.year = word,
                _ if offset(word).is_some() => clock.offset = offset(word),
                // A zone like CEST, whose letters do not always mean one offset.
                _ if word.len() <= 5 && word.ends_with('T') && word.bytes().all(|byte| byte.is_ascii_uppercase()) => {}
                _ => return None,
            }
        }
        Some(Self { date, clock: Some(clock) })
    }
}

/// In seconds, from `Z`, `GMT`, `+02:00` or `UTC-5`.
fn offset(word: &str) -> Option<f64> {
    let signed = ["Z", "UTC", "GMT"].iter().find_map(|name| word.strip_prefix(name)).unwrap_or(word);
    let size = |text: &str| if text.len() == 1 { number(text).map(|hours| hours * 3600.0) } else { seconds(text) };
    match signed.split_at_checked(1) {
        Some(("+", rest)) => size(rest),
        Some(("-", rest)) => size(rest).map(|size| -size),
        _ => signed.is_empty().then_some(0.0),
    }
}

pub(in crate::input) fn is_date_and_time(text: &str) -> bool {
    let Stamp { date, clock } = Stamp::of(text);
    clock.is_some() && FirstInDate::ALL.into_iter().any(|first| date.day(first).is_some())
}

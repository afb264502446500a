//! Puts the vertices of a curve in the order of a sequence or time column, where the rows are plainly shuffled.
//!
//! Sorting a good file is worse than not sorting a bad one. So the stamps are read in every way that they can be, and
//! the rows are moved only if each reading finds them shuffled, and puts them in the same order.

use std::collections::HashMap;

use super::error::Cause;
use super::excerpt::Excerpt;
use super::line::Line;
use super::names;
use super::stamp::{self, Clock, DAY, DateText, FirstInDate, Stamp};
use super::text::is_missing;
use crate::geometry::segment::distance;

/// Of fewer rows, the shape says nothing about their order.
const FEWEST_OF_A_TRACK: usize = 6;

/// A value for each vertex.
#[derive(Clone, Copy)]
pub(in crate::input) struct Stamps<'a> {
    /// As messages name it.
    pub column: &'a str,
    pub times: &'a [&'a str],
    /// The columns of dates, days, months and the like, within which `times` may start again.
    pub calendar: &'a [Vec<&'a str>],
}

/// How far a reading can be trusted where its keys fall.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    /// A sequence number, which may wrap round or count several curves.
    Count,
    /// A moment that is the same everywhere.
    Instant,
    /// A date and a time with no zone, in days. Such a clock may have been put back.
    Local,
    /// A time in an unknown unit, which may start again.
    Number,
    /// With no date, so that any fall may be a new day.
    TimeOfDay,
    /// Something in it is not understood.
    Partial,
}

/// One way to read the stamps, with a key for each row.
struct Reading {
    kind: Kind,
    keys: Vec<f64>,
}

impl Reading {
    /// The rows after which the key falls.
    fn falls(&self) -> impl Iterator<Item = usize> + Clone {
        (1..self.keys.len()).filter(|&row| self.keys[row] < self.keys[row - 1]).map(|row| row - 1)
    }

    fn is_backwards(&self) -> bool {
        self.keys.iter().rev().is_sorted()
    }

    /// In shuffled rows it falls at every other step, and in a clock that is put back hardly ever.
    fn falls_often(&self) -> bool {
        let falls = self.falls().count();
        falls > 1 && (4 * falls >= self.keys.len() - 1 || self.is_backwards())
    }

    /// Whether it rises, and only ever falls in order to go over the same ground.
    fn starts_again(&self) -> bool {
        let keys = &self.keys;
        if self.kind == Kind::Count {
            let repeats = |keys: &[f64]| keys.windows(2).filter(|two| two[0] == two[1]).count();
            let sorted = Vec::from_iter(self.order().into_iter().map(|row| keys[row]));
            let wraps_round = self.falls().count() == 1 && keys[keys.len() - 1] < keys[0] && !self.is_backwards();
            return wraps_round || repeats(&sorted) > repeats(keys);
        }
        let is_a_new_start = |row: usize| matches!(keys.get(row.wrapping_sub(1)..row + 3), Some(&[a, b, c, d]) if a <= b && c <= d && c <= a && d <= b);
        !self.is_backwards() && self.falls().all(is_a_new_start)
    }

    fn is_plainly_shuffled(&self) -> bool {
        let is_plain = match self.kind {
            Kind::Count | Kind::Instant => true,
            Kind::Local => self.falls_often() || self.falls().any(|row| self.keys[row] - self.keys[row + 1] >= 1.0),
            Kind::Number => self.falls_often(),
            Kind::TimeOfDay | Kind::Partial => false,
        };
        is_plain && !self.starts_again()
    }

    fn may_be_in_order(&self) -> bool {
        self.keys.is_sorted() || self.kind == Kind::TimeOfDay && !self.falls_often()
    }

    fn order(&self) -> Vec<usize> {
        let mut rows = Vec::from_iter(0..self.keys.len());
        if self.is_backwards() {
            rows.reverse()
        } else {
            rows.sort_by(|&a, &b| self.keys[a].total_cmp(&self.keys[b]))
        }
        rows
    }
}

/// Each day as a number, for each way in which all of `dates` can be read.
fn days(dates: &[DateText]) -> Vec<Vec<f64>> {
    let read = |first| {
        let mut days = Vec::with_capacity(dates.len());
        for same in dates.chunk_by(PartialEq::eq) {
            days.extend(std::iter::repeat_n(same[0].day(first)?, same.len()));
        }
        Some(days)
    };
    let mut readings: Vec<Vec<f64>> = FirstInDate::ALL.into_iter().filter_map(read).collect();
    readings.dedup();
    readings
}

/// Numbers things in the order in which they first appear.
fn by_appearance<T: Eq + std::hash::Hash>(things: impl Iterator<Item = T>) -> Vec<f64> {
    let mut seen = HashMap::new();
    things
        .map(|thing| {
            let count = seen.len();
            *seen.entry(thing).or_insert(count) as f64
        })
        .collect()
}

fn varies<T: PartialEq>(values: &[T]) -> bool {
    values.iter().any(|value| *value != values[0])
}

/// Whether the rows are in order if some of their clocks are taken for PM.
fn fits_twelve_hours(clocks: &[Clock], keys: &[f64]) -> bool {
    let mut last = f64::NEG_INFINITY;
    clocks.iter().zip(keys).all(|(clock, &key)| {
        let morning = if clock.seconds >= DAY / 2.0 { key - 0.5 } else { key };
        let earliest = if morning >= last { morning } else { morning + 0.5 };
        clock.may_be_of_twelve_hours && std::mem::replace(&mut last, earliest) <= earliest
    })
}

impl Stamps<'_> {
    /// None if they are neither numbers, dates nor times.
    fn readings(self) -> Vec<Reading> {
        if let Some(numbers) = self.times.iter().map(|time| stamp::number(time)).collect() {
            return self.of_numbers(numbers);
        }
        let stamps: Vec<Stamp> = self.times.iter().map(|time| Stamp::of(time)).collect();
        let dates: Vec<DateText> = stamps.iter().map(|stamp| stamp.date).collect();
        if stamps.iter().all(|stamp| stamp.clock.is_none()) {
            return days(&dates).into_iter().map(|keys| Reading { kind: Kind::Local, keys }).collect();
        }
        // Some programs leave out a time that is midnight.
        let midnight = Clock { seconds: 0.0, offset: None, may_be_of_twelve_hours: false };
        let clocks: Vec<Clock> = stamps.iter().map(|stamp| stamp.clock.unwrap_or(midnight)).collect();
        let shares: Vec<f64> = clocks.iter().map(|clock| (clock.seconds - clock.offset.unwrap_or(0.0)) / DAY).collect();
        let kind = match clocks.iter().filter(|clock| clock.offset.is_some()).count() {
            0 => Kind::Local,
            zoned if zoned == clocks.len() => Kind::Instant,
            _ => Kind::Partial,
        };
        let has_own_dates = dates[0] != DateText::default() && !self.calendar.iter().any(|column| varies(column));
        let mut readings = match () {
            () if varies(&dates) || has_own_dates => {
                on_days(kind, days(&dates), || by_appearance(dates.iter()), &shares)
            }
            () if self.calendar.is_empty() => vec![Reading { kind: Kind::TimeOfDay, keys: shares }],
            () => self.on_the_calendar(kind, &shares),
        };
        for reading in &mut readings {
            if reading.kind == Kind::Local && fits_twelve_hours(&clocks, &reading.keys) {
                reading.kind = Kind::Partial;
            }
        }
        readings
    }

    fn of_numbers(self, numbers: Vec<f64>) -> Vec<Reading> {
        let all = |test: &dyn Fn(&str) -> bool| self.times.iter().all(|time| test(time));
        // Seconds since 1970, or thousandths, millionths or billionths of them, between 2001 and 2033.
        let is_unix = |unit: &f64| numbers.iter().all(|time| (1e9..2e9).contains(&(time / unit)));
        if names::is_sequence(self.column) {
            return vec![Reading { kind: Kind::Count, keys: numbers }];
        } else if [1.0, 1e3, 1e6, 1e9].iter().any(is_unix) {
            return vec![Reading { kind: Kind::Instant, keys: numbers }];
        } else if self.calendar.iter().any(|column| varies(column)) {
            let [least, greatest] = [f64::min, f64::max].map(|pick| numbers.iter().copied().fold(numbers[0], pick));
            let shares = Vec::from_iter(numbers.iter().map(|time| (time - least) / (greatest - least + 1.0)));
            return self.on_the_calendar(Kind::Local, &shares);
        }
        let whole = |time: &str| time.split(['.', ',']).next().map_or(0, str::len);
        let kind = match () {
            () if all(&|time| {
                [4, 6].contains(&whole(time)) && stamp::seconds(time).is_some_and(|seconds| seconds <= DAY)
            }) =>
            {
                Kind::TimeOfDay
            }
            // A date and a time run together keep their order only if the year comes first.
            () if self.times.iter().any(|time| (9..=14).contains(&whole(time)))
                && !all(&|time| time.starts_with("20")) =>
            {
                Kind::Partial
            }
            () => Kind::Number,
        };
        let dates = Vec::from_iter(self.times.iter().map(|time| Stamp::of(time).date));
        let as_dates = days(&dates).into_iter().map(|keys| Reading { kind: Kind::Local, keys });
        [Reading { kind, keys: numbers }].into_iter().chain(as_dates).collect()
    }

    /// `shares` are of the days in the columns of the calendar.
    fn on_the_calendar(self, kind: Kind, shares: &[f64]) -> Vec<Reading> {
        let changing: Vec<&Vec<&str>> = self.calendar.iter().filter(|column| varies(column)).collect();
        let days = match changing[..] {
            [] => vec![vec![0.0; shares.len()]],
            [dates] => days(&Vec::from_iter(dates.iter().map(|date| Stamp::of(date).date))),
            _ => Vec::new(),
        };
        let rows = (0..shares.len()).map(|row| Vec::from_iter(changing.iter().map(|column| column[row])));
        on_days(kind, days, || by_appearance(rows), shares)
    }
}

/// A reading for each way to read the days. If there is none, the days are taken to be in order as they `appear`.
fn on_days(kind: Kind, days: Vec<Vec<f64>>, appear: impl FnOnce() -> Vec<f64>, shares: &[f64]) -> Vec<Reading> {
    let (kind, days) = if days.is_empty() { (Kind::Partial, vec![appear()]) } else { (kind, days) };
    let reading =
        |days: Vec<f64>| Reading { kind, keys: days.iter().zip(shares).map(|(day, share)| day + share).collect() };
    days.into_iter().map(reading).collect()
}

/// Each blank takes the value before it, or at the start the first there is.
fn filled<'a>(values: &[&'a str]) -> Vec<&'a str> {
    let mut last = values.iter().copied().find(|value| !is_missing(value)).unwrap_or_default();
    let fill = |&value: &&'a str| {
        last = if is_missing(value) { last } else { value };
        last
    };
    values.iter().map(fill).collect()
}

/// Whether `line` is clearly longer with its vertices in the order of `rows`.
fn is_longer_in(line: &Line, rows: &[usize]) -> bool {
    let step = |from: usize, to: usize| distance(line.vertex(from), line.vertex(to));
    let sorted: f64 = rows.windows(2).map(|two| step(two[0], two[1])).sum();
    let own: f64 = (1..rows.len()).map(|row| step(row - 1, row)).sum();
    rows.len() >= FEWEST_OF_A_TRACK && sorted > own + own / rows.len() as f64
}

pub(in crate::input) struct Arranged {
    pub line: Line,
    pub is_sorted_anew: bool,
    pub warning: Option<String>,
}

/// `is_asked` if the user named the column, which is then followed wherever it can be read.
pub(in crate::input) fn arranged(line: Line, stamps: Stamps, is_asked: bool) -> Result<Arranged, Cause> {
    let column = stamps.column;
    let kept = |line, warning| Ok(Arranged { line, is_sorted_anew: false, warning });
    if line.is_empty() {
        return kept(line, None);
    }
    let (times, calendar) = (filled(stamps.times), Vec::from_iter(stamps.calendar.iter().map(|column| filled(column))));
    let readings = Stamps { column, times: &times, calendar: &calendar }.readings();
    let Some(first) = readings.iter().find(|reading| reading.is_backwards()).or(readings.first()) else {
        return if is_asked { Err(Cause::NotAnOrder(column.into())) } else { kept(line, None) };
    };
    let is_in_order = |reading: &Reading| if is_asked { reading.keys.is_sorted() } else { reading.may_be_in_order() };
    if readings.iter().any(is_in_order) {
        return kept(line, None);
    }
    let rows = first.order();
    let is_plain = times == stamps.times && readings.iter().all(Reading::is_plainly_shuffled);
    let doubt = match () {
        () if !first.is_backwards() && readings.iter().any(|other| other.order() != rows) => {
            Some("its dates can be read in several ways".into())
        }
        () if is_asked => None,
        // One wrong stamp would drag its vertex across a good track.
        () if is_plain && !first.falls_often() && !first.is_backwards() && is_longer_in(&line, &rows) => {
            Some(format!("sorting would make the curve longer; if the stamps are right, use --order-by {column}"))
        }
        () if is_plain => None,
        () if first.starts_again() => {
            Some("it starts again part-way; if they are several curves, use --split-by".into())
        }
        () => Some(format!("that need not mean that they are shuffled; if they are, use --order-by {column}")),
    };
    if let Some(doubt) = doubt {
        let row = first.falls().next().unwrap_or_default();
        let [from, to] = [row, row + 1].map(|row| Excerpt::from(times[row]));
        return kept(
            line,
            Some(format!("{column} goes back from {from} to {to}. The rows keep their order, as {doubt}")),
        );
    }
    let how = if first.is_backwards() { "run backwards by" } else { "are not in the order of" };
    let warning = (!is_asked)
        .then(|| format!("the rows {how} {column}, and were sorted by it; --order-by none keeps them as they are"));
    let line = Line { skipped: line.skipped, ..line.select(line.name.clone(), &rows) };
    Ok(Arranged { line, is_sorted_anew: true, warning })
}

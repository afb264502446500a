//! Puts the vertices of a curve in the order of a sequence or time column, where that contradicts the rows.

use super::error::Cause;
use super::line::Line;
use super::text::is_missing;

const DAY: f64 = 86_400.0;

/// A value for each vertex.
#[derive(Clone, Copy)]
pub(super) struct Stamps<'a> {
    /// As messages name it.
    pub column: &'a str,
    pub times: &'a [&'a str],
    /// From a column of their own, where `times` may be times of day.
    pub dates: Option<&'a [&'a str]>,
}

/// How to read a date like 01/02/2024, or 010224.
#[derive(Clone, Copy, PartialEq)]
enum FirstInDate {
    Day,
    Month,
    Year,
}

/// Days since some day long ago.
fn day_number(year: f64, month: f64, day: f64) -> Option<f64> {
    let (year, since_march) = if month < 3.0 { (year - 1.0, month + 9.0) } else { (year, month - 3.0) };
    let leap_days = (year / 4.0).floor() - (year / 100.0).floor() + (year / 400.0).floor();
    let number = 365.0 * year + leap_days + ((153.0 * since_march + 2.0) / 5.0).floor() + day;
    ((1.0..=12.0).contains(&month) && (1.0..=31.0).contains(&day)).then_some(number)
}

fn number(text: &str) -> Option<f64> {
    fast_float2::parse(text)
        .or_else(|_| fast_float2::parse(text.replace(',', ".")))
        .ok()
        .filter(|x: &f64| x.is_finite())
}

fn date(text: &str, order: FirstInDate) -> Option<f64> {
    const MONTHS: [&str; 12] = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
    let parts: Vec<&str> = match text.len() {
        6 | 8 if text.bytes().all(|byte| byte.is_ascii_digit()) => {
            let (head, tail) = text.split_at(text.len() - 4);
            vec![head, &tail[..2], &tail[2..]]
        }
        _ => text.split(['-', '/', '.', ' ', ',']).filter(|part| !part.is_empty()).collect(),
    };
    let [first, second, third] = parts[..] else { return None };
    let month_named = |name: &str| {
        let name = name.get(..3)?;
        MONTHS.iter().position(|month| month.eq_ignore_ascii_case(name)).map(|index| index as f64 + 1.0)
    };
    if let Some(month) = month_named(first) {
        return day_number(number(third)?, month, number(second)?);
    }
    let named = month_named(second);
    let [a, b, c] = [number(first)?, named.or_else(|| number(second))?, number(third)?];
    match order {
        _ if first.len() == 4 => day_number(a, b, c),
        FirstInDate::Year => day_number(a, b, c).filter(|_| third.len() <= 2),
        FirstInDate::Day => day_number(c, b, a),
        FirstInDate::Month => day_number(c, a, b).filter(|_| named.is_none()),
    }
}

/// Seconds since midnight in UTC, from a time like `10:00:30.5+02:00` or `3:05 PM`.
fn time_of_day(text: &str) -> Option<f64> {
    let (clock, rest) =
        text.split_at(text.find(|c: char| !c.is_ascii_digit() && !":.,".contains(c)).unwrap_or(text.len()));
    let seconds =
        |clock: &str| clock.split(':').zip([3600.0, 60.0, 1.0]).map(|(part, unit)| Some(number(part)? * unit)).sum();
    let local: f64 = Some(clock).filter(|clock| clock.contains(':')).and_then(seconds)?;
    let rest = rest.trim().trim_start_matches("UTC").trim_start_matches("GMT");
    let offset = |zone: &str| {
        seconds(zone).map(|offset| if zone.len() == 4 && !zone.contains(':') { offset / 100.0 } else { offset })
    };
    Some(match rest.split_at_checked(1) {
        Some(("+", zone)) => local - offset(zone)?,
        Some(("-", zone)) => local + offset(zone)?,
        _ if rest.eq_ignore_ascii_case("am") => local % (DAY / 2.0),
        _ if rest.eq_ignore_ascii_case("pm") => local % (DAY / 2.0) + DAY / 2.0,
        _ => local,
    })
}

/// Whether a field is a date with a time.
pub(super) fn is_date_and_time(text: &str) -> bool {
    text.contains(':') && time_of_day(text).is_none() && moment(text, FirstInDate::Day).is_some()
}

fn moment(text: &str, order: FirstInDate) -> Option<f64> {
    if let Some(moment) = number(text).or_else(|| time_of_day(text)) {
        return Some(moment);
    }
    let before_the_clock = text.find(':').and_then(|colon| text[..colon].rfind(['T', ' ']));
    let (day, time) = before_the_clock.map_or((text, "0:0"), |at| (&text[..at], &text[at + 1..]));
    Some(date(day, order)? * DAY + time_of_day(time.trim())?)
}

impl Stamps<'_> {
    /// A blank takes the key of the row before. `None` if a value cannot be read.
    fn keys(self, order: FirstInDate) -> Option<Vec<f64>> {
        let first = self.times.iter().find(|time| !time.is_empty())?;
        let is_on_a_clock = time_of_day(first).is_some();
        let mut keys: Vec<f64> = Vec::with_capacity(self.times.len());
        for (row, time) in self.times.iter().enumerate() {
            let own = if is_missing(time) { None } else { Some(moment(time, order)?) };
            let day = self.dates.and_then(|dates| date(dates[row], order));
            keys.push(match (own, day, keys.last()) {
                (None, _, last) => last.copied().unwrap_or(f64::NEG_INFINITY),
                // A time like 235959 is under this, and keeps its order.
                (Some(own), Some(day), _) if own < 240_000.0 => day * 240_000.0 + own,
                // With no date, the nearer of yesterday, today and tomorrow.
                (Some(own), None, Some(&last)) if is_on_a_clock && last.is_finite() => {
                    own + ((last - own) / DAY).round() * DAY
                }
                (Some(own), ..) => own,
            });
        }
        Some(keys)
    }
}

/// Whether the keys rise, and start again with values that they have had, or as a counter does that overflows.
fn starts_again(keys: &[f64]) -> bool {
    let falls: Vec<&[f64]> = keys.windows(2).filter(|two| two[1] < two[0]).collect();
    let mut sorted = keys.to_vec();
    sorted.sort_by(f64::total_cmp);
    let repeats = |keys: &[f64]| keys.windows(2).filter(|two| two[0] == two[1]).count();
    let overflows = |fall: &&[f64]| {
        let is_near = |limit: &f64| (0.99 * limit..*limit).contains(&fall[0]) && fall[1] < 0.01 * limit;
        [256.0, 65_536.0, DAY, 236_000.0, 7.0 * DAY, 4_294_967_296.0].iter().any(is_near)
    };
    let goes_back_to_the_start = |fall: &&[f64]| fall[1] == sorted[0];
    falls.iter().all(overflows) && falls.len() * 3 < keys.len()
        || repeats(&sorted) > repeats(keys) && falls.iter().all(goes_back_to_the_start) && keys[0] == sorted[0]
}

pub(super) struct Arranged {
    pub line: Line,
    pub is_sorted_anew: bool,
    pub warning: Option<String>,
}

/// `is_asked` if the user named the column, which is then followed whatever it looks like.
pub(super) fn arranged(line: Line, stamps: Stamps, is_asked: bool) -> Result<Arranged, Cause> {
    let column = stamps.column;
    let kept = |line, warning| Ok(Arranged { line, is_sorted_anew: false, warning });
    let mut readings = Vec::new();
    for keys in
        [FirstInDate::Day, FirstInDate::Month, FirstInDate::Year].into_iter().filter_map(|order| stamps.keys(order))
    {
        if keys.is_sorted() {
            return kept(line, None);
        }
        readings.push(keys);
    }
    let order_by = |keys: &Vec<f64>| {
        let mut rows: Vec<usize> = (0..keys.len()).collect();
        if keys.iter().rev().is_sorted() {
            rows.reverse()
        } else {
            rows.sort_by(|&a, &b| keys[a].total_cmp(&keys[b]))
        }
        rows
    };
    let Some(keys) = readings.iter().find(|keys| keys.iter().rev().is_sorted()).or(readings.first()) else {
        return if is_asked && !line.is_empty() { Err(Cause::NotAnOrder(column.into())) } else { kept(line, None) };
    };
    let (rows, is_backwards) = (order_by(keys), keys.iter().rev().is_sorted());
    if !is_asked && starts_again(keys) {
        let warning = format!(
            "{column} starts again part-way, so the rows keep their order; if they are several curves, use --split-by"
        );
        return kept(line, Some(warning));
    } else if !is_backwards && readings.iter().any(|other| order_by(other) != rows) {
        let warning = format!(
            "the rows keep their order, which {column} contradicts, as its days and months cannot be told apart"
        );
        return kept(line, Some(warning));
    }
    let how = if is_backwards { "run backwards by" } else { "are not in the order of" };
    let warning = (!is_asked)
        .then(|| format!("the rows {how} {column}, and were sorted by it; --order-by none keeps them as they are"));
    let line = Line { skipped: line.skipped, ..line.select(line.name.clone(), &rows) };
    Ok(Arranged { line, is_sorted_anew: true, warning })
}

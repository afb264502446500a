//! Numbers as a reader wants them.

use crate::geometry::rounding;
use crate::geometry::segment::Span;
use crate::{Bracket, Frame};

/// `value` to so many significant digits, with no needless zeros.
pub(crate) fn significant(value: f64, digits: usize) -> String {
    let trim = |text: &str| {
        if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.').to_owned() } else { text.to_owned() }
    };
    let scientific = format!("{value:.*e}", digits.max(1) - 1);
    match scientific.split_once('e').and_then(|(mantissa, exponent)| Some((mantissa, exponent.parse::<i32>().ok()?))) {
        Some((_, exponent @ -3..=6)) => trim(&format!("{value:.*}", (digits as i32 - 1 - exponent).max(0) as usize)),
        Some((mantissa, exponent)) => format!("{}e{exponent}", trim(mantissa)),
        None => scientific,
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rounding {
    Down,
    Up,
}

/// A bound that is not negative, in so many digits, and rounded so that it is still a bound.
pub(crate) fn rounded(bound: f64, digits: usize, rounding: Rounding) -> String {
    let nearest = significant(bound, digits);
    let shown: f64 = nearest.parse().unwrap_or(bound);
    // Whole numbers are shown with all their digits.
    let place = bound.log10().floor() + 1.0 - digits as f64;
    let half_a_digit = 0.5 * 10f64.powf(if nearest.contains('e') { place } else { place.min(0.0) });
    match rounding {
        Rounding::Down if shown > bound => significant(bound - half_a_digit, digits),
        Rounding::Up if shown < bound => significant(bound + half_a_digit, digits),
        _ => nearest,
    }
}

/// `value` in as many digits as fit in `width` characters, up to `digits`.
pub(crate) fn fitted(value: f64, digits: usize, width: usize) -> String {
    (1..=digits)
        .rev()
        .map(|digits| significant(value, digits))
        .chain((0..digits).rev().map(|decimals| format!("{value:.decimals$e}")).filter(|_| value.abs() >= 1e4))
        .find(|text| text.len() <= width)
        .unwrap_or_else(|| significant(value, 1))
}

/// 1234567 as "1,234,567".
pub(crate) fn count(number: impl TryInto<u64>) -> String {
    let digits = number.try_into().unwrap_or(u64::MAX).to_string();
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    groups.join(",")
}

/// A count with its noun: "1 cell", "2 cells".
pub(crate) fn counted(number: impl TryInto<u64>, one: &str, many: &str) -> String {
    let number = count(number);
    format!("{number} {}", if number == "1" { one } else { many })
}

/// 1234567 as "1.2M": at most four characters.
pub(crate) fn brief(number: u64) -> String {
    let mut value = number as f64;
    for suffix in ["k", "M", "G", "T", "P", "E"].into_iter().filter(|_| number > 999) {
        value /= 1000.0;
        if value < 999.5 {
            return format!("{}{suffix}", fitted(value, 2, 3));
        }
    }
    number.to_string()
}

/// For a sentence: "4,571" in full, and from six digits on "123k".
pub(crate) fn compact(number: u64) -> String {
    if number < 100_000 { count(number) } else { brief(number) }
}

/// A share as a percentage that is 0 or 100 only if the share is.
pub(crate) fn percent(share: f64) -> String {
    if share > 0.0 && share < 1e-4 {
        "<0.01%".into()
    } else if (0.995..1.0).contains(&share) {
        ">99%".into()
    } else {
        format!("{}%", significant(100.0 * share, 2))
    }
}

/// A part of an edge, from one share of it to another.
pub(crate) fn shares(span: Option<Span>) -> String {
    span.map_or("none".into(), |Span { from, to }| format!("{from:.2}–{to:.2}"))
}

/// The largest of 1, 2 or 5 times a power of ten that is at most `limit`.
pub(crate) fn round_down(limit: f64) -> f64 {
    let power = 10f64.powf(limit.log10().floor());
    power * [5.0, 2.0].into_iter().find(|&digit| digit * power <= limit).unwrap_or(1.0)
}

/// A lower bound on a packedness, to a tenth. The estimate is good to a millionth, so 1.9999999 is 2.
pub(crate) fn packedness(at_least: f64) -> String {
    significant((at_least * 10.0 + 1e-6).floor() / 10.0, 9)
}

/// `text` with no-break spaces around its relations, so that a formula stays on one line.
pub(crate) fn unbroken(text: &str) -> String {
    [" = ", " ≤ ", " ≥ ", " > ", " < ", " × "]
        .into_iter()
        .fold(text.to_owned(), |text, sign| text.replace(sign, &sign.replace(' ', "\u{a0}")))
}

/// Writes the lengths of one search: with their unit, and digits enough to tell its rungs apart.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lengths {
    pub frame: Frame,
    pub digits: usize,
}

pub(crate) struct Unit {
    pub size: f64,
    suffix: &'static str,
}

impl Lengths {
    pub(crate) fn new(frame: Frame, eps: f64) -> Self {
        Self { frame, digits: (3.0 - eps.log10()).round().clamp(4.0, 14.0) as usize }
    }

    /// For a `distance` that is known exactly: ten digits or more in the plane, but none that rounding may have
    /// touched at this `resolution`.
    pub(crate) fn for_exact(self, distance: f64, resolution: f64) -> Self {
        let wanted = if self.frame == Frame::Planar { self.digits.max(10) } else { self.digits };
        self.with_digits(wanted.min((distance / (resolution * rounding::EVENT)).log10().max(1.0) as usize))
    }

    /// The unit in which `length` is shown.
    pub(crate) fn unit(self, length: f64) -> Unit {
        match self.frame {
            Frame::Geographic if length >= 1e4 => Unit { size: 1e3, suffix: "\u{a0}km" },
            Frame::Geographic => Unit { size: 1.0, suffix: "\u{a0}m" },
            Frame::Planar => Unit { size: 1.0, suffix: "" },
        }
    }

    pub(crate) fn show(self, length: f64) -> String {
        let Unit { size, suffix } = self.unit(length);
        significant(length / size, self.digits) + suffix
    }

    /// An upper bound, which is still one as shown.
    pub(crate) fn at_most(self, bound: f64) -> String {
        let Unit { size, suffix } = self.unit(bound);
        rounded(bound / size, self.digits, Rounding::Up) + suffix
    }

    /// A lower bound, which is still one as shown.
    pub(crate) fn at_least(self, bound: f64) -> String {
        let Unit { size, suffix } = self.unit(bound);
        rounded(bound / size, self.digits, Rounding::Down) + suffix
    }

    /// Like "1 ≤ d ≤ 1.001", kept on one line.
    pub(crate) fn bracket(self, bracket: Bracket) -> String {
        format!("{}\u{a0}≤\u{a0}d\u{a0}≤\u{a0}{}", self.at_least(bracket.lower), self.at_most(bracket.upper))
    }

    pub(crate) fn with_digits(self, digits: usize) -> Self {
        Self { digits, ..self }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_printed_bound_is_still_a_bound() {
        let both = |bound| [Rounding::Down, Rounding::Up].map(|rounding| rounded(bound, 3, rounding));
        assert_eq!(
            [both(1.2341), both(1.2389), both(2.5), both(0.0)],
            [["1.23", "1.24"], ["1.23", "1.24"], ["2.5", "2.5"], ["0", "0"]]
        );
    }

    #[test]
    fn numbers_read_well_at_every_size() {
        let shown = [0.0, 0.36455, 9.9999, 1234567.0, 1e-200, 2.5e200, -0.004].map(|value| significant(value, 3));
        assert_eq!(shown, ["0", "0.365", "10", "1234567", "1e-200", "2.5e200", "-0.004"]);
        assert_eq!([9999, 12_310, 999_999, 3_404_801, u64::MAX].map(brief), ["10k", "12k", "1M", "3.4M", "18E"]);
        assert_eq!([fitted(704_808.0, 3, 5), fitted(0.123_45, 4, 5)], ["7.0e5", "0.123"]);
        assert_eq!([brief(4571), compact(4571), compact(123_456)], ["4.6k", "4,571", "123k"]);
        assert_eq!([count(999), count(1_234_567)], ["999", "1,234,567"]);
        assert_eq!([0.7, 30.0, 1999.0].map(round_down), [0.5, 20.0, 1000.0]);
        assert_eq!(Lengths::new(Frame::Geographic, 0.1).show(27_925.5), "27.93\u{a0}km");
    }
}

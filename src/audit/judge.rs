//! What is expected of a program, proved first, and whether its answer is that.

use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::lookalikes;
use crate::cancel::{Cancel, Cancelled};
use crate::geometry::segment::distance;
use crate::{Bracket, Measurement, Options, Pair, Precision, Variant};

/// An implementation to be held against Leash. A panic in it counts as a crash.
#[non_exhaustive]
pub enum Program<'a> {
    /// It gives the distance.
    Distance(&'a mut dyn FnMut(&Pair) -> Result<f64, NoAnswer>),
    /// It says whether the distance is at most a length.
    Decider(&'a mut dyn FnMut(&Pair, f64) -> Result<bool, NoAnswer>),
}

impl fmt::Debug for Program<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if matches!(self, Self::Distance(_)) { "Program::Distance" } else { "Program::Decider" })
    }
}

/// Why a program gave no answer, with what it had to say.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NoAnswer {
    /// It failed.
    Crash(String),
    /// It was stopped at a time limit.
    Hang(String),
    /// It ended well, with nothing that can be read as an answer.
    Unreadable(String),
}

/// What a program made of a pair.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Answer {
    /// Possibly NaN.
    Distance(f64),
    /// Whether it takes the distance to be at most the length that it was given.
    Decision(bool),
    /// Nothing.
    None(NoAnswer),
}

/// How far a right answer may be from the distance d. One that is d to six digits is always right.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Tolerance {
    /// For rounding: a share of the size of the pair, which is taken to be at least 1. By default 1e-6.
    pub error: f64,
    /// For a program that approximates: it may be off by a factor 1 + `eps` as well. By default 0.
    pub eps: f64,
}

impl Default for Tolerance {
    fn default() -> Self {
        Self { error: 1e-6, eps: 0.0 }
    }
}

/// The diagonal of the box of both curves, or 1.
fn size(pair: &Pair) -> f64 {
    let corner = |pick: fn(f64, f64) -> f64| {
        let vertices = pair.p().vertices().chain(pair.q().vertices());
        vertices.fold(pair.p().vertex(0).to_vec(), |corner, vertex| {
            corner.iter().zip(vertex).map(|(&a, &b)| pick(a, b)).collect()
        })
    };
    distance(&corner(f64::min), &corner(f64::max)).max(1.0)
}

fn to_digits(value: f64, digits: usize) -> f64 {
    format!("{value:.0$e}", digits - 1).parse().unwrap_or(value)
}

impl Tolerance {
    /// The answers that are right if the distance is in `bracket`.
    fn widened(self, pair: &Pair, Bracket { lower, upper }: Bracket) -> Bracket {
        let room = self.error * size(pair) + 1e-12 * pair.magnitude();
        Bracket {
            lower: (lower / (1.0 + self.eps) - room).min(to_digits(lower, 6)),
            upper: (upper * (1.0 + self.eps) + room).max(to_digits(upper, 6)),
        }
    }
}

/// How a program fails. A pair is shrunk only for as long as this stays the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Symptom {
    TooSmall,
    TooLarge,
    NotANumber,
    Silence(std::mem::Discriminant<NoAnswer>),
}

/// How far from the distance a decider is asked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reach {
    Near,
    Far,
}

/// A wrong answer.
#[derive(Clone, Debug)]
pub(super) struct Miss {
    pub symptom: Symptom,
    pub answer: Answer,
    /// What a decider was asked.
    pub delta: Option<f64>,
}

pub(super) struct Expected {
    pub measurement: Measurement,
    /// What has been proved without the search.
    pub proved: Bracket,
}

pub(super) struct Judge<'a, 'p> {
    pub program: Program<'p>,
    pub tolerance: Tolerance,
    pub discrete: bool,
    pub cancel: &'a Cancel,
}

fn guarded<T>(call: impl FnOnce() -> Result<T, NoAnswer>) -> Result<T, NoAnswer> {
    catch_unwind(AssertUnwindSafe(call)).unwrap_or_else(|panic| {
        let words = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        Err(NoAnswer::Crash(format!("it panicked: {}", words.unwrap_or_default())))
    })
}

impl Judge<'_, '_> {
    /// `None` if the distance cannot be certified, and then nobody is accused.
    pub(super) fn expected(&self, pair: &Pair) -> Result<Option<Expected>, Cancelled> {
        let variant = Variant { discrete: self.discrete, ..Variant::PLAIN };
        let options =
            Options::default().with_precision(Precision::Exact).with_variant(&variant).with_cancel(self.cancel);
        let measurement = Measurement::of(pair, options).map_err(|_| Cancelled)?;
        let Ok(proved) = measurement.certificate(self.cancel)?.verify_variant(pair, &variant) else { return Ok(None) };
        // Hopping has no cut, so there the textbook's table is the second witness.
        let lower = if self.discrete { lookalikes::discrete(pair, self.cancel)? } else { proved.lower.unwrap_or(0.0) };
        Ok(proved.upper.map(|upper| Expected { measurement, proved: Bracket { lower: lower.min(upper), upper } }))
    }

    /// `None` if the program's answer fits a distance in `bracket`.
    pub(super) fn miss(&mut self, pair: &Pair, bracket: Bracket, reach: Reach) -> Result<Option<Miss>, Cancelled> {
        let right = self.tolerance.widened(pair, bracket);
        let silence = |why: NoAnswer, delta| Miss {
            symptom: Symptom::Silence(std::mem::discriminant(&why)),
            answer: Answer::None(why),
            delta,
        };
        let miss = match &mut self.program {
            Program::Distance(program) => match guarded(|| program(pair)) {
                Ok(got) => {
                    symptom_of(got, right).map(|symptom| Miss { symptom, answer: Answer::Distance(got), delta: None })
                }
                Err(why) => Some(silence(why, None)),
            },
            Program::Decider(program) => {
                questions(right, reach).find_map(|delta| match guarded(|| program(pair, delta)) {
                    Ok(yes) if yes == (delta > right.upper) => None,
                    Ok(yes) => Some(Miss {
                        symptom: if yes { Symptom::TooSmall } else { Symptom::TooLarge },
                        answer: Answer::Decision(yes),
                        delta: Some(delta),
                    }),
                    Err(why) => Some(silence(why, Some(delta))),
                })
            }
        };
        self.cancel.check().map(|()| miss)
    }

    /// Whether `got` would be right for a distance of `value`.
    pub(super) fn fits(&self, pair: &Pair, got: f64, value: f64) -> bool {
        symptom_of(got, self.tolerance.widened(pair, Bracket { lower: value, upper: value })).is_none()
    }
}

fn symptom_of(got: f64, right: Bracket) -> Option<Symptom> {
    match () {
        () if got.is_nan() => Some(Symptom::NotANumber),
        () if got < right.lower => Some(Symptom::TooSmall),
        () => (got > right.upper).then_some(Symptom::TooLarge),
    }
}

/// A length on each side of `right`, of four digits, and never at a tie.
fn questions(right: Bracket, reach: Reach) -> impl Iterator<Item = f64> {
    let (factor, least) = if reach == Reach::Near { (1.002, 0.001) } else { (2.0, 0.5) };
    let below = Some(to_digits(right.lower / factor, 4)).filter(|&below| below > 0.0);
    [to_digits((right.upper * factor).max(least), 4)].into_iter().chain(below)
}

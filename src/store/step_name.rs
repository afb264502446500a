//! A place inside a call, as files and the command line write it.

use serde::{Deserialize, Serialize};

use crate::Driver;
use crate::explain::{Inside, Part};
use crate::geometry::Side;

const PARTS: [(&str, Part); 7] = [
    ("greedy", Part::Greedy),
    ("grid", Part::Grid),
    ("simplify-p", Part::Simplify(Side::P)),
    ("simplify-q", Part::Simplify(Side::Q)),
    ("sweep", Part::Sweep),
    ("verdict", Part::Verdict),
    ("staircase", Part::Staircase),
];

/// A place inside a call. `7` is that step of its walk, sweep or staircase, counted from 1. `simplify-p:7` is a step of
/// another part of it, and `sweep` is a part as a whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "Written", into = "String")]
pub struct StepName {
    part: Option<Part>,
    number: Option<u64>,
}

/// The text is not a [`StepName`].
#[derive(Clone, Copy, Debug, thiserror::Error)]
#[error("a step is a number from 1, or PART or PART:NUMBER, with a part among {}", PARTS.map(|(name, _)| name).join(", "))]
#[non_exhaustive]
pub struct NoStepName;

#[derive(Deserialize)]
#[serde(untagged, expecting = "a step is a number or a text")]
enum Written {
    Number(u64),
    Text(String),
}

impl StepName {
    pub(crate) fn of(inside: Inside) -> Self {
        Self { part: Some(inside.part), number: inside.step }
    }

    /// In a `call` of `driver`.
    pub(crate) fn inside(self, call: usize, driver: Driver) -> Inside {
        Inside { part: self.part.unwrap_or(Part::main(call, driver)), step: self.number }
    }

    /// Whether it names no part, or one of `parts`.
    pub(crate) fn is_among(self, parts: &[Part]) -> bool {
        self.part.is_none_or(|part| parts.contains(&part))
    }
}

impl std::str::FromStr for StepName {
    type Err = NoStepName;

    fn from_str(text: &str) -> Result<Self, NoStepName> {
        let part = |name| PARTS.iter().find(|(own, _)| *own == name).map(|&(_, part)| part).ok_or(NoStepName);
        let number = |text: &str| text.parse().ok().filter(|&number| number > 0).ok_or(NoStepName);
        let (part, number) = match text.split_once(':') {
            Some(("verdict", _)) => return Err(NoStepName),
            Some((name, digits)) => (Some(part(name)?), Some(number(digits)?)),
            None if part(text).is_ok() => (Some(part(text)?), None),
            None => (None, Some(number(text)?)),
        };
        Ok(Self { part, number })
    }
}

impl std::fmt::Display for StepName {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let part = PARTS.iter().find(|(_, part)| Some(*part) == self.part).map(|(name, _)| (*name).to_owned());
        f.pad(&Vec::from_iter(part.into_iter().chain(self.number.map(|number| number.to_string()))).join(":"))
    }
}

impl TryFrom<Written> for StepName {
    type Error = NoStepName;

    fn try_from(written: Written) -> Result<Self, NoStepName> {
        match written {
            Written::Number(number) => number.to_string().parse(),
            Written::Text(text) => text.parse(),
        }
    }
}

impl From<StepName> for String {
    fn from(name: StepName) -> Self {
        name.to_string()
    }
}

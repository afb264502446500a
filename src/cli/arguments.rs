//! The arguments that several commands share.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::Args;
use clap::builder::{PathBufValueParser, PossibleValuesParser, TypedValueParser};

use super::reading::Reading;
use super::samples::{self, Member};
use super::which::Which;
use super::{Failure, tell, tell_a_person};
use crate::geometry::Both;
use crate::search::UpperBound;
use crate::store::{self, Exploration, OpenCurves, OpenFile, Opened, Overrides};
use crate::{Driver, Precision, ReadOptions, SearchError, Settings, Variant};

/// No argument of a process can hold this character.
const SHIELD: char = '\0';

const A_LESSON: &str = "that file is a lesson; `leash tour FILE` plays it, and with -o writes it as a page";

/// Hides the hyphen of `-#name`, a pick from standard input, which clap would take for a flag.
pub(super) fn shielded(argument: OsString) -> OsString {
    match argument.to_str() {
        Some(text) if text.starts_with("-#") => format!("{SHIELD}{text}").into(),
        _ => argument,
    }
}

/// A parser for where curves come from, which undoes [`shielded`].
pub(super) fn source() -> impl TypedValueParser<Value = PathBuf> {
    PathBufValueParser::new()
        .map(|path| path.to_str().and_then(|text| text.strip_prefix(SHIELD)).map(PathBuf::from).unwrap_or(path))
}

fn driver_names() -> impl TypedValueParser<Value = Driver> {
    let named = |name: String| Driver::ALL.into_iter().find(|driver| driver.name() == name).ok_or("no such driver");
    PossibleValuesParser::new(Driver::ALL.map(Driver::name)).try_map(named)
}

/// A parser for a number that `check` accepts.
fn setting(check: fn(Settings, f64) -> Result<Settings, SearchError>) -> impl Fn(&str) -> Result<f64, String> + Clone {
    move |text| {
        let value = text.parse().map_err(|_| "not a number")?;
        check(Settings::EXACT, value).map(|_| value).map_err(|error| error.to_string())
    }
}

fn eps() -> impl Fn(&str) -> Result<f64, String> + Clone {
    setting(Settings::with_eps)
}

pub(super) fn length(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|value: &f64| value.is_finite() && *value >= 0.0)
        .map(f64::abs)
        .ok_or("it must be a finite number, 0 or more")
}

#[derive(Args)]
pub(super) struct Curves {
    /// The first curve, or a file with both. FILE#2 or FILE#name picks one of several; - is standard input
    #[arg(value_name = "P", value_parser = source())]
    p: Option<PathBuf>,
    /// The second curve
    #[arg(value_name = "Q", value_parser = source())]
    q: Option<PathBuf>,
    /// Use a built-in pair in place of files
    #[arg(long, value_name = "NAME", conflicts_with = "p", value_parser = samples::names())]
    sample: Option<String>,
    #[command(flatten)]
    member: Member,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
#[command(next_help_heading = "The search")]
pub(super) struct Tuning {
    /// The relative error allowed, from 1e-12 to 1 [default: 0.1 or the sample's own. `distance` gives the distance
    /// itself where that is cheap, and otherwise takes 0.001]
    #[arg(long, value_name = "E", value_parser = eps())]
    eps: Option<f64>,
    /// The search [default: fallible; fast for `distance`]
    #[arg(long, value_parser = driver_names())]
    driver: Option<Driver>,
    /// The distance itself, however long that takes; for a search that is shown, --driver fast --eps 1e-12
    #[arg(long, conflicts_with_all = ["eps", "driver"])]
    exact: bool,
    /// Multiply the budget of `fallible` [default: 1 or the sample's own]
    #[arg(long, value_name = "S", value_parser = setting(Settings::with_budget_scale))]
    budget_scale: Option<f64>,
    /// Start from D or from the grid bound, not the greedy bound; a D shown to be too small is an error
    #[arg(long, value_name = "D|grid", value_parser = upper_bound, allow_hyphen_values = true)]
    upper_bound: Option<UpperBound>,
}

fn upper_bound(text: &str) -> Result<UpperBound, String> {
    match text {
        "grid" => Ok(UpperBound::Grid),
        _ if text.parse::<f64>().is_err() => Err("not a number, nor `grid`".into()),
        _ => setting(Settings::with_upper_bound)(text).map(UpperBound::Given),
    }
}

/// How closely the distances of many curves are measured.
#[derive(Args)]
pub(super) struct Closeness {
    /// The relative error allowed in the distances, from 1e-12 to 1 [default: none where that is cheap, else 0.001]
    #[arg(long, value_name = "E", value_parser = eps())]
    eps: Option<f64>,
    /// The distances themselves, however long that takes
    #[arg(long, conflicts_with = "eps")]
    exact: bool,
}

impl Closeness {
    pub(super) fn precision(&self) -> Precision {
        if self.exact { Precision::Exact } else { self.eps.map_or(Precision::ExactIfCheap, Precision::Eps) }
    }
}

impl Tuning {
    pub(super) fn precision(&self) -> Precision {
        Closeness { eps: self.eps, exact: self.exact }.precision()
    }

    pub(super) fn overrides(&self) -> Overrides {
        let (driver, eps) =
            if self.exact { (Some(Driver::Fast), Some(Settings::FINEST_EPS)) } else { (self.driver, self.eps) };
        Overrides { driver, eps, budget_scale: self.budget_scale, upper_bound: self.upper_bound }
    }
}

impl Curves {
    pub(super) fn are_absent(&self) -> bool {
        self.p.is_none() && self.sample.is_none()
    }

    /// Whether a reader could still be told that the numbers are degrees.
    pub(super) fn may_be_degrees(&self) -> bool {
        self.sample.is_none() && !self.reading.planar
    }

    /// `None` if no curves were named. The variant is checked, and is yet to be aligned.
    pub(super) fn open(&self, which: &Which) -> Result<Option<Opened>, Failure> {
        let mut opened = self.read()?;
        match &mut opened {
            Some(Opened::Curves { exploration, .. } | Opened::Saved(exploration)) => {
                if let Some(side) = which.reversed() {
                    exploration.comparison = exploration.comparison.reversing(side)?.into();
                }
                exploration.variant = which.over(&exploration.variant);
                exploration.comparison.check(&exploration.variant)?;
            }
            _ if which.variant() == Variant::PLAIN => {}
            Some(Opened::Lesson(_)) => return Err(Failure::Usage(A_LESSON.into())),
            Some(Opened::Undecided { why, .. } | Opened::Misread { why, .. }) => {
                return Err(Failure::Usage(why.to_string()));
            }
            None => return Err(Failure::Usage("--closed, --part, --reverse and the like need two curves".into())),
        }
        Ok(opened)
    }

    fn read(&self) -> Result<Option<Opened>, Failure> {
        let options = self.reading.options()?;
        match (&self.sample, &self.p) {
            (Some(_), _) if options != Both::<ReadOptions>::default() => Err(Failure::Usage(
                "--geo, --planar, --columns and the like are for files; `leash samples NAME` prints a sample as one"
                    .into(),
            )),
            (Some(name), _) => {
                Ok(Some(Opened::Curves { exploration: self.member.open(name)?, others: OpenCurves::default() }))
            }
            (None, _) if self.member.is_given() => Err(Failure::Usage("--size and --seed go with --sample".into())),
            (None, Some(p)) => {
                let files = OpenFile::of(p, self.q.as_deref(), &options);
                Ok(Some(super::progress::during("reading", |_| store::open(&files))?))
            }
            (None, None) => Ok(None),
        }
    }

    /// Exactly two curves, with any warnings told.
    pub(super) fn load(&self, which: &Which) -> Result<Exploration, Failure> {
        let mut exploration = match self.open(which)? {
            Some(Opened::Curves { exploration, .. } | Opened::Saved(exploration)) => exploration,
            Some(Opened::Undecided { why, .. } | Opened::Misread { why, .. }) => return Err(why.into()),
            Some(Opened::Lesson(_)) => return Err(Failure::Usage(A_LESSON.into())),
            None => {
                return Err(Failure::Usage(
                    "name two curves: two files, one file that holds both, or --sample NAME".into(),
                ));
            }
        };
        exploration.inputs.extend(self.p.clone());
        exploration.comparison.summaries.iter().for_each(|summary| tell_a_person("read", summary));
        exploration.comparison.warnings().iter().for_each(|warning| tell("warning", warning));
        Ok(exploration)
    }
}

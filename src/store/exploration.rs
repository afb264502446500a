//! An exploration: curves, settings, the current call and the view, and its versioned JSON file.

use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::bad_value::{BadValue, bad};
use super::{StepName, StoreError, envelope, place};
use crate::explain::tour::{Panels, Stop};
use crate::explain::{Moment, Probe, Said, Tool, Trace};
use crate::geometry::{Both, Curve, Side};
use crate::input::samples::Sample;
use crate::input::samples::families::Family;
use crate::input::{Choice, Track, printable};
use crate::picture::{CameraMode, Projection, View, Window};
use crate::search::UpperBound;
use crate::{Cancel, Comparison, Driver, Frame, Options, Search, SearchError, Settings, Variant, VariantError};

const KIND: &str = "leash exploration";
const FORMAT: u64 = 4;
const USUAL_EPS: f64 = 0.1;

/// Two curves, what is asked about them, and how far the explorer has come. `leash FILE` opens one that was written.
#[derive(Clone, Debug)]
pub struct Exploration {
    pub(crate) title: String,
    /// It may be still to be aligned for `variant`.
    pub(crate) comparison: Arc<Comparison>,
    pub(crate) variant: Variant,
    pub(crate) settings: Settings,
    pub(crate) moment: Moment,
    pub(crate) tool: Tool,
    /// If the curves are a counterexample.
    pub(crate) said: Option<Said>,
    pub(crate) projection: Projection,
    pub(crate) view: View,
    /// The files that the curves came from, which are never written to.
    pub(crate) inputs: Vec<PathBuf>,
}

/// All of the file but the curves.
#[derive(Serialize, Deserialize)]
struct Head {
    kind: String,
    format: u64,
    title: String,
    labels: Both<String>,
    /// Whether each curve runs against the order of its file, whose vertex numbers it keeps.
    #[serde(default)]
    reversed: Both<bool>,
    #[serde(flatten)]
    setup: Setup,
}

/// What is asked about a pair, and what is shown of the answer.
#[derive(Serialize, Deserialize)]
pub(super) struct Setup {
    /// Its alignment is found again.
    #[serde(default)]
    pub variant: Variant,
    pub driver: Driver,
    pub eps: f64,
    pub budget_scale: f64,
    pub upper_bound: Option<StoredBound>,
    pub call: usize,
    pub step: Option<StepName>,
    /// The two coordinates drawn, from 0; otherwise the view is the natural one, or oblique.
    pub axes: Option<[usize; 2]>,
    pub view: View,
    /// Up to format 3, the one tool that was stored.
    pub probe: Option<Probe>,
    pub tool: Option<String>,
    /// Where the tool stands.
    pub at: Option<f64>,
    pub said: Option<Said>,
}

/// A number, or `"grid"`.
#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum StoredBound {
    Grid,
    #[serde(untagged)]
    Given(f64),
}

#[derive(Deserialize)]
pub(super) struct Curves {
    #[serde(default)]
    pub geographic: bool,
    #[serde(default)]
    pub edges: crate::Edges,
    pub p: Vec<Vec<f64>>,
    pub q: Vec<Vec<f64>>,
}

impl Curves {
    pub(super) fn compared(&self, labels: &Both<String>, reversed: Both<bool>) -> Result<Comparison, BadValue> {
        let frame = if self.geographic { Frame::Geographic } else { Frame::Planar };
        let choice = |side: Side, key, vertices: &[Vec<f64>]| {
            let on_earth = |vertex: &Vec<f64>| matches!(vertex[..], [longitude, latitude] if longitude.abs() <= 360.0 && latitude.abs() <= 90.0);
            if self.geographic && !vertices.iter().all(on_earth) {
                return Err(bad(key)("a vertex is not a longitude and a latitude"));
            }
            let track = Track { edges: self.edges, ..Track::new(None, Curve::new(vertices).map_err(bad(key))?, frame) };
            Ok(Choice { label: printable(&labels[side]), track, is_reversed: reversed[side] })
        };
        let choices = Both { p: choice(Side::P, "p", &self.p)?, q: choice(Side::Q, "q", &self.q)? };
        Comparison::new(choices, Vec::new()).map_err(bad("q"))
    }
}

impl Setup {
    /// That of a new exploration, but for the axes, which depend on its curves.
    pub(super) fn usual() -> Self {
        Self {
            variant: Variant::PLAIN,
            driver: Driver::Fallible,
            eps: USUAL_EPS,
            budget_scale: 1.0,
            upper_bound: None,
            call: 0,
            step: None,
            axes: None,
            view: View::default(),
            probe: None,
            tool: Some(place::stored(Tool::Search).0.into()),
            at: None,
            said: None,
        }
    }

    pub(super) fn of(exploration: &Exploration) -> Self {
        let Settings { driver, eps, budget_scale, upper_bound } = exploration.settings;
        let (tool, at) = place::stored(exploration.tool);
        Self {
            variant: exploration.variant.clone(),
            driver,
            eps,
            budget_scale,
            upper_bound: match upper_bound {
                UpperBound::Greedy => None,
                UpperBound::Grid => Some(StoredBound::Grid),
                UpperBound::Given(bound) => Some(StoredBound::Given(bound)),
            },
            call: exploration.moment.call,
            step: exploration.moment.inside.map(StepName::of),
            axes: if let Projection::Axes { across, up } = exploration.projection { Some([across, up]) } else { None },
            view: exploration.view,
            probe: if let Tool::Probe(probe) = exploration.tool { Some(probe) } else { None },
            tool: Some(tool.into()),
            at,
            said: exploration.said,
        }
    }

    /// What it says, as far as that can be checked without the curves.
    pub(super) fn checked(&self) -> Result<(Settings, Moment, Tool), BadValue> {
        let Self { call, view, probe, .. } = *self;
        let settings = Settings::new(self.driver, self.eps).map_err(bad("eps"))?;
        let settings = settings.with_budget_scale(self.budget_scale).map_err(bad("budget_scale"))?;
        let settings = match self.upper_bound {
            None => settings,
            Some(StoredBound::Grid) => settings.with_grid_bound(),
            Some(StoredBound::Given(bound)) => settings.with_upper_bound(bound).map_err(bad("upper_bound"))?,
        };
        let (mut moment, tool) = match &self.tool {
            Some(name) => place::read(call, name, self.at)?,
            None => (Moment::of_call(call), probe.map_or(Tool::Search, Tool::Probe)),
        };
        if let Some(step) = self.step {
            if !matches!(tool, Tool::Search | Tool::Probe(_)) {
                return Err(bad("step")("only the search and a probe can be stepped into"));
            }
            moment.inside = Some(step.inside(call, self.driver));
        }
        let is_sound = [view.curves, view.free_space].into_iter().flatten().all(Window::is_usable)
            && view.cursor.is_none_or(|cursor| cursor.iter().all(|at| (0.0..1e9).contains(at)))
            && probe.is_none_or(|probe| (0.0..=1e307).contains(&probe.delta));
        if !is_sound {
            return Err(bad("view")("its view or probe is out of range"));
        } else if tool.is(Tool::OVERVIEW) && !self.variant.has_an_overview() {
            return Err(bad("tool")("the overview needs a variant that is closed, of a part or discrete"));
        }
        Ok((settings, moment, tool))
    }

    /// The curves and the title of `plain`, set up so.
    pub(super) fn on(self, plain: Exploration) -> Result<Exploration, BadValue> {
        let (settings, moment, tool) = self.checked()?;
        plain.comparison.check(&self.variant).map_err(bad("variant"))?;
        let (frame, dimension) = (plain.comparison.frame(), plain.comparison.pair().dimension());
        let projection = match self.axes {
            Some([across, up]) if frame == Frame::Planar && across != up && across.max(up) < dimension => {
                Projection::Axes { across, up }
            }
            Some(_) => return Err(bad("axes")("its view is of axes that the curves do not have")),
            None if dimension > 3 => Projection::Oblique,
            None => plain.projection,
        };
        Ok(Exploration {
            variant: self.variant,
            said: self.said,
            settings,
            moment,
            tool,
            projection,
            view: self.view,
            ..plain
        })
    }
}

impl Exploration {
    /// Before the first call of a search under `settings`. The curves go by the names of their tracks, if they have any.
    pub fn of(comparison: &Comparison, variant: &Variant, settings: Settings) -> Result<Self, SearchError> {
        comparison.check(variant)?;
        // As on the command line, a curve that is reversed outright is reversed in its track.
        let reversed = variant.directions()[0];
        let mut choices = comparison.choices.map(|choice| Choice {
            label: choice.track.name().map_or_else(|| choice.label.clone(), printable),
            ..choice.clone()
        });
        if let Some(side) = reversed {
            choices[side].reverse();
        }
        let comparison = Comparison::new(choices, Vec::new()).map_err(|_| VariantError::TooLong)?;
        let variant = Variant { reverse: variant.reverse.filter(|_| reversed.is_none()), ..variant.clone() };
        Ok(Self { variant, settings, ..Self::new(comparison, Vec::new()) })
    }

    /// The same, showing the free space of the original curves at `delta` in place of a call; or with `None`, the call.
    pub fn with_probe(self, delta: Option<f64>) -> Self {
        Self { tool: delta.map(Probe::at).map_or(Tool::Search, Tool::Probe), ..self }
    }

    /// Before the first call of the paper's main algorithm.
    pub(crate) fn new(comparison: Comparison, inputs: Vec<PathBuf>) -> Self {
        let Both { p, q } = comparison.choices.map(|choice| choice.short_label().to_owned());
        let title = match (p.split_once('#'), q.split_once('#')) {
            (Some((file, first)), Some((same, second))) if file == same => format!("{file} {first} · {second}"),
            _ => format!("{p} · {q}"),
        };
        let settings = Settings { driver: Driver::Fallible, eps: USUAL_EPS, ..Settings::EXACT };
        let projection = Projection::first_for(&comparison);
        Self {
            title,
            variant: comparison.variant().clone(),
            comparison: Arc::new(comparison),
            settings,
            moment: Moment::default(),
            tool: Tool::Search,
            said: None,
            projection,
            view: View { camera: CameraMode::Following, ..View::default() },
            inputs,
        }
    }

    pub(crate) fn of_sample(sample: &Sample) -> Self {
        let plain = Self::new(sample.load(), Vec::new());
        Self {
            title: sample.name.into(),
            settings: Settings { eps: sample.eps, budget_scale: sample.budget_scale, ..plain.settings },
            ..plain
        }
    }

    /// `None` unless the family has that `size`. It has the ε of the sample of its name.
    pub(crate) fn of_family(family: &Family, size: usize, seed: u64) -> Option<Self> {
        let Both { p, q } = family.pair(size, seed)?;
        let plain = Self::new(Comparison::of_tracks(p, q).ok()?, Vec::new());
        let eps = Sample::named(family.name).map_or(USUAL_EPS, |sample| sample.eps);
        Some(Self {
            title: format!("{}, seed {seed}", family.name),
            settings: Settings { eps, ..plain.settings },
            ..plain
        })
    }

    /// What the explorer holds at a stop of the tour.
    pub(crate) fn of_stop(stop: &Stop) -> Self {
        let made = || Self { title: "tour".into(), ..Self::new(stop.comparison(), Vec::new()) };
        let mut exploration = stop.sample().map_or_else(made, Self::of_sample);
        exploration.settings.eps = stop.eps;
        if stop.panels != Panels::Explorer {
            exploration.view.camera = CameraMode::Held;
        }
        exploration
    }

    /// The same, with its comparison aligned for its variant.
    pub(crate) fn aligned(&self, options: Options) -> Result<Self, SearchError> {
        if *self.comparison.variant() == self.variant {
            return Ok(self.clone());
        }
        let (aligned, _) = self.comparison.measure(options.with_variant(&self.variant))?;
        Ok(Self { comparison: Arc::new(aligned), ..self.clone() })
    }

    /// The same [aligned](Self::aligned), and its whole search.
    pub(crate) fn searched(&self, cancel: &Cancel) -> Result<(Self, Trace), SearchError> {
        let aligned = self.aligned(Options::default().with_cancel(cancel))?;
        let search = Search::finished(aligned.comparison.pair(), aligned.settings, cancel)?;
        let trace = Trace::of(&aligned.comparison, aligned.settings, &search);
        Ok((aligned, trace))
    }

    /// Writes the file of a saved exploration.
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let head = Head {
            kind: KIND.into(),
            format: FORMAT,
            title: self.title.clone(),
            labels: self.comparison.choices.map(|choice| choice.label.clone()),
            reversed: self.comparison.choices.map(|choice| choice.is_reversed),
            setup: Setup::of(self),
        };
        let head = serde_json::to_string_pretty(&head)?;
        writeln!(out, "{},", head.strip_suffix("\n}").unwrap_or(&head))?;
        super::pair::write_members(&self.comparison, out)?;
        out.write_all(b"}\n")
    }

    /// `None` if the bytes are not an exploration at all.
    pub(crate) fn read(file: &str, bytes: &[u8]) -> Option<Result<Self, StoreError>> {
        let (head, curves) = match envelope::read::<Head>(file, bytes, KIND, FORMAT)? {
            Ok(head) => (head, envelope::read::<Curves>(file, bytes, KIND, FORMAT)?),
            Err(error) => return Some(Err(error)),
        };
        Some(curves.and_then(|curves| {
            Self::assemble(head, curves).map_err(|detail| StoreError::damaged(file, KIND, detail.why))
        }))
    }

    fn assemble(head: Head, curves: Curves) -> Result<Self, BadValue> {
        if head.format == 0 {
            return Err(bad("format")("its format is out of range"));
        }
        let plain = Self::new(curves.compared(&head.labels, head.reversed)?, Vec::new());
        head.setup.on(Self { title: printable(&head.title), ..plain })
    }
}

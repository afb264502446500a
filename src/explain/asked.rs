//! What a decider is asked and what it finds, be that in a call or in a probe.

use super::{Part, Probe};
use crate::geometry::{Both, Simplification};
use crate::picture::{DiagramPicture, Evidence};
use crate::{Call, Question, Settings, Verdict};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Asked {
    pub delta: f64,
    /// μ, if it simplifies.
    pub spacing: Option<f64>,
    pub radius: f64,
    pub budget: Option<u64>,
    pub parts: &'static [Part],
    /// `None` while it runs.
    pub found: Option<Found>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Found {
    /// How many vertices it kept.
    pub kept: Both<usize>,
    /// In cells, or looks.
    pub work: u64,
    pub verdict: Verdict,
    /// The bound that this proves.
    pub proved: f64,
}

impl Asked {
    pub(crate) fn of_call(question: Question, call: Option<&Call>) -> Self {
        let Question { delta, radius, budget, simplification, .. } = question;
        let (spacing, parts) = match simplification {
            Simplification::Greedy { spacing } => (Some(spacing), Part::OF_THE_PAPERS_DECIDER),
            Simplification::None => (None, &[Part::Staircase][..]),
        };
        let found = call.map(|call| Found {
            kept: call.simplified,
            work: call.cells,
            verdict: call.verdict,
            proved: call.proved,
        });
        Self { delta, spacing, radius, budget, parts, found }
    }

    /// `picture` is its own.
    pub(crate) fn of_probe(probe: Probe, settings: Settings, picture: Option<&DiagramPicture>) -> Self {
        let found = picture.and_then(|picture| {
            let slack = if probe.simplified { 1.0 + settings.eps_prime() } else { 1.0 };
            let (verdict, proved) = match picture.evidence.as_ref()? {
                Evidence::Path { .. } => (Verdict::Yes, slack * probe.delta),
                Evidence::Cut { .. } => (Verdict::No, probe.delta),
            };
            Some(Found {
                kept: picture.curves.map(|own| own.curve.vertex_count()),
                work: picture.cells,
                verdict,
                proved,
            })
        });
        let delta = probe.delta;
        let exact = Self { delta, spacing: None, radius: delta, budget: None, parts: probe.parts(), found };
        probe.question(settings).map_or(exact, |question| Self { found, ..Self::of_call(question, None) })
    }
}

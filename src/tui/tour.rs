//! The guided tour. Its stops are data, in `tour.json`; the numbers in braces are computed from the live explorer.

use crate::geometry::Working;
use std::sync::LazyLock;

use serde::Deserialize;

use super::action::{ToolKind, Until};
use super::explorer::{Explorer, Tool};
use crate::explain::numbers::{Lengths, count, significant};
use crate::geometry::{ChordTree, Pair, Position, Side};
use crate::input::samples::Sample;
use crate::store::Exploration;

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Stop {
    pub title: String,
    sample: String,
    /// The sample's own if absent.
    eps: Option<f64>,
    /// How far the search is run; not at all if absent.
    until: Option<Until>,
    tool: Option<ToolKind>,
    text: String,
}

pub(super) static STOPS: LazyLock<Vec<Stop>> =
    LazyLock::new(|| serde_json::from_str(include_str!("tour.json")).expect("a test takes the tour"));

/// A tour that has been started.
#[derive(Debug)]
pub(super) struct Tour {
    pub index: usize,
    /// False during free play.
    pub is_showing: bool,
    /// The state that the stop's words are about, once the explorer has got there.
    arrival: Option<Exploration>,
}

impl Tour {
    pub(super) fn at(index: usize) -> Self {
        Self { index, is_showing: true, arrival: None }
    }

    pub(super) fn stop(&self) -> &'static Stop {
        &STOPS[self.index]
    }

    pub(super) fn exploration(&self) -> Exploration {
        let mut exploration =
            Exploration::of_sample(Sample::named(&self.stop().sample).expect("a test takes the tour"));
        exploration.settings.eps = self.stop().eps.unwrap_or(exploration.settings.eps);
        exploration
    }

    /// Sets a fresh explorer off towards the stop.
    pub(super) fn set_off(&self, explorer: &mut Explorer) {
        if let Some(until) = self.stop().until {
            explorer.run_until(until);
        }
    }

    /// Opens the stop's tool once the explorer has arrived. Returns whether it just did arrive.
    pub(super) fn follow(&mut self, explorer: &mut Explorer) -> bool {
        let arrives = self.is_showing
            && self.arrival.is_none()
            && explorer.timeline().has_arrived()
            && explorer.trace().is_some();
        if arrives {
            if let Some(kind) = self.stop().tool {
                explorer.toggle_tool(kind);
            }
            self.arrival = Some(explorer.snapshot());
        }
        arrives
    }

    /// The stop's words, unless the user has stepped away from what they describe.
    pub(super) fn words(&self, explorer: &Explorer) -> Option<String> {
        let (stop, now) = (self.stop(), explorer.snapshot());
        let is_unchanged = |then: &Exploration| {
            then.call == now.call
                && then.settings == now.settings
                && std::sync::Arc::ptr_eq(&then.comparison, &now.comparison)
                && explorer.tool().kind() == stop.tool
        };
        self.arrival.as_ref().is_none_or(is_unchanged).then(|| {
            let mut parts = stop.text.split(['{', '}']);
            let mut text = String::new();
            while let Some(plain) = parts.next() {
                text += plain;
                text.extend(parts.next().map(|name| number(explorer, name).unwrap_or("…".into())));
            }
            [" = ", " ≤ ", " > ", " × "]
                .into_iter()
                .fold(text, |text, sign| text.replace(sign, &sign.replace(' ', "\u{a0}")))
        })
    }
}

/// The number that `{name}` stands for; `None` while it is being computed.
fn number(explorer: &Explorer, name: &str) -> Option<String> {
    let (trace, pair, step) = (explorer.trace()?, explorer.comparison().pair(), explorer.call());
    let length = |length: f64| Lengths { digits: 3, ..trace.lengths() }.show(length);
    // The tour's samples are small enough to measure between two frames.
    let distance = || crate::distance(pair, 1e-6).map_or(0.0, |bracket| bracket.upper);
    let packedness =
        |side| explorer.results().packedness().map(|both| significant((both[side].at_least * 10.0).floor() / 10.0, 4));
    Some(match name {
        "distance" => length(distance()),
        "hausdorff" => significant(hausdorff(pair), 2),
        "greedy" => trace.lengths().at_most(trace.initial.bracket.upper),
        "factor" => significant(trace.initial.bracket.upper / distance(), 2),
        "probe" => length(if let Tool::Probe(probe) = explorer.tool() { probe.delta } else { None? }),
        "p" => count(pair.p().vertex_count()),
        "q" => count(pair.q().vertex_count()),
        "columns" => count(pair.p().edge_count()),
        "rows" => count(pair.q().edge_count()),
        "grid" => count(pair.p().edge_count() * pair.q().edge_count()),
        "kept_p" => count(trace.call(step)?.simplified.p),
        "kept_q" => count(trace.call(step)?.simplified.q),
        "cells" => count(trace.call(step)?.cells),
        "budget" => count(trace.question(step)?.budget?),
        "delta" => trace.lengths().at_least(trace.question(step)?.delta),
        "next" => trace.lengths().show(trace.question(step + 1)?.delta),
        "calls" => count(step),
        "lower" => trace.lengths().at_least(trace.bracket(step).lower),
        "upper" => trace.lengths().at_most(trace.bracket(step).upper),
        "packedness_p" => packedness(Side::P)?,
        "packedness_q" => packedness(Side::Q)?,
        _ => return None,
    })
}

/// The Hausdorff distance to two digits, from points spread along every edge.
fn hausdorff(pair: &Pair) -> f64 {
    const POINTS_AN_EDGE: u8 = 200;
    let mut farthest = Working::ZERO;
    for side in Side::BOTH {
        let (curve, other) = (&pair.work()[side], ChordTree::new(&pair.work()[side.other()]));
        for edge in 0..curve.edge_count() {
            for point in (0..=POINTS_AN_EDGE)
                .map(|step| curve.point_at(Position::on(edge, f64::from(step) / f64::from(POINTS_AN_EDGE))))
            {
                farthest = other.nearest_beyond(&point, farthest).map_or(farthest, |nearest| nearest.distance);
            }
        }
    }
    pair.to_given(farthest)
}

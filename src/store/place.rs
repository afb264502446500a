//! A moment and a tool as files have them: a call, the name of a tool, and where that stands.

use super::bad_value::{BadValue, bad};
use crate::explain::{Aspect, Inside, Moment, Part, Probe, Tool};

/// What format 1 of lessons calls the search itself, stepped into as far as a cell.
const SWEEP: &str = "sweep";
const TOOLS: [(&str, Tool); 13] = [
    ("search", Tool::Search),
    ("bottleneck", Tool::Bottleneck),
    ("probe", Tool::PROBE),
    ("simplified-probe", Tool::Probe(Probe { delta: 0.0, simplified: true })),
    ("slow", Tool::Slow(Aspect::Cells)),
    ("long-edges", Tool::Slow(Aspect::LongEdges)),
    ("compare", Tool::Slow(Aspect::Drivers)),
    ("growth", Tool::Slow(Aspect::GROWTH)),
    ("walk", Tool::WALK),
    ("guess", Tool::GUESS),
    ("edit", Tool::EDIT),
    ("overview", Tool::OVERVIEW),
    ("why", Tool::OVERVIEW),
];

/// The name of `tool`, and its `at`.
pub(super) fn stored(tool: Tool) -> (&'static str, Option<f64>) {
    let (opened, at) = match tool {
        Tool::Probe(probe) => (Tool::Probe(Probe { delta: 0.0, ..probe }), Some(probe.delta)),
        Tool::Walk { time } => (Tool::WALK, Some(time)),
        Tool::Overview { share } => (Tool::OVERVIEW, Some(share)),
        Tool::Slow(Aspect::Growth { stopped_after }) => {
            (Tool::Slow(Aspect::GROWTH), stopped_after.map(|runs| runs as f64))
        }
        Tool::Guess(_) => (Tool::GUESS, None),
        Tool::Edit(_) => (Tool::EDIT, None),
        Tool::Search | Tool::Bottleneck | Tool::Slow(_) => (tool, None),
    };
    (TOOLS.iter().find(|(_, tool)| *tool == opened).map_or(TOOLS[0].0, |(name, _)| name), at)
}

pub(super) fn read(call: usize, name: &str, at: Option<f64>) -> Result<(Moment, Tool), BadValue> {
    let within = |range: std::ops::RangeInclusive<f64>, usual: Option<f64>, meaning: &str| {
        at.or(usual).filter(|at| range.contains(at)).ok_or_else(|| bad("at")(meaning))
    };
    if name == SWEEP {
        let cell = within(1.0..=1e18, Some(1.0), "`at` is the number of a cell, from 1")?;
        return Ok((Moment { call: call.max(1), inside: Some(Inside::at(Part::Sweep, cell as u64)) }, Tool::Search));
    }
    let Some(&(_, opened)) = TOOLS.iter().find(|(own, _)| *own == name) else {
        let names = TOOLS.map(|(name, _)| name).join(", ");
        return Err(bad("tool")(format!("there is no tool \"{name}\"; the tools are {names}")));
    };
    let tool = match opened {
        Tool::Probe(probe) => Tool::Probe(Probe {
            delta: within(0.0..=1e307, None, "a probe needs `at`, its Δ, of 0 or more")?,
            ..probe
        }),
        Tool::Walk { .. } => {
            Tool::Walk { time: within(0.0..=1.0, Some(0.0), "`at` is the time of the walk, from 0 to 1")? }
        }
        Tool::Overview { .. } => Tool::Overview {
            share: within(1e-3..=1e3, Some(1.0), "`at` is a share of the distance, from 0.001 to 1000")?,
        },
        Tool::Slow(Aspect::GROWTH) if at.is_some() => {
            let runs = within(0.0..=1e3, None, "`at` is how many searches the chart has")?;
            Tool::Slow(Aspect::Growth { stopped_after: Some(runs as usize) })
        }
        _ if at.is_some() => return Err(bad("at")("this tool takes no `at`")),
        _ => opened,
    };
    Ok((Moment::of_call(call), tool))
}

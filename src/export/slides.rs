//! What the explorer shows, as a section of a page: the calls of the search, or what a tool slides through.

use std::ops::RangeInclusive;

use super::ExportError;
use super::page::{Frame, Section, Slider};
use super::staging::{PANEL, Stage};
use crate::explain::inside::Progress;
use crate::explain::numbers::significant;
use crate::explain::scene::{Phrase, Scene};
use crate::explain::shown::charts;
use crate::explain::{Inside, Moment, Probe, Tool};
use crate::picture::Role;

const MOST_CALLS: usize = 400;
/// A length or a time is slid through so many places on each side.
const PLACES: i32 = 5;

/// The steps that lie so many before or after that of `moment`, as far as there are any; none unless it is at a step.
pub(super) fn steps(
    stage: &mut Stage,
    moment: Moment,
    tool: Tool,
    offsets: RangeInclusive<i64>,
) -> Result<Vec<Moment>, ExportError> {
    let Some(inside) = moment.inside else { return Ok(Vec::new()) };
    let Some(Progress { number, count, .. }) = stage.at(moment, tool)?.progress else { return Ok(Vec::new()) };
    let numbers = offsets.filter_map(|offset| number.checked_add_signed(offset));
    let numbers = numbers.filter(|own| (1..=count.unwrap_or(u64::MAX)).contains(own));
    Ok(numbers.map(|own| Moment { inside: Some(Inside { step: Some(own), ..inside }), ..moment }).collect())
}

/// What the slider goes through, around the place of `stage`.
fn places(stage: &mut Stage) -> Result<(Vec<(Moment, Tool)>, Slider), ExportError> {
    let (moment, last) = (stage.request.moment, stage.trace.calls.len());
    let (tool, reach) = (stage.request.tool, 2 * i64::from(PLACES));
    let near = steps(stage, moment, tool, -reach..=reach)?;
    if !near.is_empty() {
        let first = steps(stage, moment, tool, -reach..=-1)?.len();
        return Ok((near.into_iter().map(|step| (step, tool)).collect(), Slider { name: "step", first }));
    }
    let around = |tool: &dyn Fn(f64) -> Tool| {
        let places = (-PLACES..=PLACES).map(|place| (moment, tool(1.06_f64.powi(place))));
        (places.collect(), Slider { name: "Δ", first: PLACES as usize })
    };
    Ok(match stage.request.tool {
        tool if moment.inside.is_some() => (vec![(moment, tool)], Slider { name: "", first: 0 }),
        Tool::Search if last > MOST_CALLS => return Err(ExportError::TooManyCalls(MOST_CALLS)),
        Tool::Search => {
            let calls = (0..=last).map(|call| (Moment::of_call(call), Tool::Search));
            (calls.collect(), Slider { name: "call", first: moment.call.min(last) })
        }
        Tool::Probe(probe) => around(&|factor| Tool::Probe(Probe { delta: probe.delta * factor, ..probe })),
        Tool::Overview { share } => around(&|factor| Tool::Overview { share: share * factor }),
        Tool::Walk { time } => {
            let first = (time * f64::from(4 * PLACES)).round() as i32;
            let at = |place| if place == first { time } else { f64::from(place) / f64::from(4 * PLACES) };
            let times = (0..=4 * PLACES).map(|place| (moment, Tool::Walk { time: at(place) }));
            (times.collect(), Slider { name: "time", first: first as usize })
        }
        tool => (vec![(moment, tool)], Slider { name: "", first: 0 }),
    })
}

pub(super) fn section(stage: &mut Stage) -> Result<Section, ExportError> {
    let (places, slider) = places(stage)?;
    let mut frames = Vec::new();
    for (moment, tool) in places {
        let mut scene = stage.at(moment, tool)?.scene;
        let is_of_the_calls = tool == Tool::Search && moment.inside.is_none();
        if stage.request.is_an_exercise {
            scene = Scene { panels: scene.panels[..2].into(), ..Scene::default() };
        } else if is_of_the_calls {
            // The slider is the list of calls, and a chart says more of them than the axis.
            scene.panels[2] = charts::bracket(&stage.trace, moment.call, Some(moment.call));
            scene.aside.push(Phrase::new(Role::Muted, format!("ε = {}", significant(stage.trace.settings.eps, 6))));
        } else if tool.is(Tool::PROBE) && moment.inside.is_none() {
            scene.panels.truncate(2);
        }
        frames.push(Frame::of(Scene { line: None, ..scene }, PANEL, stage.cancel)?);
    }
    Ok(Section { frames, slider: Some(slider), ..Section::default() })
}

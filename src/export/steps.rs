//! What the explorer shows, as a section of a page: the calls of the search, or what a tool slides through.

use super::figure::{CHART_HEIGHT, Figure, PANEL, Painted, panel};
use super::page::{Frame, Picture, Section, Slider};
use super::teaching::Bare;
use super::{Content, ExportError, Format, Order, why};
use crate::cancel::Cancel;
use crate::explain::numbers::Lengths;
use crate::explain::scene::Phrase;
use crate::explain::{Exact, Probe, Showing, Trace, tools, words};
use crate::picture::curves::Drawing;
use crate::picture::{Role, Size};
use crate::store::Exploration;

const MOST_CALLS: usize = 400;
/// A length or a time is slid through so many places on each side.
const PLACES: i32 = 5;

/// What the slider goes through, around what is `wanted`.
fn showings(wanted: Showing, trace: &Trace) -> Result<(Vec<Showing>, Slider), ExportError> {
    let around = |showing: &dyn Fn(f64) -> Showing| {
        (
            Vec::from_iter((-PLACES..=PLACES).map(|place| showing(1.06_f64.powi(place)))),
            Slider { name: "Δ", first: PLACES as usize },
        )
    };
    let last = trace.calls.len();
    Ok(match wanted {
        Showing::Step(_) if last > MOST_CALLS => return Err(ExportError::TooManyCalls(MOST_CALLS)),
        Showing::Step(step) => {
            ((0..=last).map(Showing::Step).collect(), Slider { name: "call", first: step.min(last) })
        }
        Showing::Question(call) | Showing::Paused { call, .. } if call > last => {
            return showings(Showing::Step(last), trace);
        }
        Showing::Probe(probe) => around(&|factor| Showing::Probe(Probe { delta: probe.delta * factor, ..probe })),
        Showing::Overview { share } => around(&|factor| Showing::Overview { share: share * factor }),
        Showing::Walk { time } => {
            let first = (time * f64::from(4 * PLACES)).round() as i32;
            let at = |place| Showing::Walk {
                time: if place == first { time } else { f64::from(place) / f64::from(4 * PLACES) },
            };
            ((0..=4 * PLACES).map(at).collect(), Slider { name: "time", first: first as usize })
        }
        _ => (vec![wanted], Slider { name: "", first: 0 }),
    })
}

/// `exploration` is aligned, and `trace` is its whole search.
pub(super) fn section(
    exploration: &Exploration,
    trace: &Trace,
    order: &Order,
    cancel: &Cancel,
) -> Result<Section, ExportError> {
    let (showings, slider) = showings(order.showing, trace)?;
    let is_a_walk = matches!(order.showing, Showing::Walk { .. });
    let order = &Order { content: if is_a_walk { Content::Walk } else { Content::CloseUp }, ..order.clone() };
    let (figure, mut aim) = (Figure::new(exploration, trace, order, cancel), exploration.view.aim());
    let (mut frames, mut painted) = (Vec::new(), None);
    for showing in showings {
        if let Showing::Overview { share } = showing {
            frames.push(overview(exploration, order, share, cancel)?);
            continue;
        }
        // All the frames of a walk have one free space.
        let own = painted.take().filter(|_| is_a_walk).map_or_else(|| figure.paint(showing, &mut aim), Ok)?;
        frames.push(frame(&figure, painted.insert(own), showing)?);
    }
    Ok(Section { frames, slider: Some(slider), ..Section::default() })
}

fn overview(exploration: &Exploration, order: &Order, share: f64, cancel: &Cancel) -> Result<Frame, ExportError> {
    let picture = |content| {
        let svg = why::render(
            exploration,
            &Order { content, format: Format::Svg, title: Some(String::new()), ..order.clone() },
            share,
            cancel,
        )?;
        Ok::<_, ExportError>(Picture::Drawn { size: PANEL, svg: String::from_utf8_lossy(&svg).into_owned() })
    };
    Ok(Frame { pictures: vec![picture(Content::Curves)?, picture(Content::FreeSpace)?], ..Frame::default() })
}

fn frame(figure: &Figure, painted: &Painted, showing: Showing) -> Result<Frame, ExportError> {
    let Figure { exploration, trace, cancel, .. } = *figure;
    let (panels, place) = (figure.panels(painted, showing), panel(0, 0, PANEL));
    let mut pictures = vec![
        Picture::drawn(PANEL, &mut |surface| panels.curves(surface, place, cancel))?,
        Picture::drawn(PANEL, &mut |surface| panels.free_space(surface, place, cancel))?,
    ];
    if figure.order.is_an_exercise {
        return Ok(Frame { pictures, ..Frame::default() });
    }
    if painted.picture.request.aim.curves.is_some() {
        let whole = Drawing::whole(exploration.comparison.pair(), exploration.projection);
        let bare = Bare { exploration, names: &figure.names, aim: whole.home() };
        let size = Size::new(PANEL.width, 400);
        pictures.push(Picture::drawn(size, &mut |surface| {
            bare.curves(surface, panel(0, 0, size), "The whole curves", &whole, cancel)
        })?);
    }
    let calls = if let Showing::Step(step) = showing { step } else { 0 };
    if matches!(showing, Showing::Step(_) | Showing::Walk { .. }) {
        let size = Size::new(PANEL.width, if pictures.len() > 2 { 400 } else { CHART_HEIGHT });
        pictures.push(Picture::drawn(size, &mut |surface| {
            figure.chart(surface, panel(0, 0, size), Some(painted), showing, calls)
        })?);
    }
    let (comparison, picture, lengths) = (&exploration.comparison, &painted.picture, trace.lengths());
    let fine = Lengths { digits: lengths.digits.max(6), ..lengths };
    let words = match (showing, &picture.walk) {
        (Showing::Step(step), _) => words::explain(trace, step, Some(picture)),
        (Showing::Probe(probe), _) => tools::probe(comparison, trace.settings, probe, Some(picture), lengths),
        (Showing::Walk { time }, Some(walk)) => tools::walk(comparison, walk, time, lengths),
        (Showing::Bottleneck, _) => tools::bottleneck(comparison, &Exact::of(comparison.pair(), cancel)?, fine),
        (Showing::Question(_), _) => {
            showing.question(trace).map(|question| words::ask(trace, &question)).unwrap_or_default()
        }
        _ => String::new(),
    };
    Ok(Frame {
        pictures,
        status: if let Showing::Step(step) = showing { status(trace, step) } else { Vec::new() },
        words,
    })
}

fn status(trace: &Trace, step: usize) -> Vec<Phrase> {
    let place = match trace.call(step) {
        Some(call) => {
            Phrase::new(call.verdict.into(), format!("call {step} of {}: {}", trace.calls.len(), call.verdict))
        }
        None => Phrase::new(Role::Accent, trace.first_bound()),
    };
    let eps = format!("ε = {}", crate::explain::numbers::significant(trace.settings.eps, 6));
    vec![place, Phrase::new(Role::Text, trace.lengths().bracket(trace.bracket(step))), Phrase::new(Role::Muted, eps)]
}

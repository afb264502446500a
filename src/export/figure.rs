//! Composes panels into a figure or an animation.

use super::ExportError;
use std::path::Path;

use super::axes::{Panel, TEXT, shortened};
use super::bracket;
use super::formats::{self, Gif};
use super::panels::StepPanels;
use super::surface::{Align, Area, Drawn, Surface};
use crate::Verdict;
use crate::cancel::{Cancel, Cancelled};
use crate::explain::numbers::{count, significant};
use crate::explain::{Exact, Showing, Trace};
use crate::picture::{
    Aim, DiagramPainter, DiagramPicture, DiagramRequest, Evidence, Following, Reveal, Role, Size, Stroke,
};
use crate::store::{CameraMode, Exploration};

const PANEL: Size = Size { width: 560, height: 580 };
const CHART_HEIGHT: usize = 290;
const HEADING: usize = 40;
/// Up to this many cells, the free space is drawn as shapes.
const MOST_SHAPED_CELLS: usize = 400;
const WALK_FRAMES: u16 = 72;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Content {
    /// The next three together; as a GIF, the search call by call
    Sheet,
    /// The curves, with the matching of a Yes
    Curves,
    /// The free space of a call
    FreeSpace,
    /// The bracket over the calls
    Bracket,
    /// A best walk, with the leash over time; as a GIF, in motion
    Walk,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Svg,
    Png,
    Gif,
}

impl Format {
    pub(crate) fn of(path: &Path) -> Result<Self, ExportError> {
        match path.extension().map(|extension| extension.to_string_lossy().to_lowercase()).as_deref() {
            Some("svg") => Ok(Self::Svg),
            Some("png") => Ok(Self::Png),
            Some("gif") => Ok(Self::Gif),
            _ => Err(ExportError::Extension),
        }
    }
}

/// A free space painted for a figure.
struct Painted {
    picture: DiagramPicture,
    polygons: Option<Vec<Stroke>>,
}

/// What one frame shows.
#[derive(Clone, Copy)]
struct Frame {
    showing: Showing,
    /// How many calls the bracket has.
    calls: usize,
}

struct Figure<'a> {
    exploration: &'a Exploration,
    trace: &'a Trace,
    content: Content,
    cancel: &'a Cancel,
}

/// The bytes of a figure of what the exploration is `showing`. `trace` is the whole search.
pub(crate) fn render(
    exploration: &Exploration,
    trace: &Trace,
    showing: Showing,
    content: Content,
    format: Format,
    cancel: &Cancel,
) -> Result<Vec<u8>, ExportError> {
    let figure = Figure { exploration, trace, content, cancel };
    let (size, last) = (figure.size(), trace.calls.len());
    let is_a_walk = content == Content::Walk || matches!(showing, Showing::Walk { .. }) && content != Content::Bracket;
    let mut aim = exploration.view.aim();
    // All the frames of a walk have one free space.
    let walk = is_a_walk.then(|| figure.paint(Showing::Walk { time: 0.0 }, &mut aim)).transpose()?;
    let mut draw = |surface: &mut dyn Surface, frame: Frame| match &walk {
        None if content != Content::Bracket => {
            figure.draw(surface, Some(&figure.paint(frame.showing, &mut aim)?), frame)
        }
        walk => figure.draw(surface, walk.as_ref(), frame),
    };
    let showing = match (showing, &walk) {
        (Showing::Walk { .. }, _) => showing,
        (_, Some(painted)) => Showing::Walk { time: painted.picture.walk.as_ref().map_or(0.0, |walk| walk.longest_at) },
        (Showing::Step(step), None) => Showing::Step(step.min(last)),
        (_, None) => showing,
    };
    let still = Frame { showing, calls: if let Showing::Question(call) = showing { call - 1 } else { last } };
    match format {
        Format::Svg => formats::svg(size, &mut |surface| draw(surface, still)),
        Format::Png => formats::png(size, &mut |surface| draw(surface, still)),
        Format::Gif => {
            let (frames, hundredths) = if is_a_walk { (usize::from(WALK_FRAMES), 9) } else { (last, 140) };
            let mut gif = Gif::new(size)?;
            for step in 0..=frames {
                cancel.check()?;
                let showing =
                    if is_a_walk { Showing::Walk { time: step as f64 / frames as f64 } } else { Showing::Step(step) };
                let frame = Frame { showing, calls: if is_a_walk { last } else { step } };
                gif.add_frame(if step == frames { 300 } else { hundredths }, &mut |surface| draw(surface, frame))?;
            }
            gif.finish()
        }
    }
}

fn panel(left: usize, top: usize, size: Size) -> Panel {
    let [width, height] = size.as_point();
    Panel::new(Area { left: left as f64, top: top as f64, width, height })
}

impl Figure<'_> {
    fn size(&self) -> Size {
        match self.content {
            Content::Sheet | Content::Walk => Size::new(2 * PANEL.width, HEADING + PANEL.height + CHART_HEIGHT),
            Content::Curves | Content::FreeSpace => Size::new(PANEL.width, HEADING + PANEL.height),
            Content::Bracket => Size::new(760, HEADING + 400),
        }
    }

    /// Paints the free space, and moves `aim` if the camera follows.
    fn paint(&self, showing: Showing, aim: &mut Aim) -> Result<Painted, Cancelled> {
        let Exploration { comparison, settings, view, projection, .. } = self.exploration;
        let pair = comparison.pair();
        let exact = matches!(showing, Showing::Bottleneck | Showing::Walk { .. })
            .then(|| Exact::of(pair, self.cancel))
            .transpose()?;
        let diagram = showing.diagram(pair, *settings, Some(self.trace), exact.as_ref()).ok_or(Cancelled)?;
        let has_close_up = view.aim() != Aim::default() && !view.swapped;
        let follows = has_close_up && view.camera == CameraMode::Following && matches!(showing, Showing::Step(_));
        let request = DiagramRequest {
            diagram,
            reveal: if showing.reveal() == Reveal::Sweep { Reveal::Walk } else { showing.reveal() },
            before: showing.before(self.trace).filter(|_| has_close_up),
            heat_map: view.heat_map,
            aim: if has_close_up { *aim } else { Aim::default() },
            following: follows.then_some(Following {
                projection: *projection,
                most_cells_whole: Size::new(1, 1),
                most_cells: Size::new(4000, 4000),
            }),
            size: panel(0, 0, PANEL).plot.size(2.0),
        };
        let mut painter = DiagramPainter::new(pair, diagram);
        let picture = painter.paint(request, self.cancel, &mut |_| {})?;
        *aim = picture.request.aim;
        Ok(Painted { polygons: painter.polygons(&picture, MOST_SHAPED_CELLS, self.cancel)?, picture })
    }

    fn heading(&self, showing: Showing, painted: Option<&Painted>) -> String {
        let (settings, lengths) = (self.trace.settings, self.trace.lengths());
        let scaled =
            Some(settings.budget_scale).filter(|&scale| scale != 1.0 && settings.driver == crate::Driver::Fallible);
        let scaled = scaled.map(|scale| format!(", budget × {}", significant(scale, 3))).unwrap_or_default();
        let search = format!("{}, ε = {}{scaled}", settings.driver, significant(settings.eps, 3));
        let Some(Painted { picture, .. }) = painted else { return search };
        let delta = showing.question(self.trace).map(|question| lengths.show(question.delta)).unwrap_or_default();
        let moment = match showing {
            Showing::Walk { .. } => return "a walk with the shortest leash".into(),
            Showing::Bottleneck => {
                return format!("the bottleneck, at d = {}", lengths.show(picture.request.diagram.radius));
            }
            Showing::Probe(probe) => {
                let verdict =
                    if matches!(picture.evidence, Some(Evidence::Path { .. })) { Verdict::Yes } else { Verdict::No };
                return format!(
                    "a probe, {verdict} at Δ = {}",
                    lengths.with_digits(lengths.digits.max(6)).show(probe.delta)
                );
            }
            Showing::Question(call) => format!("call {call}, at Δ = {delta}"),
            Showing::Paused { call, .. } => format!("call {call}, held at cell {}", count(picture.cells)),
            Showing::Step(step) => match self.trace.call(step) {
                Some(call) => format!("call {step}, {} at Δ = {delta}", call.verdict),
                None => format!("greedy bound Δ⁺ = {}", lengths.at_most(self.trace.initial.bracket.upper)),
            },
        };
        if self.content == Content::Sheet { format!("{moment} ({search})") } else { moment }
    }

    fn draw(&self, surface: &mut dyn Surface, painted: Option<&Painted>, Frame { showing, calls }: Frame) -> Drawn {
        let (size, heading) = (self.size(), self.heading(showing, painted));
        let room = size.width as f64 - 110.0 - super::surface::text_width(&heading, TEXT + 3.0);
        let title = shortened(&self.exploration.title, TEXT + 3.0, room.max(40.0));
        surface.text(Role::Text, TEXT + 3.0, Align::Left, [84.0, 24.0], &format!("{title}: {heading}"))?;
        let mut chart = panel(0, HEADING, Size::new(size.width, size.height - HEADING));
        let walk = painted.and_then(|painted| painted.picture.walk.as_ref());
        if let Some(Painted { picture, polygons }) = painted {
            let walkers = if let Showing::Walk { time } = showing { walk.map(|walk| walk.at(time)) } else { None };
            let question = showing.question(self.trace);
            let panels =
                StepPanels { exploration: self.exploration, picture, question, polygons: polygons.as_deref(), walkers };
            match self.content {
                Content::Curves => return panels.curves(surface, panel(0, HEADING, PANEL), self.cancel),
                Content::FreeSpace => return panels.free_space(surface, panel(0, HEADING, PANEL), self.cancel),
                _ => panels.curves(surface, panel(0, HEADING, PANEL), self.cancel)?,
            }
            panels.free_space(surface, panel(PANEL.width, HEADING, PANEL), self.cancel)?;
            chart = panel(0, HEADING + PANEL.height, Size::new(size.width, CHART_HEIGHT));
        }
        match (showing, walk) {
            (Showing::Walk { time }, Some(walk)) => {
                bracket::leash_over_time(surface, chart, &self.exploration.comparison, walk, time)
            }
            (Showing::Step(step) | Showing::Paused { call: step, .. }, _) => {
                bracket::bracket(surface, chart, self.trace, calls, painted.map(|_| step))
            }
            _ => bracket::bracket(surface, chart, self.trace, calls, None),
        }
    }
}

//! Composes panels into a figure or an animation.

use super::{Content, ExportError, Format, Order, bracket, ipe, page, teaching, tikz};

use super::axes::{Panel, TEXT, shortened};
use super::formats::{self, Gif};
use super::panels::{Names, StepPanels};
use super::surface::{Align, Area, Drawn, Surface, text_width};
use super::vector::VectorPage;
use crate::cancel::{Cancel, Cancelled};
use crate::explain::numbers::{count, significant};
use crate::explain::tour::experiment;
use crate::explain::{Exact, Showing, Trace, variants};
use crate::geometry::Simplification;
use crate::picture::{
    Aim, CameraMode, DiagramPainter, DiagramPicture, DiagramRequest, Evidence, Following, Reveal, Role, Size, Stroke,
};
use crate::store::Exploration;
use crate::{Variant, Verdict};

pub(super) const PANEL: Size = Size { width: 560, height: 580 };
pub(super) const CHART_HEIGHT: usize = 290;
pub(super) const HEADING: usize = 40;
/// Up to this many cells, the free space is drawn as shapes.
const MOST_SHAPED_CELLS: usize = 400;
const WALK_FRAMES: u16 = 72;

/// A free space painted for a figure.
pub(super) struct Painted {
    pub picture: DiagramPicture,
    polygons: Option<Vec<Stroke>>,
}

/// What one frame shows.
#[derive(Clone, Copy)]
struct Frame {
    showing: Showing,
    /// How many calls the bracket has.
    calls: usize,
}

pub(super) struct Figure<'a> {
    pub exploration: &'a Exploration,
    pub trace: &'a Trace,
    pub order: &'a Order,
    pub names: Names,
    pub cancel: &'a Cancel,
}

/// The bytes of a figure of the search or a tool. `trace` is the whole search.
pub(super) fn render(
    exploration: &Exploration,
    trace: &Trace,
    order: &Order,
    cancel: &Cancel,
) -> Result<Vec<u8>, ExportError> {
    let &Order { showing, content, format, .. } = order;
    let figure = Figure::new(exploration, trace, order, cancel);
    let has_free_space = content.has_a_free_space();
    let (size, last) = (figure.size(), trace.calls.len());
    let is_a_walk = content == Content::Walk || matches!(showing, Showing::Walk { .. }) && has_free_space;
    let mut aim = exploration.view.aim();
    // All the frames of a walk have one free space.
    let walk = is_a_walk.then(|| figure.paint(Showing::Walk { time: 0.0 }, &mut aim)).transpose()?;
    let mut draw = |surface: &mut dyn Surface, frame: Frame| match &walk {
        None if has_free_space => figure.draw(surface, Some(&figure.paint(frame.showing, &mut aim)?), frame),
        walk => figure.draw(surface, walk.as_ref(), frame),
    };
    let showing = match (showing, &walk) {
        (Showing::Walk { .. }, _) => showing,
        (_, Some(painted)) => Showing::Walk { time: painted.picture.walk.as_ref().map_or(0.0, |walk| walk.longest_at) },
        (Showing::Step(step), None) => Showing::Step(step.min(last)),
        (_, None) => showing,
    };
    if format != Format::Gif {
        let frame = Frame { showing, calls: if let Showing::Question(call) = showing { call - 1 } else { last } };
        return still(format, size, &mut |surface| draw(surface, frame));
    }
    let (frames, hundredths) = if is_a_walk { (usize::from(WALK_FRAMES), 9) } else { (last, 140) };
    let frames = if content == Content::Experiment { 0 } else { frames };
    let mut gif = Gif::new(size)?;
    for step in 0..=frames {
        cancel.check()?;
        let showing = if is_a_walk { Showing::Walk { time: step as f64 / frames as f64 } } else { Showing::Step(step) };
        let frame = Frame { showing, calls: if is_a_walk { last } else { step } };
        gif.add_frame(if step == frames { 300 } else { hundredths }, &mut |surface| draw(surface, frame))?;
    }
    gif.finish()
}

/// The bytes of a figure that does not move.
pub(super) fn still(
    format: Format,
    size: Size,
    draw: &mut dyn FnMut(&mut dyn Surface) -> Drawn,
) -> Result<Vec<u8>, ExportError> {
    match format {
        Format::Svg => formats::svg(size, draw),
        Format::Html => {
            let frame = page::Frame { pictures: vec![page::Picture::drawn(size, draw)?], ..page::Frame::default() };
            Ok(page::write("A figure", &[page::Section { frames: vec![frame], ..page::Section::default() }]))
        }
        Format::Png => formats::png(size, draw),
        Format::Ipe => Ok(ipe::write(&VectorPage::of(size, draw)?).into()),
        Format::Tikz => Ok(tikz::write(&VectorPage::of(size, draw)?).into()),
        Format::Gif => {
            let mut gif = Gif::new(size)?;
            gif.add_frame(300, draw)?;
            gif.finish()
        }
    }
}

pub(super) fn panel(left: usize, top: usize, size: Size) -> Panel {
    let [width, height] = size.as_point();
    Panel::new(Area { left: left as f64, top: top as f64, width, height })
}

/// The curves' names, and the variant that is shown.
pub(super) fn title_of(exploration: &Exploration) -> String {
    let comparison = &exploration.comparison;
    // The stretch names its part, and whether the walkers hop is for the rest of the heading to say.
    let mut details = variants::names(&Variant { part: None, discrete: false, ..comparison.variant().clone() });
    details.extend(comparison.alignment().and_then(|alignment| variants::choice(comparison, alignment)));
    if details.is_empty() {
        exploration.title.clone()
    } else {
        format!("{} ({})", exploration.title, details.join(", "))
    }
}

impl<'a> Figure<'a> {
    pub(super) fn new(exploration: &'a Exploration, trace: &'a Trace, order: &'a Order, cancel: &'a Cancel) -> Self {
        Self { exploration, trace, order, names: Names::new(&exploration.comparison, order.labels.clone()), cancel }
    }

    /// The room for the heading.
    fn top(&self) -> usize {
        if self.order.title.as_deref() == Some("") { 0 } else { HEADING }
    }

    fn size(&self) -> Size {
        match self.order.content {
            Content::Sheet | Content::Walk => Size::new(2 * PANEL.width, self.top() + PANEL.height + CHART_HEIGHT),
            Content::Curves | Content::FreeSpace => Size::new(PANEL.width, self.top() + PANEL.height),
            Content::Pair | Content::CloseUp | Content::Why | Content::Simplification | Content::Experiment => {
                Size::new(2 * PANEL.width, self.top() + PANEL.height)
            }
            Content::Bracket => Size::new(760, self.top() + 400),
        }
    }

    /// Paints the free space, and moves `aim` if the camera follows.
    pub(super) fn paint(&self, showing: Showing, aim: &mut Aim) -> Result<Painted, Cancelled> {
        let Exploration { comparison, settings, view, projection, .. } = self.exploration;
        let pair = comparison.pair();
        let exact = matches!(showing, Showing::Bottleneck | Showing::Walk { .. })
            .then(|| Exact::of(pair, self.cancel))
            .transpose()?;
        let diagram = showing.diagram(pair, *settings, Some(self.trace), exact.as_ref()).ok_or(Cancelled)?;
        let has_own_aim = view.aim() != Aim::default() && !view.swapped;
        let has_close_up = has_own_aim || self.order.content == Content::CloseUp;
        let follows = match has_own_aim {
            true => view.camera == CameraMode::Following && matches!(showing, Showing::Step(_)),
            false => has_close_up,
        };
        let reveal = showing.reveal(Some(self.trace));
        let request = DiagramRequest {
            diagram,
            reveal: match reveal {
                _ if self.order.is_an_exercise => Reveal::Nothing,
                Reveal::Sweep => Reveal::Walk,
                _ => reveal,
            },
            before: showing.before(self.trace).filter(|_| has_close_up && !self.order.is_an_exercise),
            heat_map: view.heat_map,
            aim: if has_close_up { *aim } else { Aim::default() },
            following: follows.then_some(Following {
                projection: *projection,
                // A page, like the screen, shows all of a free space whose cells can be seen.
                most_cells_whole: if self.order.format == Format::Html { Size::new(80, 80) } else { Size::new(1, 1) },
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
        let simplification = showing.question(self.trace).map(|question| question.simplification);
        let picture = match (self.order.content, painted, simplification) {
            (_, Some(painted), _) => &painted.picture,
            (Content::Simplification, _, Some(Simplification::Greedy { spacing })) => {
                return format!("the greedy simplification at μ = {}", lengths.show(spacing));
            }
            (Content::Simplification, ..) => return "nothing is simplified here".into(),
            _ => return search,
        };
        let delta = showing.question(self.trace).map(|question| lengths.show(question.delta)).unwrap_or_default();
        let moment = match showing {
            _ if self.order.is_an_exercise => "is there a monotone path?".into(),
            Showing::Walk { .. } | Showing::Overview { .. } => return "a walk with the shortest leash".into(),
            Showing::Bottleneck => {
                return format!("the bottleneck, at d = {}", lengths.show(picture.request.diagram.radius));
            }
            Showing::Probe(probe) => {
                let verdict =
                    if matches!(picture.evidence, Some(Evidence::Path { .. })) { Verdict::Yes } else { Verdict::No };
                return format!("{verdict} at Δ = {}", lengths.with_digits(lengths.digits.max(6)).show(probe.delta));
            }
            Showing::Question(call) => format!("call {call}, at Δ = {delta}"),
            Showing::Paused { call, .. } => format!("call {call}, held at cell {}", count(picture.cells)),
            Showing::Step(step) => match self.trace.call(step) {
                Some(call) => format!("call {step}, {} at Δ = {delta}", call.verdict),
                None => {
                    format!("{} Δ⁺ = {}", self.trace.first_bound(), lengths.at_most(self.trace.initial.bracket.upper))
                }
            },
        };
        if self.order.content == Content::Sheet { format!("{moment} ({search})") } else { moment }
    }

    fn draw(&self, surface: &mut dyn Surface, painted: Option<&Painted>, Frame { showing, calls }: Frame) -> Drawn {
        let (size, top) = (self.size(), self.top());
        let fitted =
            |text: &str, taken: f64| shortened(text, TEXT + 3.0, (size.width as f64 - 110.0 - taken).max(40.0));
        let heading = match (self.order.title.as_deref(), self.heading(showing, painted)) {
            (Some(title), _) => fitted(title, 0.0),
            _ if self.order.content == Content::Experiment => "One packed curve is enough".into(),
            (None, moment) => {
                format!("{}: {moment}", fitted(&title_of(self.exploration), text_width(&moment, TEXT + 3.0)))
            }
        };
        if top > 0 {
            surface.text(Role::Text, TEXT + 3.0, Align::Left, [84.0, 24.0], &heading)?;
        }
        let [left, right] = [0, PANEL.width].map(|left| panel(left, top, PANEL));
        if self.order.content == Content::Experiment {
            let [first, second] = experiment::charts(experiment::VERTICES, self.cancel)?;
            teaching::chart(surface, left, &first, self.cancel)?;
            return teaching::chart(surface, right, &second, self.cancel);
        } else if self.order.content == Content::Simplification {
            let how = showing.question(self.trace).map_or(Simplification::None, |question| question.simplification);
            return teaching::simplification(surface, [left, right], self.exploration, how, &self.names, self.cancel);
        }
        let mut chart = panel(0, top, Size::new(size.width, size.height - top));
        if let Some(painted) = painted {
            let panels = self.panels(painted, showing);
            match self.order.content {
                Content::Curves => return panels.curves(surface, left, self.cancel),
                Content::FreeSpace => return panels.free_space(surface, left, self.cancel),
                _ => panels.curves(surface, left, self.cancel)?,
            }
            panels.free_space(surface, right, self.cancel)?;
            if matches!(self.order.content, Content::CloseUp | Content::Pair) {
                return Ok(());
            }
            chart = panel(0, self.top() + PANEL.height, Size::new(size.width, CHART_HEIGHT));
        }
        self.chart(surface, chart, painted, showing, calls)
    }

    pub(super) fn panels(&'a self, Painted { picture, polygons }: &'a Painted, showing: Showing) -> StepPanels<'a> {
        StepPanels {
            exploration: self.exploration,
            names: &self.names,
            picture,
            question: showing.question(self.trace),
            polygons: polygons.as_deref(),
            walkers: if let Showing::Walk { time } = showing {
                picture.walk.as_ref().map(|walk| walk.at(time))
            } else {
                None
            },
            overview: None,
        }
    }

    /// The leash over a walk, or else the bracket over the first `calls`.
    pub(super) fn chart(
        &self,
        surface: &mut dyn Surface,
        chart: Panel,
        painted: Option<&Painted>,
        showing: Showing,
        calls: usize,
    ) -> Drawn {
        match (showing, painted.and_then(|painted| painted.picture.walk.as_ref())) {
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

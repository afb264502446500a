//! Composes panels into a figure or an animation.

use super::ExportError;
use std::path::Path;

use super::axes::{Panel, TEXT, shortened};
use super::bracket;
use super::formats::{self, Gif};
use super::panels::StepPanels;
use super::surface::{Align, Area, Drawn, Surface};
use crate::cancel::{Cancel, Cancelled};
use crate::explain::numbers::significant;
use crate::explain::{Exact, Trace};
use crate::picture::{Diagram, DiagramPainter, DiagramPicture, DiagramRequest, Reveal, Role, Size, Stroke};
use crate::store::Exploration;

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
enum When {
    Step { step: usize, shown: usize },
    Time(f64),
}

struct Figure<'a> {
    exploration: &'a Exploration,
    trace: &'a Trace,
    content: Content,
    cancel: &'a Cancel,
}

/// The bytes of a figure of the exploration's current call. `trace` is the whole search.
pub(crate) fn render(
    exploration: &Exploration,
    trace: &Trace,
    content: Content,
    format: Format,
    cancel: &Cancel,
) -> Result<Vec<u8>, ExportError> {
    let figure = Figure { exploration, trace, content, cancel };
    let (size, last) = (figure.size(), trace.calls.len());
    let pair = exploration.comparison.pair();
    let walk = (content == Content::Walk)
        .then(|| figure.paint(Exact::of(pair, cancel)?.diagram(pair), Reveal::Walk))
        .transpose()?;
    let frame = |surface: &mut dyn Surface, when: When| match (when, &walk) {
        (When::Step { step, .. }, _) if content != Content::Bracket => {
            let (diagram, reveal) = trace.view(step);
            figure.draw(
                surface,
                Some(&figure.paint(diagram, if reveal == Reveal::Sweep { Reveal::Walk } else { reveal })?),
                when,
            )
        }
        _ => figure.draw(surface, walk.as_ref(), when),
    };
    let peak = walk.as_ref().map(|painted| painted.picture.walk.as_ref().map_or(0.0, |walk| walk.longest_at));
    let still = peak.map_or(When::Step { step: exploration.call.min(last), shown: last }, When::Time);
    match format {
        Format::Svg => formats::svg(size, &mut |surface| frame(surface, still)),
        Format::Png => formats::png(size, &mut |surface| frame(surface, still)),
        Format::Gif => {
            let (frames, hundredths) = if walk.is_some() { (usize::from(WALK_FRAMES), 9) } else { (last, 140) };
            let mut gif = Gif::new(size)?;
            for step in 0..=frames {
                cancel.check()?;
                let when = if walk.is_some() {
                    When::Time(step as f64 / frames as f64)
                } else {
                    When::Step { step, shown: step }
                };
                gif.add_frame(if step == frames { 300 } else { hundredths }, &mut |surface| frame(surface, when))?;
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

    fn paint(&self, diagram: Diagram, reveal: Reveal) -> Result<Painted, Cancelled> {
        let view = self.exploration.view;
        let request = DiagramRequest {
            diagram,
            reveal,
            heat_map: view.heat_map,
            camera: view.free_space,
            size: panel(0, 0, PANEL).plot.size(2.0),
        };
        let mut painter = DiagramPainter::new(self.exploration.comparison.pair(), diagram);
        let picture = painter.paint(request, self.cancel, &mut |_| {})?;
        Ok(Painted { polygons: painter.polygons(&picture, MOST_SHAPED_CELLS, self.cancel)?, picture })
    }

    fn heading(&self, when: When) -> String {
        let (settings, lengths) = (self.trace.settings, self.trace.lengths());
        let When::Step { step, .. } = when else { return "a walk with the shortest leash".into() };
        let scaled =
            Some(settings.budget_scale).filter(|&scale| scale != 1.0 && settings.driver == crate::Driver::Fallible);
        let scaled = scaled.map(|scale| format!(", budget × {}", significant(scale, 3))).unwrap_or_default();
        let search = format!("{}, ε = {}{scaled}", settings.driver, significant(settings.eps, 3));
        let moment = match self.trace.call(step) {
            Some(call) => format!("call {step}, {} at Δ = {}", call.verdict, lengths.show(call.question.delta)),
            None => format!("greedy bound Δ⁺ = {}", lengths.show(self.trace.initial.bracket.upper)),
        };
        match self.content {
            Content::Bracket => search,
            Content::Sheet => format!("{moment} ({search})"),
            _ => moment,
        }
    }

    fn draw(&self, surface: &mut dyn Surface, painted: Option<&Painted>, when: When) -> Drawn {
        let (size, heading) = (self.size(), self.heading(when));
        let room = size.width as f64 - 110.0 - super::surface::text_width(&heading, TEXT + 3.0);
        let title = shortened(&self.exploration.title, TEXT + 3.0, room.max(40.0));
        surface.text(Role::Text, TEXT + 3.0, Align::Left, [84.0, 24.0], &format!("{title}: {heading}"))?;
        let mut chart = panel(0, HEADING, Size::new(size.width, size.height - HEADING));
        if let Some(Painted { picture, polygons }) = painted {
            let walkers =
                if let When::Time(time) = when { picture.walk.as_ref().map(|walk| walk.at(time)) } else { None };
            let panels = StepPanels { exploration: self.exploration, picture, polygons: polygons.as_deref(), walkers };
            match self.content {
                Content::Curves => return panels.curves(surface, panel(0, HEADING, PANEL), self.cancel),
                Content::FreeSpace => return panels.free_space(surface, panel(0, HEADING, PANEL), self.cancel),
                _ => panels.curves(surface, panel(0, HEADING, PANEL), self.cancel)?,
            }
            panels.free_space(surface, panel(PANEL.width, HEADING, PANEL), self.cancel)?;
            chart = panel(0, HEADING + PANEL.height, Size::new(size.width, CHART_HEIGHT));
        }
        match (when, painted.and_then(|painted| painted.picture.walk.as_ref())) {
            (When::Step { step, shown }, _) => {
                bracket::bracket(surface, chart, self.trace, shown, painted.map(|_| step))
            }
            (When::Time(time), Some(walk)) => {
                bracket::leash_over_time(surface, chart, &self.exploration.comparison, walk, time)
            }
            (When::Time(_), None) => Ok(()),
        }
    }
}

//! Composes panels into a figure or an animation.

use std::path::Path;

use super::axes::{Panel, TEXT, shortened};
use super::bracket;
use super::formats::{self, Gif};
use super::panels::Moment;
use super::paper::{Align, Area, Drawn, Paper};
use crate::cancel::{Cancel, Cancelled};
use crate::explain::numbers::significant;
use crate::explain::{Exact, Story};
use crate::picture::{Reveal, Role, Size, SpaceRequest, SpaceScene, Stage, Stroke, Studio};
use crate::store::Exploration;

const PANEL: Size = Size { width: 560, height: 580 };
const STRIP_HEIGHT: usize = 290;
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

#[derive(Debug, thiserror::Error)]
pub(crate) enum ExportError {
    #[error("a figure's name must end in .svg, .png or .gif")]
    Extension,
    #[error("cannot draw the figure: {0}")]
    Drawing(String),
    #[error("cancelled")]
    Cancelled,
}

impl From<Cancelled> for ExportError {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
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
    scene: SpaceScene,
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
    story: &'a Story,
    content: Content,
    cancel: &'a Cancel,
}

/// The bytes of a figure of the exploration's current call. `story` is the whole search.
pub(crate) fn render(
    exploration: &Exploration,
    story: &Story,
    content: Content,
    format: Format,
    cancel: &Cancel,
) -> Result<Vec<u8>, ExportError> {
    let figure = Figure { exploration, story, content, cancel };
    let (size, last) = (figure.size(), story.calls.len());
    let pair = exploration.comparison.pair();
    let walk = (content == Content::Walk)
        .then(|| figure.paint(Exact::of(pair, cancel)?.stage(pair), Reveal::Walk))
        .transpose()?;
    let frame = |paper: &mut dyn Paper, when: When| match (when, &walk) {
        (When::Step { step, .. }, _) if content != Content::Bracket => {
            let (stage, reveal) = story.view(step);
            figure.draw(
                paper,
                Some(&figure.paint(stage, if reveal == Reveal::Sweep { Reveal::Walk } else { reveal })?),
                when,
            )
        }
        _ => figure.draw(paper, walk.as_ref(), when),
    };
    let peak = walk.as_ref().map(|painted| painted.scene.walk.as_ref().map_or(0.0, |walk| walk.longest_at));
    let still = peak.map_or(When::Step { step: exploration.call.min(last), shown: last }, When::Time);
    match format {
        Format::Svg => formats::svg(size, &mut |paper| frame(paper, still)),
        Format::Png => formats::png(size, &mut |paper| frame(paper, still)),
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
                gif.add_frame(if step == frames { 300 } else { hundredths }, &mut |paper| frame(paper, when))?;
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
            Content::Sheet | Content::Walk => Size::new(2 * PANEL.width, HEADING + PANEL.height + STRIP_HEIGHT),
            Content::Curves | Content::FreeSpace => Size::new(PANEL.width, HEADING + PANEL.height),
            Content::Bracket => Size::new(760, HEADING + 400),
        }
    }

    fn paint(&self, stage: Stage, reveal: Reveal) -> Result<Painted, Cancelled> {
        let view = self.exploration.view;
        let request = SpaceRequest {
            stage,
            reveal,
            heat_map: view.heat_map,
            camera: view.free_space,
            size: panel(0, 0, PANEL).plot.size(2.0),
        };
        let mut studio = Studio::new(self.exploration.comparison.pair(), stage);
        let scene = studio.paint(request, self.cancel, &mut |_| {})?;
        Ok(Painted { polygons: studio.polygons(&scene, MOST_SHAPED_CELLS, self.cancel)?, scene })
    }

    fn heading(&self, when: When) -> String {
        let (settings, lengths) = (self.story.settings, self.story.lengths());
        let When::Step { step, .. } = when else { return "a walk with the shortest leash".into() };
        let scaled =
            Some(settings.budget_scale).filter(|&scale| scale != 1.0 && settings.driver == crate::Driver::Fallible);
        let scaled = scaled.map(|scale| format!(", budget × {}", significant(scale, 3))).unwrap_or_default();
        let search = format!("{}, ε = {}{scaled}", settings.driver, significant(settings.eps, 3));
        let moment = match self.story.call(step) {
            Some(call) => format!("call {step}, {} at Δ = {}", call.verdict, lengths.show(call.question.delta)),
            None => format!("greedy bound Δ⁺ = {}", lengths.show(self.story.opening.bracket.upper)),
        };
        match self.content {
            Content::Bracket => search,
            Content::Sheet => format!("{moment} ({search})"),
            _ => moment,
        }
    }

    fn draw(&self, paper: &mut dyn Paper, painted: Option<&Painted>, when: When) -> Drawn {
        let (size, heading) = (self.size(), self.heading(when));
        let room = size.width as f64 - 110.0 - super::paper::text_width(&heading, TEXT + 3.0);
        let title = shortened(&self.exploration.title, TEXT + 3.0, room.max(40.0));
        paper.text(Role::Text, TEXT + 3.0, Align::Left, [84.0, 24.0], &format!("{title}: {heading}"))?;
        let mut strip = panel(0, HEADING, Size::new(size.width, size.height - HEADING));
        if let Some(Painted { scene, polygons }) = painted {
            let walkers =
                if let When::Time(time) = when { scene.walk.as_ref().map(|walk| walk.at(time)) } else { None };
            let moment = Moment { exploration: self.exploration, scene, polygons: polygons.as_deref(), walkers };
            match self.content {
                Content::Curves => return moment.curves(paper, panel(0, HEADING, PANEL), self.cancel),
                Content::FreeSpace => return moment.free_space(paper, panel(0, HEADING, PANEL), self.cancel),
                _ => moment.curves(paper, panel(0, HEADING, PANEL), self.cancel)?,
            }
            moment.free_space(paper, panel(PANEL.width, HEADING, PANEL), self.cancel)?;
            strip = panel(0, HEADING + PANEL.height, Size::new(size.width, STRIP_HEIGHT));
        }
        match (when, painted.and_then(|painted| painted.scene.walk.as_ref())) {
            (When::Step { step, shown }, _) => bracket::bracket(paper, strip, self.story, shown, painted.map(|_| step)),
            (When::Time(time), Some(walk)) => {
                bracket::leash_over_time(paper, strip, &self.exploration.comparison, walk, time)
            }
            (When::Time(_), None) => Ok(()),
        }
    }
}

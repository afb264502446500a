//! From what a person asks to see of an exploration to the search, the call and the figure that show it.

use super::{Content, ExportError, Format, Order, render};
use crate::explain::{Probe, Showing, Trace};
use crate::geometry::Both;
use crate::input::printable;
use crate::picture::{Aim, CameraMode};
use crate::store::Exploration;
use crate::{Options, Search, Verdict, search};

/// A figure of an exploration. The fields are the flags of `leash plot`.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Plot {
    /// By default the sheet, or with `delta` or `exercise` the pair.
    pub content: Option<Content>,
    /// The call to show; 0 is the first upper bound. By default the last Yes, or a saved exploration's own.
    pub call: Option<usize>,
    /// In place of a call, the free space of the original curves at exactly this length.
    pub delta: Option<f64>,
    /// Leaves out the path, the reachable part and the verdict.
    pub exercise: bool,
    /// Colours the free space by the length of the leash.
    pub heat_map: bool,
    /// In place of the usual heading; an empty one leaves it out.
    pub title: Option<String>,
    /// What the legend calls P and Q.
    pub labels: Option<[String; 2]>,
}

impl Plot {
    fn content(&self, format: Format) -> Result<Content, ExportError> {
        let is_of_one_length = (self.delta.is_some() || self.exercise) && format != Format::Html;
        let content = self.content.unwrap_or(if is_of_one_length { Content::Pair } else { Content::Sheet });
        let can_be_set =
            matches!(content, Content::Pair | Content::Curves | Content::FreeSpace) && format != Format::Gif;
        if self.exercise && !can_be_set && format != Format::Html { Err(ExportError::Exercise) } else { Ok(content) }
    }

    /// The bytes of its file. Of `options`, only the cancelling and the progress are used.
    pub fn draw(&self, exploration: &Exploration, format: Format, options: Options) -> Result<Vec<u8>, ExportError> {
        let content = self.content(format)?;
        let options = Options::default().with_cancel(options.cancel).with_progress(options.progress);
        let mut exploration = exploration.aligned(options)?;
        exploration.view.heat_map |= self.heat_map;
        let mut search = Search::new(exploration.comparison.pair(), exploration.settings);
        if self.delta.is_none() || matches!(content, Content::Sheet | Content::Bracket) && format != Format::Html {
            search::finish(&mut search, &options)?;
        }
        let calls = search.calls();
        exploration.call = match self.call {
            Some(call) if call > calls.len() => return Err(ExportError::NoSuchCall { call, last: calls.len() }),
            Some(call) => call,
            None if exploration.call > 0 => exploration.call,
            None if format == Format::Html && content == Content::Sheet => 0,
            None => calls.iter().rposition(|call| call.verdict == Verdict::Yes).map_or(calls.len(), |index| index + 1),
        };
        // Only a saved exploration has a close-up to keep.
        if exploration.view.aim() == Aim::default() {
            exploration.view.camera = CameraMode::Held;
        }
        let order = Order {
            showing: self.showing(&exploration, content)?,
            content,
            format,
            is_an_exercise: self.exercise,
            title: self.title.as_deref().map(printable),
            labels: self.labels.as_ref().map(|[p, q]| Both { p: printable(p), q: printable(q) }),
        };
        render(&exploration, &Trace::of(&exploration.comparison, exploration.settings, &search), &order, options.cancel)
    }

    fn showing(&self, exploration: &Exploration, content: Content) -> Result<Showing, ExportError> {
        let shows_why = content == Content::Why
            || exploration.variant.discrete && self.call.is_none() && content.has_a_free_space();
        if !shows_why {
            let probe = self.delta.map(Probe::at).or(exploration.probe).filter(|_| self.call.is_none());
            Ok(probe.map_or(Showing::Step(exploration.call), Showing::Probe))
        } else if self.delta.is_some() || self.exercise {
            Err(ExportError::OneLength)
        } else if exploration.variant.has_an_overview() {
            Ok(Showing::Overview { share: 1.0 })
        } else {
            Err(ExportError::NoOverview)
        }
    }
}

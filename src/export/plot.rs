//! From what a person asks to see of an exploration to the search, the call and the figure that show it.

use super::{Content, ExportError, Format, Order, render};
use crate::explain::{Inside, Moment, Probe, Tool, Trace};
use crate::geometry::Both;
use crate::input::printable;
use crate::store::{Exploration, StepName};
use crate::{Options, Search, Verdict, search};

/// A figure of an exploration. The fields are the flags of `leash plot`.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Plot {
    /// By default the sheet, with `delta` or `exercise` the pair, and for a step or a saved tool with a table the screen.
    pub content: Option<Content>,
    /// The call to show; 0 is the first upper bound. By default the last Yes, or a saved exploration's own.
    pub call: Option<usize>,
    /// A step inside that call, or inside the probe at `delta`.
    pub step: Option<StepName>,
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
    fn content(&self, &Exploration { tool, moment, .. }: &Exploration, format: Format) -> Result<Content, ExportError> {
        let is_of_one_length = (self.delta.is_some() || self.exercise) && format != Format::Html;
        let has_a_report = matches!(tool, Tool::Bottleneck | Tool::Slow(_) | Tool::Edit(_)) && self.call.is_none();
        let content = match self.content {
            Some(content) => content,
            None if self.step.is_some()
                || moment.inside.is_some() && self.call.is_none() && self.delta.is_none() && !self.exercise =>
            {
                Content::Screen
            }
            None if is_of_one_length => Content::Pair,
            None if has_a_report => Content::Screen,
            None => Content::Sheet,
        };
        let can_be_set =
            matches!(content, Content::Pair | Content::Curves | Content::FreeSpace) && format != Format::Gif;
        if self.exercise && !can_be_set && format != Format::Html { Err(ExportError::Exercise) } else { Ok(content) }
    }

    /// The bytes of its file. Of `options`, only the cancelling and the progress are used.
    pub fn draw(&self, exploration: &Exploration, format: Format, options: Options) -> Result<Vec<u8>, ExportError> {
        let content = self.content(exploration, format)?;
        let options = Options::default().with_cancel(options.cancel).with_progress(options.progress);
        let mut exploration = exploration.aligned(options)?;
        exploration.view.heat_map |= self.heat_map;
        let mut search = Search::new(exploration.comparison.pair(), exploration.settings);
        if self.delta.is_none()
            || matches!(content, Content::Sheet | Content::Bracket | Content::Screen) && format != Format::Html
        {
            search::finish(&mut search, &options)?;
        }
        let calls = search.calls();
        let call = match self.call {
            Some(call) if call > calls.len() => return Err(ExportError::NoSuchCall { call, last: calls.len() }),
            Some(call) => call,
            None if exploration.moment != Moment::default() || exploration.tool.is(Tool::GUESS) => {
                exploration.moment.call
            }
            None if format == Format::Html && content == Content::Sheet => 0,
            None => calls.iter().rposition(|call| call.verdict == Verdict::Yes).map_or(calls.len(), |index| index + 1),
        };
        exploration.tool = self.tool(&exploration, content)?;
        let keeps_the_step = self.call.is_none() && self.delta.is_none();
        exploration.moment = Moment { call, inside: exploration.moment.inside.filter(|_| keeps_the_step) };
        let trace = Trace::of(&exploration.comparison, exploration.settings, &search);
        if let Some(step) = self.step {
            exploration.moment.inside = Some(self.inside(step, &exploration, &trace)?);
        }
        let order = Order {
            content,
            format,
            is_an_exercise: self.exercise,
            needs_its_step: self.step.is_some(),
            title: self.title.as_deref().map(printable),
            labels: self.labels.as_ref().map(|[p, q]| Both { p: printable(p), q: printable(q) }),
        };
        render(&exploration, trace, &order, options.cancel)
    }

    fn inside(&self, step: StepName, exploration: &Exploration, trace: &Trace) -> Result<Inside, ExportError> {
        let refusal = |why: String| Err(ExportError::NoSuchStep { step, why });
        let call = exploration.moment.call.min(trace.calls.len());
        let parts = match exploration.tool {
            _ if self.exercise => return refusal("an exercise has no steps".into()),
            Tool::Search => trace.parts(call),
            Tool::Probe(probe) => probe.parts(),
            _ => return refusal("only a call and a probe have steps".into()),
        };
        if !step.is_among(parts) {
            return refusal(format!(
                "here there is only: {}",
                Vec::from_iter(parts.iter().map(|part| part.title())).join(", ")
            ));
        }
        Ok(step.inside(call, exploration.settings.driver).among(parts))
    }

    fn tool(&self, exploration: &Exploration, content: Content) -> Result<Tool, ExportError> {
        let is_of_hops = exploration.variant.discrete && self.call.is_none() && content.has_a_free_space();
        if content != Content::Why && !is_of_hops {
            let own = self.delta.map(Probe::at).map_or(exploration.tool, Tool::Probe);
            Ok(if self.call.is_some() { Tool::Search } else { own })
        } else if self.delta.is_some() || self.exercise {
            Err(ExportError::OneLength)
        } else if !exploration.variant.has_an_overview() {
            Err(ExportError::NoOverview)
        } else {
            Ok(if exploration.tool.is(Tool::OVERVIEW) { exploration.tool } else { Tool::OVERVIEW })
        }
    }
}

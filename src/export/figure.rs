//! A figure or an animation of an exploration: which panels of its scene are taken, and how they are arranged.

use super::formats::Gif;
use super::scene::Sheet;
use super::staging::{CHART_HEIGHT, PANEL, Stage, Staged, title_of};
use super::surface::{TEXT, shortened, text_width};
use super::{Content, ExportError, Format, Order, page, slides};
use crate::Driver;
use crate::cancel::Cancel;
use crate::explain::inside::Progress;
use crate::explain::numbers::{count, significant};
use crate::explain::scene::{Panel, Scene};
use crate::explain::shown::{CurvesKey, CurvesPicture, bare_curves, charts};
use crate::explain::tour::experiment;
use crate::explain::{Aspect, Inside, Moment, Tool, Trace};
use crate::geometry::{Side, Simplification};
use crate::picture::{Aim, Size};
use crate::store::{Exploration, StepName};

const WALK_FRAMES: usize = 72;

/// The bytes of a figure. `exploration` is aligned, and `trace` is its whole search.
pub(crate) fn render(
    exploration: &Exploration,
    trace: Trace,
    order: &Order,
    cancel: &Cancel,
) -> Result<Vec<u8>, ExportError> {
    let mut figure =
        Figure { stage: Stage::new(exploration, trace, order, cancel)?, order, title: title_of(exploration) };
    let Exploration { moment, mut tool, .. } = *exploration;
    if let Some(inside @ Inside { step: Some(wanted), .. }) = moment.inside.filter(|_| order.needs_its_step)
        && let Some(Progress { number: last, .. }) =
            figure.stage.at(moment, tool)?.progress.filter(|own| own.number < wanted)
    {
        return Err(ExportError::NoSuchStep {
            step: StepName::of(inside),
            why: format!("that part ends with step {last}"),
        });
    }
    if order.is_a_page() {
        let section = slides::section(&mut figure.stage)?;
        return Ok(page::write(order.title.as_ref().unwrap_or(&figure.title), &[section]));
    }
    if order.content == Content::Walk && !tool.is(Tool::WALK) && !tool.is(Tool::OVERVIEW) {
        tool = Tool::Walk { time: figure.stage.at(Moment::default(), Tool::WALK)?.longest_at };
    }
    let moves = order.format == Format::Gif
        && !matches!(order.content, Content::Experiment | Content::Cost)
        && !tool.is(Tool::OVERVIEW);
    if moves {
        return figure.animation(moment, tool);
    }
    // A question is not answered by the chart under it.
    let calls = if tool.is(Tool::GUESS) { moment.call } else { usize::MAX };
    figure.sheet(moment, tool, calls.min(figure.stage.trace.calls.len()))?.write(order.format, cancel)
}

struct Figure<'a> {
    stage: Stage<'a>,
    order: &'a Order,
    title: String,
}

impl Figure<'_> {
    /// Of the steps up to `moment`, a walk, or the calls.
    fn animation(&mut self, moment: Moment, tool: Tool) -> Result<Vec<u8>, ExportError> {
        let steps = slides::steps(&mut self.stage, moment, tool, -(WALK_FRAMES as i64)..=0)?;
        let is_a_walk = tool.is(Tool::WALK) && self.order.content.has_a_free_space();
        let (last, hundredths) = match steps.len() {
            0 if is_a_walk => (WALK_FRAMES, 9),
            0 => (self.stage.trace.calls.len(), 140),
            count => (count - 1, 100),
        };
        let mut frame = |index: usize| match steps.get(index) {
            Some(&step) => self.sheet(step, tool, moment.call.min(self.stage.trace.calls.len())),
            None if is_a_walk => self.sheet(Moment::default(), Tool::Walk { time: index as f64 / last as f64 }, 0),
            None => self.sheet(Moment::of_call(index), Tool::Search, index),
        };
        let mut gif = Gif::new(frame(0)?.size())?;
        for index in 0..=last {
            let sheet = frame(index)?;
            let delay = if index == last { 300 } else { hundredths };
            gif.add_frame(delay, &mut |surface| sheet.draw(surface, &Cancel::default()))?;
        }
        gif.finish()
    }

    /// With so many `calls` in its bracket.
    fn sheet(&mut self, moment: Moment, tool: Tool, calls: usize) -> Result<Sheet, ExportError> {
        self.stage.cancel.check()?;
        let (trace, content) = (self.stage.trace.clone(), self.order.content);
        let of_panels = |panels: Vec<Panel>| Scene { panels, ..Scene::default() };
        let mut sheet = Sheet { heading: String::new(), scene: Scene::default(), each: PANEL, below: None };
        let caption = match content {
            Content::Experiment => {
                sheet.scene = of_panels(experiment::charts(experiment::VERTICES, self.stage.cancel)?.into());
                sheet.heading = self.order.title.clone().unwrap_or("One packed curve is enough".into());
                return Ok(sheet);
            }
            Content::Bracket => {
                (sheet.scene, sheet.each) =
                    (of_panels(vec![charts::bracket(&trace, calls, None)]), Size::new(760, 400));
                self.settings()
            }
            Content::Cost => {
                let tool =
                    if matches!(tool, Tool::Slow(Aspect::Growth { .. })) { tool } else { Tool::Slow(Aspect::GROWTH) };
                let Staged { mut scene, .. } = self.stage.at(Moment::default(), tool)?;
                (sheet.scene, sheet.each) = (of_panels(scene.panels.split_off(2)), Size::new(760, 520));
                "every driver, beside the table and the theorem".into()
            }
            Content::Simplification => {
                let question = match tool {
                    Tool::Probe(probe) => probe.question(trace.settings),
                    _ => trace.question(moment.call.min(trace.calls.len())),
                };
                let how = question.map_or(Simplification::None, |question| question.simplification);
                sheet.scene = of_panels(vec![self.curves("Before", Simplification::None)?, self.curves("After", how)?]);
                match how {
                    Simplification::Greedy { spacing } => {
                        format!("the greedy simplification at μ = {}", trace.lengths().show(spacing))
                    }
                    Simplification::None => "nothing is simplified here".into(),
                }
            }
            _ => {
                let Staged { scene, caption, .. } = self.stage.at(moment, tool)?;
                self.arrange(scene, calls, &mut sheet);
                let has_settings =
                    matches!(content, Content::Sheet | Content::Screen) && self.stage.request.pictured_call().is_some();
                if has_settings { format!("{caption} ({})", self.settings()) } else { caption }
            }
        };
        let room = (sheet.size().width as f64 - 110.0 - text_width(&caption, TEXT + 3.0)).max(40.0);
        let usual = || format!("{}: {caption}", shortened(&self.title, TEXT + 3.0, room));
        sheet.heading = self.order.title.clone().unwrap_or_else(usual);
        Ok(sheet)
    }

    /// Puts on `sheet` what was ordered of `scene`.
    fn arrange(&self, mut scene: Scene, calls: usize, sheet: &mut Sheet) {
        let (content, request) = (self.order.content, &self.stage.request);
        if content == Content::Screen && (self.order.format != Format::Gif || request.inside().is_some()) {
            sheet.scene = scene;
            return;
        }
        let third = scene.panels.pop();
        let below = match request.tool {
            _ if !matches!(content, Content::Sheet | Content::Walk | Content::Screen) => None,
            Tool::Overview { .. } => None,
            Tool::Walk { .. } => third,
            _ => Some(charts::bracket(&self.stage.trace, calls, request.pictured_call().filter(|&call| call <= calls))),
        };
        sheet.below = below.map(|panel| (panel, CHART_HEIGHT));
        sheet.scene.panels = match content {
            Content::Curves => scene.panels[..1].into(),
            Content::FreeSpace => scene.panels[1..].into(),
            _ => scene.panels,
        };
    }

    fn curves(&self, title: &str, simplification: Simplification) -> Result<Panel, ExportError> {
        let request = &self.stage.request;
        let whole = CurvesKey::whole(request.subject.clone(), request.projection, request.viewport.curves);
        let aim = Aim { curves: request.view.curves, free_space: None };
        let key = CurvesKey { simplification, aim, dot: request.viewport.dot / 2.0, ..whole };
        let painted = CurvesPicture::paint(&key, None, self.stage.cancel)?;
        let [p, q] = Side::BOTH.map(|side| count(painted.drawing.curves[side].curve.vertex_count()));
        let mut panel = bare_curves(&format!("{title}: {p} and {q} vertices"), &request.subject.0, &painted);
        self.stage.name_the_curves(&mut panel);
        Ok(panel)
    }

    fn settings(&self) -> String {
        let settings = self.stage.trace.settings;
        let scaled = Some(settings.budget_scale).filter(|&scale| scale != 1.0 && settings.driver == Driver::Fallible);
        let scaled = scaled.map(|scale| format!(", budget × {}", significant(scale, 3))).unwrap_or_default();
        format!("{}, ε = {}{scaled}", settings.driver, significant(settings.eps, 3))
    }
}

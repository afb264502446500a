//! The tour or a lesson as a page, and one stop as a figure.

use std::ops::Range;

use rayon::prelude::*;

use super::page::{self, Frame, Section, Slider};
use super::scene::Sheet;
use super::staging::{Stage, viewport};
use super::{Content, ExportError, Format, Order, slides};
use crate::cancel::{Cancel, Cancelled};
use crate::explain::Moment;
use crate::explain::tour::{Handout, InView, Input, Lab, OnPaper, Panels, STOPS, Stop, Visit};
use crate::picture::{Aim, Size};
use crate::store::{Exploration, Lesson};

fn panel_size(stop: &Stop) -> Size {
    Size::new(if stop.panels == Panels::One { 640 } else { 560 }, 440)
}

fn lab(stop: &Stop, exploration: &Exploration, cancel: &Cancel) -> Result<Lab, Cancelled> {
    let in_view = InView { viewport: viewport(panel_size(stop)), aim: Aim::default(), selected: None };
    Lab::new(&exploration.comparison, exploration.settings, in_view, cancel)
}

/// The explorer's own scenes.
fn explored(exploration: &Exploration, cancel: &Cancel) -> Result<Section, ExportError> {
    let (exploration, trace) = exploration.searched(cancel)?;
    slides::section(&mut Stage::new(&exploration, trace, &Order::new(Content::Screen, Format::Html), cancel)?)
}

fn section(visit: &Visit, exploration: &Exploration, cancel: &Cancel) -> Result<Section, ExportError> {
    let (index, stop) = (visit.index, &STOPS[visit.index]);
    let mut lab = lab(stop, exploration, cancel)?;
    let body = if stop.panels == Panels::Explorer {
        Section {
            words: (stop.scene)(&mut lab, &Input::default())?.words,
            ..explored(
                &Exploration { moment: Moment::of_call(exploration.moment.call.max(1)), ..exploration.clone() },
                cancel,
            )?
        }
    } else {
        let Handout { inputs, first, slides } = Handout::of(stop, &mut lab)?.opening_on(&visit.input);
        let frames = inputs
            .iter()
            .map(|input| Frame::of((stop.scene)(&mut lab, input)?, panel_size(stop), cancel))
            .collect::<Result<_, _>>()?;
        let is_stacked = matches!(stop.on_paper, OnPaper::Stacked(_)) && visit.input == Input::default();
        let slider = (!is_stacked).then_some(Slider { name: slides, first });
        Section { frames, slider, ..Section::default() }
    };
    let chapter =
        (stop.chapter.stops().start == index).then(|| format!("{}. {}", stop.chapter.number(), stop.chapter.title()));
    Ok(Section { chapter, heading: format!("{} {}", Stop::number(index), stop.heading()), ..body })
}

const TITLE: &str = "A tour of the Fréchet distance";

/// `stops` are indices into [`STOPS`].
pub(crate) fn page_of_the_tour(stops: Range<usize>, cancel: &Cancel) -> Result<Vec<u8>, ExportError> {
    let sections = stops
        .into_par_iter()
        .map(|index| section(&Visit { index, input: Input::default() }, &Exploration::of_stop(&STOPS[index]), cancel));
    Ok(page::write(TITLE, &sections.collect::<Result<Vec<_>, _>>()?))
}

pub(crate) fn page_of_a_lesson(lesson: &Lesson, cancel: &Cancel) -> Result<Vec<u8>, ExportError> {
    let sections = lesson.stops.par_iter().enumerate().map(|(index, stop)| {
        let texts = stop.texts.clone();
        let mut body = match &stop.visit {
            Some(visit) => section(visit, &stop.exploration, cancel)?,
            None => explored(&stop.exploration, cancel)?,
        };
        // Leash's own sentences could give the answer away, and at a stop of the tour the lecturer's replace them.
        if !texts.question.is_empty() || stop.visit.is_some() && !texts.words.is_empty() {
            body.frames.iter_mut().for_each(|frame| frame.words.clear());
        }
        Ok(Section {
            heading: format!("{}. {}", index + 1, texts.title),
            chapter: None,
            words: if texts.words.is_empty() { body.words } else { texts.words },
            question: texts.question,
            answer: texts.answer,
            ..body
        })
    });
    Ok(page::write(&lesson.title, &sections.collect::<Result<Vec<_>, ExportError>>()?))
}

/// A stop of the tour, on the curves of `exploration`.
pub(crate) fn figure_of_a_stop(
    visit: &Visit,
    exploration: &Exploration,
    format: Format,
    cancel: &Cancel,
) -> Result<Vec<u8>, ExportError> {
    if format == Format::Html {
        return Ok(page::write(TITLE, &[section(visit, exploration, cancel)?]));
    }
    let stop = &STOPS[visit.index];
    let scene = (stop.scene)(&mut lab(stop, exploration, cancel)?, &visit.input)?;
    Sheet { heading: stop.heading(), scene, each: panel_size(stop), below: None }.write(format, cancel)
}

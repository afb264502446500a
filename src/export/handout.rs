//! The tour or a lesson as a page, and one stop as a figure.

use std::ops::Range;

use rayon::prelude::*;

use super::axes::TEXT;
use super::figure::{HEADING, panel, still};
use super::page::{self, Frame, Picture, Section, Slider};
use super::scene::{self, LINE_HEIGHT};
use super::surface::{Align, Area, Surface, text_width};
use super::{Content, ExportError, Format, Order, steps};
use crate::cancel::{Cancel, Cancelled};
use crate::explain::Showing;
use crate::explain::numbers::unbroken;
use crate::explain::scene::Scene;
use crate::explain::tour::{Handout, Input, Lab, OnPaper, Panels, STOPS, Stop, Viewport};
use crate::picture::{Role, Size};
use crate::store::{Exploration, Lesson};

fn panel_size(stop: &Stop) -> Size {
    Size::new(if stop.panels == Panels::One { 640 } else { 560 }, 440)
}

fn lab(stop: &Stop, exploration: &Exploration, cancel: &Cancel) -> Result<Lab, Cancelled> {
    let viewport = Viewport { size: panel(0, 0, panel_size(stop)).plot.size(2.0), window: None, lines_apart: 24.0 };
    Lab::new(&exploration.comparison, exploration.settings, viewport, cancel)
}

fn line_area(top: usize, width: usize) -> Area {
    Area { left: 30.0, top: top as f64, width: width as f64 - 60.0, height: LINE_HEIGHT as f64 }
}

/// The explorer's own pictures, at `showing`.
fn explored(exploration: &Exploration, showing: Showing, cancel: &Cancel) -> Result<Section, ExportError> {
    let (exploration, trace) = exploration.searched(cancel)?;
    let order = Order {
        showing,
        content: Content::Sheet,
        format: Format::Html,
        is_an_exercise: false,
        title: None,
        labels: None,
    };
    steps::section(&exploration, &trace, &order.within(&trace), cancel)
}

fn frame(scene: Scene, stop: &Stop, exploration: &Exploration, cancel: &Cancel) -> Result<Frame, ExportError> {
    let size = panel_size(stop);
    let picture = |own: &crate::explain::scene::Panel| match &own.content {
        crate::explain::scene::Content::Table(rows) => {
            Ok(Picture::Table { title: own.title.clone(), rows: rows.clone() })
        }
        _ => Picture::drawn(size, &mut |surface| scene::panel(surface, panel(0, 0, size), own, exploration, cancel)),
    };
    let line = scene.line.iter().map(|line| {
        Picture::drawn(Size::new(size.width, LINE_HEIGHT), &mut |surface| {
            scene::number_line(surface, line_area(0, size.width), line)
        })
    });
    let pictures = scene.panels.iter().map(picture).chain(line).collect::<Result<_, _>>()?;
    Ok(Frame { pictures, status: scene.status, words: unbroken(&scene.words) })
}

fn section(index: usize, exploration: &Exploration, cancel: &Cancel) -> Result<Section, ExportError> {
    let stop = &STOPS[index];
    let mut lab = lab(stop, exploration, cancel)?;
    let body = if stop.panels == Panels::Explorer {
        Section {
            words: (stop.scene)(&mut lab, &Input::default())?.words,
            ..explored(exploration, Showing::Step(1), cancel)?
        }
    } else {
        let Handout { inputs, first, slides } = Handout::of(stop, &mut lab)?;
        let frames = inputs
            .iter()
            .map(|input| frame((stop.scene)(&mut lab, input)?, stop, exploration, cancel))
            .collect::<Result<_, _>>()?;
        let slider = (!matches!(stop.on_paper, OnPaper::Stacked(_))).then_some(Slider { name: slides, first });
        Section { frames, slider, ..Section::default() }
    };
    let chapter =
        (stop.chapter.stops().start == index).then(|| format!("{}. {}", stop.chapter.number(), stop.chapter.title()));
    Ok(Section { chapter, heading: format!("{} {}", Stop::number(index), stop.title), ..body })
}

const TITLE: &str = "A tour of the Fréchet distance";

/// `stops` are indices into [`STOPS`].
pub(crate) fn page_of_the_tour(stops: Range<usize>, cancel: &Cancel) -> Result<Vec<u8>, ExportError> {
    let sections = stops.into_par_iter().map(|index| section(index, &Exploration::of_stop(&STOPS[index]), cancel));
    Ok(page::write(TITLE, &sections.collect::<Result<Vec<_>, _>>()?))
}

pub(crate) fn page_of_a_lesson(lesson: &Lesson, cancel: &Cancel) -> Result<Vec<u8>, ExportError> {
    let sections = lesson.stops.par_iter().enumerate().map(|(index, stop)| {
        let (texts, mut body) = (stop.texts.clone(), explored(&stop.exploration, stop.showing(), cancel)?);
        // Leash's own sentences could give the answer away.
        if !texts.question.is_empty() {
            body.frames.iter_mut().for_each(|frame| frame.words.clear());
        }
        Ok(Section {
            heading: format!("{}. {}", index + 1, texts.title),
            words: texts.words,
            question: texts.question,
            answer: texts.answer,
            ..body
        })
    });
    Ok(page::write(&lesson.title, &sections.collect::<Result<Vec<_>, ExportError>>()?))
}

/// The stop at `index` of [`STOPS`], on the curves of `exploration`.
pub(crate) fn figure_of_a_stop(
    index: usize,
    exploration: &Exploration,
    input: &Input,
    format: Format,
    cancel: &Cancel,
) -> Result<Vec<u8>, ExportError> {
    if format == Format::Html {
        return Ok(page::write(TITLE, &[section(index, exploration, cancel)?]));
    }
    let stop = &STOPS[index];
    let (scene, each) = ((stop.scene)(&mut lab(stop, exploration, cancel)?, input)?, panel_size(stop));
    let status_width =
        scene.status.iter().map(|phrase| text_width(&phrase.text, TEXT) + 24.0).sum::<f64>() as usize + 84;
    let (width, below) = ((each.width * scene.panels.len()).max(status_width), HEADING + each.height);
    let size = Size::new(width, below + scene.line.as_ref().map_or(0, |_| LINE_HEIGHT) + HEADING);
    still(format, size, &mut |surface: &mut dyn Surface| {
        surface.text(Role::Text, TEXT + 3.0, Align::Left, [84.0, 24.0], stop.title)?;
        for (place, own) in scene.panels.iter().enumerate() {
            scene::panel(surface, panel(place * each.width, HEADING, each), own, exploration, cancel)?;
        }
        scene.line.iter().try_for_each(|line| scene::number_line(surface, line_area(below, width), line))?;
        let mut left = 84.0;
        for phrase in &scene.status {
            surface.text(phrase.role, TEXT, Align::Left, [left, size.height as f64 - 22.0], &phrase.text)?;
            left += text_width(&phrase.text, TEXT) + 24.0;
        }
        Ok(())
    })
}

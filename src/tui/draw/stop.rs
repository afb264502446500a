//! A stop of the tour: only the panels, numbers and keys that it has introduced.

use ratatui::text::Span;

use super::frame::{brand, hints_of};
use super::{Pen, scene};
use crate::explain::Tool;
use crate::explain::scene::{Axes, Panel};
use crate::explain::tour::{Chapter, Control, STOPS, Stop};
use crate::picture::Role;
use crate::tui::app::App;
use crate::tui::bindings::Context;
use crate::tui::explorer::Explorer;
use crate::tui::tour::Tour;

/// The stop's number and its title.
pub(super) fn heading(pen: &Pen, tour: &Tour) -> Vec<Span<'static>> {
    let (place, title) = match tour.lesson_stop() {
        Some(stop) => (format!(" Stop {} of {} ", tour.index + 1, tour.stop_count()), stop.texts.title.as_str()),
        None => (format!(" Tour {} ", Stop::number(tour.index)), STOPS[tour.index].title),
    };
    vec![pen.inverse(Role::Accent, place), pen.bold(Role::Accent, format!(" {title}"))]
}

pub(super) fn draw(pen: &mut Pen, app: &App, tour: &Tour, explorer: &Explorer) {
    let (layout, mut rest) = (explorer.layout(), explorer.layout().header);
    if let Some(chapter) = tour.stop().filter(|_| tour.lesson_stop().is_none()).map(|stop| stop.chapter) {
        let dots: String = chapter.stops().map(|index| if index <= tour.index { '●' } else { '·' }).collect();
        rest = pen.right(rest, pen.span(Role::Muted, format!("{} {dots} ", chapter.title())));
    }
    let heading = heading(pen, tour);
    let has_room = heading.iter().map(Span::width).sum::<usize>() + 8 <= rest.width.into();
    let start = [brand(pen), Span::raw(" ")].into_iter().filter(|_| has_room);
    pen.line(rest, start.chain(heading).collect::<Vec<_>>());
    hints(pen, app, tour, explorer);
    let Some(scene) = tour.scene() else { return };
    scene::draw(pen, layout, scene, None);
    scene::words(pen, layout.narration, &tour.words(explorer).unwrap_or_default());
}

fn hints(pen: &mut Pen, app: &App, tour: &Tour, explorer: &Explorer) {
    if matches!(explorer.tool(), Tool::Edit(_)) {
        let hints = hints_of(&[Context::Editing], &app.contexts());
        return pen.hints(explorer.layout().hints, &hints, &[("Esc", "done")]);
    }
    let stop = &STOPS[tour.index];
    let slide = if let Control::Length(symbol) = stop.control { format!("slide {symbol}") } else { String::new() };
    let mut hints = match stop.control {
        Control::Still => Vec::new(),
        Control::Clock => vec![("Space", if tour.due.is_some() { "pause" } else { "play" }), ("←→", "scrub")],
        Control::Trail => vec![("→", "owner"), ("↑", "dog"), ("Space", "both"), ("←", "undo")],
        Control::Length(_) => vec![("←→", slide.as_str()), ("↑↓", "faster")],
        Control::Question => vec![("←→", "slide Δ"), ("Space", "ask"), ("d", "type Δ")],
        Control::Choice(words) => vec![("←→", words)],
        Control::Ball => vec![("←↑↓→", "move"), ("+/-", "size")],
        Control::Hunt => vec![("←↑↓→", "move"), ("+/-", "size"), ("Space", "fullest")],
    };
    let has_curves =
        |panel: &Panel| panel.as_picture().is_some_and(|picture| matches!(picture.axes, Axes::Curves { .. }));
    if stop.chapter == Chapter::Packedness && tour.scene().is_some_and(|scene| scene.panels.iter().any(has_curves)) {
        hints.push(("E", "edit"));
    }
    hints.push(("Bksp", "back"));
    let hints: Vec<_> = hints.into_iter().map(|(keys, word)| (keys.to_owned(), word)).collect();
    pen.hints(explorer.layout().hints, &hints, &[("Enter", "next stop"), ("Esc", "leave")]);
}

//! A stop of the tour: only the panels and numbers that it has introduced.

use ratatui::text::Span;

use super::frame::brand;
use super::{Pen, scene};
use crate::explain::tour::{STOPS, Stop};
use crate::picture::Role;
use crate::tui::explorer::Explorer;
use crate::tui::tour::Tour;

/// The stop's number and its title.
pub(super) fn heading(pen: &Pen, tour: &Tour) -> Vec<Span<'static>> {
    let (place, title) = match tour.lesson_stop() {
        Some(stop) => (format!(" Stop {} of {} ", tour.index + 1, tour.stop_count()), stop.texts.title.clone()),
        None => (format!(" Tour {} ", Stop::number(tour.index)), STOPS[tour.index].heading()),
    };
    vec![pen.inverse(Role::Accent, place), pen.bold(Role::Accent, format!(" {title}"))]
}

pub(super) fn draw(pen: &mut Pen, tour: &Tour, explorer: &Explorer) {
    let (layout, mut rest) = (explorer.layout(), explorer.layout().header);
    let heading = heading(pen, tour);
    let width = heading.iter().map(Span::width).sum::<usize>();
    if let Some(chapter) = tour.stop().filter(|_| tour.lesson_stop().is_none()).map(|stop| stop.chapter) {
        let dots: String = chapter.stops().map(|index| if index <= tour.index { '●' } else { '·' }).collect();
        let named = pen.span(Role::Muted, format!("{} {dots} ", chapter.title()));
        let has_room = width + named.width() + 10 <= rest.width.into();
        rest = pen.right(rest, if has_room { named } else { pen.span(Role::Muted, format!("{dots} ")) });
    }
    let has_room = width + 8 <= rest.width.into();
    let start = [brand(pen), Span::raw(" ")].into_iter().filter(|_| has_room);
    pen.line(rest, start.chain(heading).collect::<Vec<_>>());
    let Some(scene) = tour.scene() else { return };
    scene::draw(pen, layout, scene, None);
    scene::words(pen, layout.narration, &tour.words(explorer).unwrap_or_default());
}

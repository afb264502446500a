//! Drawing the state: a scene, and what surrounds it. Nothing here changes the state.

mod axes;
mod dialogs;
mod form;
mod frame;
mod glyphs;
mod lists;
mod number_line;
mod panel;
mod pen;
mod reading;
mod report;
mod scene;
mod stop;

use ratatui::buffer::Buffer;

use pen::Pen;

use super::app::{App, Screen};
use super::explorer::Explorer;
use super::layout::{self, LEAST, ListLayout};
use super::notice;
use super::tiles::{Placed, cut_into_tiles};
use crate::explain::scene::Phrase;
use crate::picture::Role;

/// Returns the pictures that are still to be drawn, in pixels.
pub(super) fn draw(app: &App, buffer: &mut Buffer) -> Vec<Placed> {
    let area = buffer.area.intersection(app.area);
    let mut pen = Pen { buffer, look: app.look, pictures: Vec::new() };
    pen.clear(pen.buffer.area);
    if !layout::fits(area) || area != app.area {
        let words = format!(
            "Terminal too small: it is {}×{}, and leash needs {}×{}. Enlarge it, or quit with q.",
            area.width, area.height, LEAST.width, LEAST.height
        );
        pen.paragraph(area, Role::Text, &words);
        return Vec::new();
    }
    let banner = notice::banner(app);
    match (&app.screen, app.shown(), app.staged()) {
        (Screen::Gallery(gallery), ..) => lists::gallery(&mut pen, app, gallery),
        (Screen::Picker(picker), ..) => lists::picker(&mut pen, app, picker),
        (Screen::Reading(own), ..) => reading::draw(&mut pen, app, own),
        (_, Some(explorer), Some(tour)) => stop::draw(&mut pen, tour, explorer),
        (_, Some(explorer), None) => explored(&mut pen, app, explorer),
        (_, None, _) => {}
    }
    if let Some(banner) = banner {
        // Under a list it takes the place of the words.
        if app.shown().is_none() {
            pen.clear(ListLayout::new(area).words);
        }
        frame::notice(&mut pen, area, banner);
    }
    frame::key_bar(&mut pen, app);
    if let Some(dialog) = &app.dialog {
        dialogs::draw(&mut pen, app, dialog);
    }
    if let Some(pixels) = pen.look.pixels {
        cut_into_tiles(&mut pen.pictures, pen.buffer, pixels);
    }
    pen.pictures
}

fn explored(pen: &mut Pen, app: &App, explorer: &Explorer) {
    let (layout, scene) = (explorer.layout(), explorer.shown().scene());
    frame::header(pen, explorer, &scene.place);
    scene::draw(pen, layout, &scene, Some(explorer.camera().view().focus));
    let mut area = layout.narration;
    if let Some(tour) = app.touring() {
        pen.line(area, stop::heading(pen, tour));
        area = layout::trimmed(area, 1, 0);
    }
    let of_the_stop = app.touring().and_then(|tour| tour.words(explorer));
    scene::words(pen, area, &of_the_stop.unwrap_or(vec![Phrase::new(Role::Text, scene.words)]));
}

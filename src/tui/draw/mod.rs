//! Drawing the state: one file a pane. Nothing here changes it.

mod bracket;
mod cost;
mod curves;
mod dialogs;
mod frame;
mod free_space;
mod glyphs;
mod inset;
mod lists;
mod narration;
mod number_line;
mod pen;
mod reports;
mod search;
mod stop;

use ratatui::buffer::Buffer;

#[cfg(test)]
pub(super) use narration::narration;
use pen::Pen;

use super::app::{App, Screen};
use super::layout::{self, LEAST};
use super::tiles::{Placed, cut_into_tiles};
use crate::picture::{Pane, Role};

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
    let above_notices = match (&app.screen, app.shown().map(|explorer| (explorer, app.staged()))) {
        (Screen::Gallery(gallery), _) => lists::gallery(&mut pen, app, gallery),
        (Screen::Picker(picker), _) => lists::picker(&mut pen, app, picker),
        (Screen::Explorer, None) => area,
        (Screen::Explorer, Some((explorer, Some(tour)))) => {
            stop::draw(&mut pen, app, tour, explorer);
            explorer.layout().body
        }
        (Screen::Explorer, Some((explorer, None))) => {
            let layout = explorer.layout();
            frame::header(&mut pen, explorer);
            if !layout.pane(Pane::Curves).is_empty() {
                curves::pane(&mut pen, explorer);
            }
            if !layout.pane(Pane::FreeSpace).is_empty() {
                free_space::pane(&mut pen, explorer);
            }
            if !layout.pane(Pane::Search).is_empty() && !reports::pane(&mut pen, explorer) {
                search::pane(&mut pen, explorer);
            }
            bracket::draw(&mut pen, explorer);
            narration::draw(&mut pen, app, explorer);
            frame::explorer_hints(&mut pen, app, explorer);
            layout.body
        }
    };
    frame::notice(&mut pen, app, above_notices);
    if let Some(dialog) = &app.dialog {
        dialogs::draw(&mut pen, app, dialog);
    }
    if let Some(pixels) = pen.look.pixels {
        cut_into_tiles(&mut pen.pictures, pen.buffer, pixels);
    }
    pen.pictures
}

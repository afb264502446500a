//! What surrounds a scene: the header, a notice and the key bar.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::Pen;
use crate::explain::numbers::{count, significant};
use crate::explain::scene::Phrase;
use crate::explain::{Tool, variants};
use crate::geometry::Side;
use crate::picture::Role;
use crate::tui::app::App;
use crate::tui::explorer::Explorer;
use crate::tui::key_bar::{self, Entry, GAP};
use crate::tui::layout::{padded, row, trimmed};
use crate::tui::look::shortened;
use crate::tui::notice::Banner;
use crate::{Driver, Frame, Variant};

pub(super) fn brand(pen: &Pen) -> Span<'static> {
    pen.inverse(Role::Accent, " leash ")
}

/// Where the search stands, for the right of the header.
fn status(pen: &Pen, explorer: &Explorer, place: &[Phrase]) -> Line<'static> {
    let speed = explorer.timeline().due().map(|_| format!("▶ ×{} ", significant(explorer.timeline().speed(), 2)));
    let place = place.iter().map(|phrase| pen.phrase(phrase));
    speed.map(|speed| pen.span(Role::Accent, speed)).into_iter().chain(place).chain([Span::raw(" ")]).collect()
}

pub(super) fn header(pen: &mut Pen, explorer: &Explorer, place: &[Phrase]) {
    let (comparison, settings) = (explorer.comparison(), explorer.settings());
    let area = pen.right(explorer.layout().header, status(pen, explorer, place));
    let read = comparison.as_read();
    let space =
        if comparison.frame() == Frame::Geographic { "Earth".into() } else { format!("{}-D", read.p.dimension()) };
    let sizes = pen.span(
        Role::Muted,
        format!("  P {} · Q {} · {space}", count(read.p.vertex_count()), count(read.q.vertex_count())),
    );
    let mut tail = vec![pen.span(Role::Text, format!("  ε {}  {}", significant(settings.eps, 6), settings.driver))];
    if settings.budget_scale != 1.0 && settings.driver == Driver::Fallible {
        tail.push(pen.bold(Role::Timeout, format!("  budget ×{}", significant(settings.budget_scale, 6))));
    }
    let title = format!(" {}{}", if explorer.has_unsaved_edits() { "*" } else { "" }, explorer.title());
    if explorer.tool().is(Tool::OVERVIEW) {
        tail.clear();
    }
    let is_gliding = comparison.variant().discrete && !explorer.tool().is(Tool::OVERVIEW);
    let variant = Variant { discrete: comparison.variant().discrete && !is_gliding, ..comparison.variant().clone() };
    let names = variants::names(&variant).into_iter().chain(is_gliding.then(|| "continuous".into()));
    tail.extend(names.map(|name| pen.bold(Role::Accent, format!("  {name}"))));
    let reversed = Side::BOTH.into_iter().filter(|&side| comparison.runs_backwards(side));
    tail.extend(reversed.map(|side| pen.bold(Role::of(side), format!("  {side} reversed"))));
    let room_beside =
        |tail: &[Span]| usize::from(area.width).saturating_sub(7 + tail.iter().map(Span::width).sum::<usize>());
    // Which distance it is matters more than ε and the driver.
    if room_beside(&tail) < 4 && !explorer.tool().is(Tool::OVERVIEW) {
        tail.remove(0);
    }
    let room = room_beside(&tail);
    let title = pen.bold(Role::Text, shortened(&title, room.max(4)));
    let sizes = Some(sizes).filter(|sizes| title.width() + sizes.width() <= room);
    pen.line(area, [brand(pen), title].into_iter().chain(sizes).chain(tail).collect::<Vec<_>>());
}

pub(super) fn key_bar(pen: &mut Pen, app: &App) {
    let spans = |entry: Entry| {
        [pen.bold(Role::Accent, entry.keys_text()), pen.span(Role::Muted, format!(" {}{:GAP$}", entry.word, ""))]
    };
    let (line, area) =
        (Line::from_iter(key_bar::entries(app).into_iter().flat_map(spans)), row(app.area, app.area.height - 1));
    pen.clear(area);
    pen.line(padded(area), line);
}

/// Just above the key bar, where the layout has left room for it.
pub(super) fn notice(pen: &mut Pen, screen: Rect, Banner { role, rows, .. }: Banner) {
    let area = trimmed(screen, screen.height - 1 - rows.len() as u16, 1);
    pen.clear(area);
    pen.buffer.set_style(area, pen.look.inverse(role));
    pen.lines(padded(area), Vec::from_iter(rows.into_iter().map(|row| Line::from(pen.inverse(role, row)))));
}

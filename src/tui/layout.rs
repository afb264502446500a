//! Where everything goes. Both the state, which must ask for pictures of the right size, and the drawing use it.

use crate::explain::tour::Panels;
use ratatui::layout::{Position, Rect};

use super::Look;
use super::gallery::Gallery;
use crate::explain::numbers::count;
use crate::picture::{Medium, Pane, Point, Size, View, Viewport};

pub(super) const LEAST: ratatui::layout::Size = ratatui::layout::Size::new(80, 24);

/// Longer lines of a stop's words would be hard to read.
pub(super) const WIDEST_WORDS: u16 = 110;

/// Of a stop's table that lies over its chart, with the title and a gap.
const TABLE_ROWS: u16 = 8;

pub(super) fn fits(screen: Rect) -> bool {
    screen.width >= LEAST.width && screen.height >= LEAST.height
}

/// The dots of `area`. A character is two wide and four high, which makes a dot about square.
pub(super) fn dots(area: Rect) -> Size {
    Size::new(usize::from(area.width) * 2, usize::from(area.height) * 4)
}

/// Where the middle of a character lies in `area`, in shares from its left and its bottom.
pub(super) fn shares(area: Rect, at: Position) -> Point {
    let share = |at: u16, start: u16, length: u16| (f64::from(at) - f64::from(start) + 0.5) / f64::from(length.max(1));
    [share(at.x, area.x, area.width), 1.0 - share(at.y, area.y, area.height)]
}

/// `area` without its first `top` and last `bottom` rows.
pub(super) fn trimmed(area: Rect, top: u16, bottom: u16) -> Rect {
    Rect { y: area.y + top.min(area.height), height: area.height.saturating_sub(top + bottom), ..area }
}

pub(super) fn row(area: Rect, index: u16) -> Rect {
    Rect { y: area.y + index.min(area.height), height: u16::from(index < area.height), ..area }
}

/// `area` with a column to spare on each side.
pub(super) fn padded(area: Rect) -> Rect {
    area.inner(ratatui::layout::Margin::new(1, 0))
}

/// The explorer's screen. A pane that is hidden is empty.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Layout {
    pub header: Rect,
    curves: Rect,
    free_space: Rect,
    side: Rect,
    /// The width of the numbers beside the free space.
    gutter: u16,
    look: Look,
    is_of_a_stop: bool,
    /// The number line, and the row of numbers under it.
    pub numbers: Rect,
    pub narration: Rect,
}

/// What takes room from the panes.
#[derive(Clone, Copy)]
pub(super) struct Needs {
    /// Of Q, for the numbers beside the free space.
    pub greatest_vertex: usize,
    /// At a stop, the rows of its words.
    pub words: Option<u16>,
    /// The rows of the notice, which lies above the key bar.
    pub notice: u16,
}

impl Layout {
    pub(super) fn new(screen: Rect, look: Look, view: &View, needs: Needs) -> Self {
        let screen = Rect::new(0, 0, screen.width.max(LEAST.width), screen.height.max(LEAST.height));
        let gap = u16::from(screen.height >= 36);
        let words =
            needs.words.map_or(234_u16.div_ceil(screen.width - 2).min(3), |rows| rows.min(screen.height / 3) + 1);
        let below = 2 + words + 1 + 2 * gap + needs.notice.max(gap);
        let body = trimmed(screen, 1, below);
        let side = if screen.width < 100 { 32 } else { (screen.width / 10 * 3).clamp(36, 50) };
        let gutter = count(needs.greatest_vertex).len() as u16 + 1;
        let curves = (screen.width - side - 2 - gutter) / 2;
        let column = |x, width| Rect { x, width, ..body };
        let shown = |pane, area| match (view.enlarged, view.focus == pane) {
            (false, _) => area,
            (true, true) => body,
            (true, false) => Rect::default(),
        };
        Self {
            header: row(screen, 0),
            curves: shown(Pane::Curves, column(0, curves)),
            free_space: shown(Pane::FreeSpace, column(curves + 1, screen.width - side - curves - 2)),
            gutter,
            look,
            is_of_a_stop: false,
            side: shown(Pane::Search, column(screen.width - side, side)),
            numbers: padded(Rect { y: body.bottom() + gap, height: 2, ..screen }),
            narration: padded(Rect { y: body.bottom() + 2 + 2 * gap, height: words, ..screen }),
        }
    }

    /// A stop of the tour.
    pub(super) fn of_stop(screen: Rect, look: Look, panels: Panels, needs: Needs) -> Self {
        let screen = Rect::new(0, 0, screen.width.max(LEAST.width), screen.height.max(LEAST.height));
        let (gap, numbers) = (u16::from(screen.height >= 36), if panels == Panels::TwoAndLine { 4 } else { 1 });
        let words = needs.words.unwrap_or(0).min(screen.height / 3);
        let body = trimmed(screen, 1, numbers + words + 1 + 2 * gap + needs.notice);
        let left = if panels == Panels::One { screen.width } else { screen.width / 2 - 1 };
        let is_stacked =
            panels == Panels::TableAndChart && screen.width >= WIDEST_WORDS && body.height >= 3 * TABLE_ROWS;
        let [first, second] = match is_stacked {
            true => [Rect { height: TABLE_ROWS, ..body }, trimmed(body, TABLE_ROWS, 0)],
            false => [
                Rect { width: left, ..body },
                Rect { x: left + 1, width: screen.width.saturating_sub(left + 1), ..body },
            ],
        };
        Self {
            header: row(screen, 0),
            curves: first,
            free_space: second,
            side: Rect::default(),
            // A stop may make curves of its own, of up to 99 vertices.
            gutter: count(needs.greatest_vertex.max(99)).len() as u16 + 1,
            look,
            is_of_a_stop: true,
            numbers: padded(Rect { y: body.bottom() + gap, height: numbers, ..screen }),
            narration: padded(Rect::new(0, body.bottom() + numbers + 2 * gap, screen.width.min(WIDEST_WORDS), words)),
        }
    }

    pub(super) fn viewport(&self) -> Viewport {
        let [curves, free_space, third] = Pane::ALL.map(|pane| self.inside(pane));
        let larger = if curves.height > free_space.height { curves } else { free_space };
        // A stop has no third pane, and puts its report in the first.
        let third = if self.is_of_a_stop { curves } else { third };
        // The pane may be hidden, and the curves still follow.
        let room = dots(free_space);
        Viewport {
            medium: if self.look.pixels.is_some() { Medium::Pixels } else { Medium::Characters },
            curves: self.look.resolution(curves),
            free_space: self.look.resolution(free_space),
            inset: self.look.resolution(inset_of(larger, true)),
            dot: self.look.cell().height as f64 / 4.0,
            report: Size::new(usize::from(padded(third).width.max(30)), third.height.into()),
            columns: self.numbers.width.into(),
            legible: Some(Size::new(room.width.max(48) / 2, room.height.max(48) / 2)),
        }
    }

    /// A pane with its title and legend.
    pub(super) fn pane(&self, pane: Pane) -> Rect {
        match pane {
            Pane::Curves => self.curves,
            Pane::FreeSpace => self.free_space,
            Pane::Search => self.side,
        }
    }

    /// What is under a pane's title and, for a picture, inside its axes and above its legend.
    pub(super) fn inside(&self, pane: Pane) -> Rect {
        let area = trimmed(self.pane(pane), 1, if pane == Pane::Search { 0 } else { 2 });
        let gutter = if pane == Pane::FreeSpace { self.gutter.min(area.width) } else { 0 };
        Rect { x: area.x + gutter, width: area.width - gutter, ..area }
    }

    pub(super) fn areas(&self, pane: Pane) -> PaneAreas {
        let whole = self.pane(pane);
        let last_row = row(whole, whole.height.saturating_sub(1));
        // Where the explorer's free space is narrow, its legend starts under the curves.
        let is_shared = !self.side.is_empty() && (1..56).contains(&self.free_space.width);
        let legend = match pane {
            Pane::Curves if is_shared => Rect::default(),
            Pane::FreeSpace if is_shared => Rect { x: 0, width: whole.right(), ..last_row },
            _ => last_row,
        };
        PaneAreas { whole, legend, gutter: self.gutter }
    }

    pub(super) fn pane_at(&self, at: Position) -> Option<Pane> {
        [Pane::Curves, Pane::FreeSpace, Pane::Search].into_iter().find(|&pane| self.inside(pane).contains(at))
    }

    /// The number line, between its two labels.
    pub(super) fn axis(&self) -> Rect {
        between_labels(row(self.numbers, 0))
    }
}

/// Where a panel is drawn.
#[derive(Clone, Copy, Debug)]
pub(super) struct PaneAreas {
    pub whole: Rect,
    pub legend: Rect,
    /// The width of the numbers beside a free space.
    pub gutter: u16,
}

/// The small picture in a lower corner of `area`.
pub(super) fn inset_of(area: Rect, is_left: bool) -> Rect {
    let height = (area.height / 4).clamp(3, 9).min(area.height);
    let width = (2 * height).min(area.width);
    Rect { x: if is_left { area.x } else { area.right() - width }, y: area.bottom() - height, width, height }
}

/// What is left of a row for a number line that has its name and its ends beside it.
pub(super) fn between_labels(area: Rect) -> Rect {
    Rect { x: area.x + 12, width: area.width.saturating_sub(21), ..area }
}

/// The first of `count` items to show in `rows` rows, so that `current` is in view.
pub(super) fn scrolled(current: usize, count: usize, rows: usize) -> usize {
    (current + 2).saturating_sub(rows).min(count.saturating_sub(rows))
}

/// A list beside a preview, as in the gallery and the picker.
pub(super) struct ListLayout {
    pub list: Rect,
    pub preview: Rect,
    pub words: Rect,
}

impl ListLayout {
    pub(super) fn new(screen: Rect) -> Self {
        let screen = Rect::new(0, 0, screen.width.max(LEAST.width), screen.height.max(LEAST.height));
        let (body, width) = (trimmed(screen, 1, 5), (screen.width / 4).clamp(31, 44));
        Self {
            list: Rect { width, ..body },
            preview: Rect { x: width + 1, width: screen.width - width - 1, ..body },
            words: padded(Rect { y: body.bottom() + 1, height: 3, ..screen }),
        }
    }

    /// In the gallery, the part under the tour's entries.
    pub(super) fn samples(&self) -> Rect {
        trimmed(self.list, 1 + Gallery::OF_THE_TOUR as u16, 0)
    }

    /// The entries of the gallery that are in view when the bar is on `current`, each with its row.
    pub(super) fn gallery_rows(&self, current: usize) -> Vec<(usize, Rect)> {
        let (rows, tour) = (trimmed(self.samples(), 1, 0), Gallery::OF_THE_TOUR);
        let first = tour + scrolled(current.saturating_sub(tour), Gallery::ENTRIES - tour, rows.height.into());
        let of_samples = (first..Gallery::ENTRIES).zip((0..rows.height).map(|index| row(rows, index)));
        (0..tour).map(|index| (index, row(self.list, 1 + index as u16))).chain(of_samples).collect()
    }

    /// In the picker, the rows of the curves, under that of the filter.
    pub(super) fn curves(&self) -> Rect {
        trimmed(self.list, 2, 0)
    }

    pub(super) fn picture(&self) -> Rect {
        trimmed(self.preview, 1, 2)
    }
}

/// A file's first rows, over the curves that they make.
pub(super) struct ReadingLayout {
    pub table: Rect,
    pub preview: Rect,
    pub words: Rect,
    pub flags: Rect,
}

impl ReadingLayout {
    pub(super) fn new(screen: Rect) -> Self {
        let screen = Rect::new(0, 0, screen.width.max(LEAST.width), screen.height.max(LEAST.height));
        let (body, rows) = (trimmed(screen, 2, 5), (screen.height / 3 - 1).min(16));
        Self {
            table: Rect { height: rows, ..body },
            preview: trimmed(body, rows, 0),
            words: padded(Rect { y: body.bottom() - 1, height: 3, ..screen }),
            flags: padded(Rect { y: body.bottom() + 2, height: 2, ..screen }),
        }
    }

    pub(super) fn picture(&self) -> Rect {
        trimmed(self.preview, 1, 2)
    }
}

//! Where everything goes. Both the state, which must ask for pictures of the right size, and the drawing use it.

use crate::explain::tour::Panels;
use ratatui::layout::{Position, Rect};

use super::Look;
use crate::explain::numbers::count;
use crate::picture::{Pane, Point, Size, View};

pub(super) const LEAST: ratatui::layout::Size = ratatui::layout::Size::new(80, 24);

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
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Layout {
    pub header: Rect,
    /// All three panes.
    pub body: Rect,
    curves: Rect,
    free_space: Rect,
    side: Rect,
    /// The width of the numbers beside the free space.
    gutter: u16,
    look: Look,
    /// The Δ axis, the bounds and the simplification.
    pub bracket: Rect,
    pub narration: Rect,
    pub hints: Rect,
}

impl Layout {
    /// `rows` is the greatest vertex number of Q. At a stop, its words take `stop_rows` under a heading.
    pub(super) fn new(screen: Rect, look: Look, view: &View, rows: usize, stop_rows: Option<u16>) -> Self {
        let screen = Rect::new(0, 0, screen.width.max(LEAST.width), screen.height.max(LEAST.height));
        let gap = u16::from(screen.height >= 36);
        let words = stop_rows.map_or(234_u16.div_ceil(screen.width - 2).min(3), |rows| rows.min(screen.height / 3) + 1);
        let below = 2 + words + 1 + 3 * gap;
        let body = trimmed(screen, 1, below);
        let side = if screen.width < 100 { 32 } else { (screen.width / 4).clamp(36, 46) };
        let gutter = count(rows).len() as u16 + 1;
        let curves = (screen.width - side - 2 - gutter) / 2;
        let column = |x, width| Rect { x, width, ..body };
        let shown = |pane, area| match (view.enlarged, view.focus == pane) {
            (false, _) => area,
            (true, true) => body,
            (true, false) => Rect::default(),
        };
        Self {
            header: row(screen, 0),
            body,
            curves: shown(Pane::Curves, column(0, curves)),
            free_space: shown(Pane::FreeSpace, column(curves + 1, screen.width - side - curves - 2)),
            gutter,
            look,
            side: shown(Pane::Search, column(screen.width - side, side)),
            bracket: padded(Rect { y: body.bottom() + gap, height: 2, ..screen }),
            narration: padded(Rect { y: body.bottom() + 2 + 2 * gap, height: words, ..screen }),
            hints: padded(row(screen, screen.height - 1)),
        }
    }

    /// A stop of the tour. Its number line and its row of numbers take the place of the bracket.
    pub(super) fn of_stop(screen: Rect, look: Look, panels: Panels, rows: usize) -> Self {
        let screen = Rect::new(0, 0, screen.width.max(LEAST.width), screen.height.max(LEAST.height));
        let (gap, numbers) = (u16::from(screen.height >= 36), if panels == Panels::TwoAndLine { 4 } else { 1 });
        let words = if screen.width < 110 { 5 } else { 4 };
        let body = trimmed(screen, 1, numbers + words + 1 + 2 * gap);
        let left = if panels == Panels::One { screen.width } else { screen.width / 2 - 1 };
        Self {
            header: row(screen, 0),
            body,
            curves: Rect { width: left, ..body },
            free_space: Rect { x: left + 1, width: screen.width.saturating_sub(left + 1), ..body },
            side: Rect::default(),
            gutter: count(rows).len() as u16 + 1,
            look,
            bracket: padded(Rect { y: body.bottom() + gap, height: numbers, ..screen }),
            // Longer lines would be hard to read.
            narration: padded(Rect::new(0, body.bottom() + numbers + 2 * gap, screen.width.min(110), words)),
            hints: padded(row(screen, screen.height - 1)),
        }
    }

    /// The pixels or dots in which a picture in `area` is made.
    pub(super) fn resolution(&self, area: Rect) -> Size {
        self.look.resolution(area)
    }

    /// How many of those a dot of a character is high.
    pub(super) fn dot(&self) -> f64 {
        self.look.cell().height as f64 / 4.0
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

    /// The small picture in a corner of a pane: for the free space, away from its diagonal.
    pub(super) fn inset(&self, pane: Pane) -> Rect {
        let area = self.inside(pane);
        let height = (area.height / 4).clamp(3, 9).min(area.height);
        let width = (2 * height).min(area.width);
        let x = if pane == Pane::Curves { area.x } else { area.right() - width };
        Rect { x, y: area.bottom() - height, width, height }
    }

    /// The row that explains the colours of the free space. Where that pane is narrow, it starts under the curves.
    pub(super) fn legend(&self) -> Rect {
        let pane = self.free_space;
        let left = if pane.width < 56 { 0 } else { pane.x };
        Rect { x: left, width: pane.right() - left, ..row(pane, pane.height.saturating_sub(1)) }
    }

    pub(super) fn pane_at(&self, at: Position) -> Option<Pane> {
        [Pane::Curves, Pane::FreeSpace, Pane::Search].into_iter().find(|&pane| self.inside(pane).contains(at))
    }

    /// The line of the Δ axis or of the walk's time, between its two labels.
    pub(super) fn axis(&self) -> Rect {
        Rect { x: self.bracket.x + 12, width: self.bracket.width.saturating_sub(21), ..row(self.bracket, 0) }
    }

    pub(super) fn search_pane(&self) -> SearchPane {
        let inside = self.inside(Pane::Search);
        let gap = u16::from(inside.height >= 24);
        let bars = if inside.height >= 30 { 3 } else { 1 };
        let glossary = if inside.height >= 34 { 8 } else { 0 };
        let cost = 2 + 2 * bars;
        let calls = trimmed(inside, 7 + gap, gap + cost + glossary);
        SearchPane {
            top: Rect { height: inside.height.min(6), ..inside },
            calls,
            cost: Rect { y: calls.bottom() + gap, height: cost, ..inside }.intersection(inside),
            glossary: trimmed(inside, inside.height.saturating_sub(glossary) + 1, 0),
        }
    }
}

pub(super) struct SearchPane {
    /// The pseudocode, or the result.
    pub top: Rect,
    /// The rows of the list, under its heading.
    pub calls: Rect,
    pub cost: Rect,
    /// Empty on a small screen.
    pub glossary: Rect,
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

    /// In the gallery, the rows of the samples, under those of the tour.
    pub(super) fn samples(&self) -> Rect {
        trimmed(self.list, 6, 0)
    }

    /// In the picker, the rows of the curves, under that of the filter.
    pub(super) fn curves(&self) -> Rect {
        trimmed(self.list, 2, 0)
    }

    pub(super) fn picture(&self) -> Rect {
        trimmed(self.preview, 1, 1)
    }
}

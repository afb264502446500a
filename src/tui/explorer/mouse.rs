//! The mouse: the wheel zooms, dragging pans, and a click inspects, edits or jumps.

use crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use super::workers::PointingKey;
use super::{Explorer, Tool, Vertex};
use crate::explain::words;
use crate::geometry::Side;
use crate::picture::Point;
use crate::picture::curves::Drawing;
use crate::store::Pane;
use crate::tui::action::Way;
use crate::tui::layout::{pixels, scrolled, shares};

/// How near, in pixels, a click must be to take a vertex or an edge.
const GRIP: f64 = 4.0;

#[derive(Clone, Copy, Debug)]
enum Drag {
    /// `has_moved` tells a pan from a click.
    Picture {
        pane: Pane,
        last: Position,
        has_moved: bool,
    },
    Vertex,
    Axis,
}

#[derive(Debug, Default)]
pub(super) struct Pointer {
    drag: Option<Drag>,
    /// The curve whose row or column is marked.
    side: Option<Side>,
}

impl Explorer {
    /// The curve that the cursor was last put on by pointing at it.
    pub(crate) fn pointed_side(&self) -> Option<Side> {
        self.pointer.side
    }

    pub(crate) fn mouse(&mut self, event: MouseEvent) {
        let at = Position::new(event.column, event.row);
        let pane = self.layout.pane_at(at);
        match (event.kind, pane) {
            (MouseEventKind::ScrollUp, Some(Pane::Search)) => self.step(Way::Previous),
            (MouseEventKind::ScrollDown, Some(Pane::Search)) => self.step(Way::Next),
            (MouseEventKind::ScrollUp, Some(pane)) => self.zoom(pane, Way::Next, shares(self.layout.inside(pane), at)),
            (MouseEventKind::ScrollDown, Some(pane)) => {
                self.zoom(pane, Way::Previous, shares(self.layout.inside(pane), at))
            }
            (MouseEventKind::Down(MouseButton::Left), _) => self.press(pane, at),
            (MouseEventKind::Down(MouseButton::Right), Some(Pane::Curves)) if self.grip(at) => self.delete_vertex(),
            (MouseEventKind::Drag(MouseButton::Left), _) => self.drag(at),
            (MouseEventKind::Up(MouseButton::Left), _) => {
                self.history.close();
                if let Some(Drag::Picture { pane, has_moved: false, .. }) = self.pointer.drag.take() {
                    self.click(pane, at);
                }
            }
            (MouseEventKind::Moved, Some(pane)) if self.state.view.cursor.is_some() => self.point(pane, at),
            _ => {}
        }
    }

    fn press(&mut self, pane: Option<Pane>, at: Position) {
        self.state.view.focus = pane.unwrap_or(self.state.view.focus);
        self.pointer.drag = match pane {
            Some(Pane::Curves) if self.grip(at) => Some(Drag::Vertex),
            Some(pane) => Some(Drag::Picture { pane, last: at, has_moved: false }),
            None => self.layout.axis().contains(at).then_some(Drag::Axis),
        };
        if matches!(self.pointer.drag, Some(Drag::Axis)) {
            self.drag(at);
        }
    }

    fn drag(&mut self, at: Position) {
        match (self.pointer.drag, self.tool) {
            (Some(Drag::Picture { pane, last, .. }), _) if at != last && pane != Pane::Search => {
                let [from, to] = [last, at].map(|position| shares(self.layout.inside(pane), position));
                self.pan(pane, [from[0] - to[0], from[1] - to[1]]);
                self.pointer.drag = Some(Drag::Picture { pane, last: at, has_moved: true });
            }
            (Some(Drag::Vertex), Tool::Edit(vertex)) => {
                self.under(at).into_iter().for_each(|target| self.move_vertex(vertex, target))
            }
            (Some(Drag::Axis), tool) => {
                let share = shares(self.layout.axis(), at)[0].clamp(0.0, 1.0);
                match (tool, self.axis_range()) {
                    (Tool::Walk { .. }, _) => self.scrub(share),
                    (Tool::Search | Tool::Probe(_), Some([low, high])) => {
                        self.probe((low.ln() + share * (high.ln() - low.ln())).exp())
                    }
                    _ => {}
                }
            }
            _ => {}
        }
    }

    /// The lengths at the two ends of the Δ axis. A probe is given room below what the search has asked.
    pub(crate) fn axis_range(&self) -> Option<[f64; 2]> {
        let asks_next = matches!(self.tool, Tool::Guess(round) if round.guess.is_none());
        let [low, high] = self.story()?.range(self.state.call + usize::from(asks_next));
        Some(if matches!(self.tool, Tool::Probe(_)) {
            [(low / 4.0).max(5e-324), (high * 1.25).min(f64::MAX)]
        } else {
            [low, high]
        })
    }

    fn click(&mut self, pane: Pane, at: Position) {
        match (pane, self.tool) {
            (Pane::Search, Tool::Search) if self.state.view.cursor.is_none() => {
                let rows = self.layout.calls(words::outline(self.state.settings.driver).len());
                let count = self.listed_calls();
                let call = scrolled(self.state.call.saturating_sub(1), count, rows.height.into())
                    + usize::from(at.y.saturating_sub(rows.y))
                    + 1;
                if rows.contains(at) && call <= count {
                    self.go_to(call);
                }
            }
            (Pane::Curves, Tool::Edit(selected)) => self.add_at(selected, at),
            (_, Tool::Edit(_)) => {}
            _ => self.point(pane, at),
        }
    }

    /// How many calls the list shows. A game of guessing must not show those ahead.
    pub(crate) fn listed_calls(&self) -> usize {
        let made = self.story().map_or(0, |story| story.calls.len());
        if matches!(self.tool, Tool::Guess(_)) { self.state.call } else { made.max(self.state.call) }
    }

    /// The point of the curve pane under a character.
    fn under(&self, at: Position) -> Option<Point> {
        Some(self.curves_window()?.at(shares(self.layout.inside(Pane::Curves), at)))
    }

    fn pointing(&self, at: Position, drawing: Drawing) -> Option<PointingKey> {
        let (window, size) = (self.curves_window()?, pixels(self.layout.inside(Pane::Curves)));
        Some(PointingKey { drawing: crate::tui::worker::Same(drawing.into()), target: self.under(at)?, window, size })
    }

    fn point(&mut self, pane: Pane, at: Position) {
        match (pane, self.scene(), self.space_window()) {
            (Pane::FreeSpace, Some(scene), Some(window)) => {
                self.state.view.cursor = Some(scene.to_original(window.at(shares(self.layout.inside(pane), at))));
                self.pointer.side = None;
            }
            (Pane::Curves, Some(scene), _) => {
                let key =
                    self.pointing(at, Drawing { projection: self.state.projection, curves: scene.curves.clone() });
                self.workers.pointing.want(key);
            }
            _ => {}
        }
    }

    /// Puts the cursor on the row or column of the place pointed at, once that has been found.
    pub(super) fn follow_pointer(&mut self) {
        let (Some(spot), Some(scene)) = (self.workers.pointing.take(), self.scene()) else { return };
        let diagonal = || {
            let end = scene.window(None).max;
            let share = spot.position.parameter() / end[usize::from(spot.side == Side::Q)];
            scene.to_original(end.map(|length| share * length))
        };
        let mut cursor = self.state.view.cursor.unwrap_or_else(diagonal);
        cursor[usize::from(spot.side == Side::Q)] = scene.curves[spot.side].to_original(spot.position);
        (self.state.view.cursor, self.pointer.side) = (Some(cursor), Some(spot.side));
    }

    /// While editing, the place on a curve within reach of `at`, as a vertex of the file with a fraction.
    fn spot_near(&self, at: Position) -> Option<(Side, f64)> {
        let key = self
            .pointing(at, Drawing::whole(self.state.comparison.pair(), self.state.projection))
            .filter(|_| matches!(self.tool, Tool::Edit(_)))?;
        let spot = Some(key.find()).filter(|spot| spot.pixels_off <= GRIP)?;
        Some((spot.side, self.state.comparison.file_vertex(spot.side, spot.position.parameter()) - 1.0))
    }

    /// While editing, selects the vertex under `at`, if there is one.
    fn grip(&mut self, at: Position) -> bool {
        let (Tool::Edit(selected), Some(window), Some(target)) = (self.tool, self.curves_window(), self.under(at))
        else {
            return false;
        };
        let size = pixels(self.layout.inside(Pane::Curves)).as_point();
        let is_near = |vertex: &Vertex| {
            let [x, y] = [0, 1].map(|k| (self.place_of(*vertex)[k] - target[k]) / window.span()[k] * size[k]);
            x.hypot(y) <= GRIP
        };
        let nearest = || self.spot_near(at).map(|(side, parameter)| Vertex { side, index: parameter.round() as usize });
        let found = Some(selected).filter(is_near).or_else(|| nearest().filter(is_near));
        found.inspect(|&vertex| self.edit_at(vertex)).is_some()
    }

    /// Adds a vertex on the edge under `at` or, away from the curves, after the selected one.
    fn add_at(&mut self, selected: Vertex, at: Position) {
        let previous =
            self.spot_near(at).map_or(selected, |(side, parameter)| Vertex { side, index: parameter as usize });
        if let Some(target) = self.under(at) {
            self.insert_vertex(previous, target);
        }
    }
}

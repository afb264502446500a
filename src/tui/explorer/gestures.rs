//! What the mouse does to the explorer.

use crossterm::event::{MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use super::edit;
use super::mouse::{self, Gesture};
use super::state::Explorer;
use super::tools::Tool;
use crate::picture::Pane;
use crate::picture::curves::Drawing;
use crate::tui::layout::{scrolled, shares};

impl Explorer {
    pub(crate) fn mouse(&mut self, event: MouseEvent) {
        if matches!(event.kind, MouseEventKind::Up(_)) {
            self.history.close();
        }
        let selected = self.selected();
        let editor = edit::Editor { results: &self.results, camera: &self.camera };
        let Some(gesture) = self.mouse.interpret(event, editor, selected) else { return };
        match gesture {
            Gesture::Focus(pane) => self.camera.focus(pane),
            Gesture::Step(way) => self.step(way),
            Gesture::Zoom { pane, way, about } => self.camera.zoom(&self.results, pane, way, about),
            Gesture::Pan { pane, by } => self.camera.pan(&self.results, pane, by),
            Gesture::Click { pane, at } => self.click(pane, at),
            Gesture::Hover { pane, at } if self.is_inspecting() => self.point(pane, at),
            Gesture::Hover { .. } => {}
            Gesture::Slide(share) => match (self.tool, self.axis_range()) {
                (Tool::Walk { .. }, _) => self.scrub(share),
                (Tool::Search | Tool::Probe(_), Some([low, high])) => {
                    self.probe((low.ln() + share * (high.ln() - low.ln())).exp())
                }
                _ => {}
            },
            Gesture::Grip(vertex) => {
                self.camera.focus(Pane::Curves);
                self.select(vertex);
            }
            Gesture::DragVertex(target) => self.edit(selected.and_then(|vertex| self.editor().moved(vertex, target))),
            Gesture::Delete(vertex) => self.edit(Some(self.editor().deleted(vertex))),
        }
    }

    fn click(&mut self, pane: Pane, at: Position) {
        match (pane, self.tool) {
            (Pane::Search, Tool::Search) if !self.is_inspecting() => {
                let rows = self.layout().search_pane().calls;
                let count = self.listed_calls();
                let first = scrolled(self.call().saturating_sub(1), count, rows.height.into());
                let call = first + usize::from(at.y.saturating_sub(rows.y)) + 1;
                if rows.contains(at) && call <= count {
                    self.go_to(call);
                }
            }
            // On an edge a click splits it; away from the curves it adds a vertex after the selected one.
            (Pane::Curves, Tool::Edit(selected)) => {
                let previous = mouse::edge_near(self.editor(), at).unwrap_or(selected);
                self.edit(mouse::under(self.editor(), at).map(|target| self.editor().inserted(previous, target)));
            }
            (_, Tool::Edit(_) | Tool::Why { .. }) => {}
            _ => self.point(pane, at),
        }
    }

    fn point(&mut self, pane: Pane, at: Position) {
        let (Some(picture), Some(window)) = (self.results.diagram(), self.space_window()) else { return };
        match pane {
            Pane::FreeSpace => {
                self.camera.set_cursor(Some(window.at(shares(self.layout().inside(pane), at))));
                self.pointed_side = None;
            }
            Pane::Curves => {
                let drawing = Drawing { projection: self.camera.projection(), curves: picture.curves.clone() };
                self.results.want_spot(mouse::pointing(self.editor(), at, drawing));
            }
            Pane::Search => {}
        }
    }
}

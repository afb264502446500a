//! What the mouse does to the explorer.

use ratatui::layout::Position;

use super::mouse::{self, Gesture};
use super::state::Explorer;
use crate::explain::Tool;
use crate::explain::scene::{Content, Row};
use crate::explain::shown::Shown;
use crate::picture::Pane;
use crate::picture::curves::Drawing;
use crate::tui::input::{MouseEvent, MouseEventKind};
use crate::tui::layout::shares;

impl Explorer {
    pub(crate) fn mouse(&mut self, event: MouseEvent) {
        if matches!(event.kind, MouseEventKind::Up(_)) {
            self.history.close();
        }
        let selected = self.selected();
        let mut mouse = std::mem::take(&mut self.mouse);
        let gesture = mouse.interpret(event, self.editor(), selected);
        self.mouse = mouse;
        let Some(gesture) = gesture else { return };
        let shown = Shown { request: self.request(), found: &self.results.found };
        match gesture {
            Gesture::Focus(pane) => self.camera.focus(pane),
            Gesture::Step(way) => self.step(way),
            Gesture::Zoom { pane, way, about } => self.camera.zoom(&shown, pane, way, about),
            Gesture::Pan { pane, by } => self.camera.pan(&shown, pane, by),
            Gesture::Click { pane, at } => self.click(pane, at),
            Gesture::Hover { pane, at } if self.is_inspecting() => self.point(pane, at),
            Gesture::Hover { .. } => {}
            Gesture::Slide(share) => match (self.tool, shown.scene().line) {
                (Tool::Walk { .. }, _) => self.scrub(share),
                (Tool::Search | Tool::Probe(_), Some(line)) if !self.is_inside() => self.probe(line.value(share)),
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
            (Pane::Search, Tool::Search | Tool::Probe(_)) => {
                let row = usize::from(at.y.saturating_sub(self.layout().inside(pane).y));
                let Content::Report(report) = &self.shown().scene().panels[2].content else { return };
                match report.row_at(row) {
                    Some(&Row::Cells { call: Some(call), .. }) => self.go_to(call),
                    Some(&Row::Listed { line: Some(line), .. }) => self.run_to(line),
                    _ => {}
                }
            }
            // On an edge a click splits it; away from the curves it adds a vertex after the selected one.
            (Pane::Curves, Tool::Edit(selected)) => {
                let previous = mouse::edge_near(self.editor(), at).unwrap_or(selected);
                self.edit(mouse::under(self.editor(), at).map(|target| self.editor().inserted(previous, target)));
            }
            (_, Tool::Edit(_) | Tool::Overview { .. }) => {}
            _ => self.point(pane, at),
        }
    }

    fn point(&mut self, pane: Pane, at: Position) {
        let (Some(picture), Some(window)) = (self.shown().diagram(), self.shown().space_window()) else { return };
        match pane {
            Pane::FreeSpace => {
                self.camera.set_cursor(Some(window.at(shares(self.layout().inside(pane), at))));
                self.camera.point_at(None);
            }
            Pane::Curves => {
                let drawing = Drawing { projection: self.camera.projection(), curves: picture.curves.clone() };
                let key = mouse::pointing(self.editor(), at, drawing);
                self.results.pointing.want(key);
            }
            Pane::Search => {}
        }
    }
}

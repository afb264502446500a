//! Zooming, panning, and the inspector's cursor.

use super::{Explorer, Tool};
use crate::geometry::Side;
use crate::picture::curves::Drawing;
use crate::picture::{Point, Projection, Window};
use crate::store::Pane;
use crate::tui::action::{Direction, Way};
use crate::tui::layout::pixels;

const ZOOM_STEP: f64 = 1.5;
/// The least span of the free space in view, in cells.
const DEEPEST_ZOOM: f64 = 0.02;

impl Explorer {
    pub(super) fn picture_in_focus(&self) -> Pane {
        if self.state.view.focus == Pane::Curves { Pane::Curves } else { Pane::FreeSpace }
    }

    /// What the curve pane shows, in projected coordinates.
    pub(crate) fn curves_window(&self) -> Option<Window> {
        let picture = self.curves_picture()?;
        Some(
            picture
                .drawing
                .window(self.state.view.curves.unwrap_or(picture.home), pixels(self.layout.inside(Pane::Curves))),
        )
    }

    /// What the free-space pane shows, in parameters of the simplified curves.
    pub(crate) fn space_window(&self) -> Option<Window> {
        Some(self.scene()?.window(self.state.view.free_space))
    }

    pub(super) fn reset_view(&mut self) {
        (self.state.view.curves, self.state.view.free_space) = (None, None);
    }

    pub(super) fn next_projection(&mut self) {
        let next = self.state.projection.next(self.state.comparison.pair().dimension());
        if next == self.state.projection {
            self.remark = Some("These curves have only this view; others come with three dimensions or more.".into());
        } else {
            (self.state.projection, self.state.view.curves) = (next, None);
        }
    }

    /// Zooms about the cursor or the vertex being edited, and otherwise about the middle.
    pub(super) fn zoom_by_key(&mut self, way: Way) {
        let pane = self.picture_in_focus();
        let pivot = match (pane, self.tool) {
            (Pane::Curves, Tool::Edit(vertex)) => {
                self.curves_window().map(|window| window.shares(self.place_of(vertex)))
            }
            (Pane::FreeSpace, _) => {
                self.cursor().zip(self.space_window()).map(|(cursor, window)| window.shares(cursor))
            }
            _ => None,
        };
        self.zoom(
            pane,
            way,
            pivot.filter(|shares| shares.iter().all(|share| (0.0..=1.0).contains(share))).unwrap_or([0.5; 2]),
        );
    }

    pub(super) fn zoom(&mut self, pane: Pane, way: Way, shares: Point) {
        let factor = if way == Way::Next { 1.0 / ZOOM_STEP } else { ZOOM_STEP };
        if pane == Pane::Curves {
            let zoomed = self.curves_window().map(|window| window.scaled([factor; 2], shares));
            return self.aim_curves(zoomed);
        }
        let Some((window, whole)) = self.space_window().zip(self.scene().map(|scene| scene.window(None).span())) else {
            return;
        };
        // Both axes keep the proportions of the whole, but the shorter waits at two cells for the longer.
        let long = usize::from(whole[1] > whole[0]);
        let span = (window.span()[long] * factor).max(DEEPEST_ZOOM);
        let wanted = whole.map(|length| (length * span / whole[long]).max(length.min(2.0).min(span)));
        self.aim_space(window.scaled([0, 1].map(|k| wanted[k] / window.span()[k]), shares));
    }

    pub(super) fn pan(&mut self, pane: Pane, shares: Point) {
        if pane == Pane::Curves {
            self.aim_curves(self.curves_window().map(|window| window.shifted(shares)));
        } else if let Some(window) = self.space_window() {
            self.aim_space(window.shifted(shares));
        }
    }

    /// Refuses a window too small for the coordinates to resolve, or absurdly larger than the curves.
    fn aim_curves(&mut self, window: Option<Window>) {
        let Some((window, picture)) = window.zip(self.curves_picture()) else { return };
        let is_resolved = (0..2).all(|k| window.span()[k] > (window.centre()[k].abs() * 1e-13).max(1e-90));
        let is_near =
            (0..2).any(|k| window.span()[k] < 200.0 * picture.home.span()[k]) || matches!(self.tool, Tool::Edit(_));
        if window.is_usable() && is_resolved && is_near {
            self.state.view.curves = Some(window);
        }
    }

    fn aim_space(&mut self, window: Window) {
        let Some(scene) = self.scene() else { return };
        let (whole, window) = (scene.window(None), window.inside(scene.window(None)));
        let camera = Window { min: scene.to_original(window.min), max: scene.to_original(window.max) };
        // A curve of one vertex has no extent of its own.
        let camera = Window {
            max: [0, 1].map(|k| if camera.max[k] > camera.min[k] { camera.max[k] } else { camera.min[k] + 1.0 }),
            ..camera
        };
        self.state.view.free_space = (window != whole).then_some(camera);
    }

    pub(super) fn frame_bottleneck(&mut self) {
        let Some(place) = self.exact().and_then(|exact| exact.bottleneck) else { return };
        let (pair, links) = (self.state.comparison.pair(), place.links());
        let drawing = Drawing::whole(pair, self.state.projection);
        let around = Window::holding(links.into_iter().flat_map(|link| drawing.ends_of(link)));
        let mut span = around.span().map(|span| (2.0 * span).max(4.0 * pair.to_work(place.leash)));
        if self.state.projection == Projection::Index {
            span[0] = (2.0 * around.span()[0]).max(8.0);
        }
        let is_closer = |window: &Window| {
            self.curves_picture().is_none_or(|picture| (0..2).any(|k| window.span()[k] < picture.home.span()[k]))
        };
        self.state.view.curves =
            Some(Window::around(around.centre(), span)).filter(|window| window.is_usable() && is_closer(window));
        // As many cells each way as it takes the walkers to get a few leashes from the place.
        let cells = Side::BOTH.map(|side| {
            let (curve, vertex) = (&pair.work()[side], links[0].on(side).vertex);
            let near = vertex.saturating_sub(20)..(vertex + 20).min(curve.edge_count());
            let mean = near.clone().map(|edge| curve.edge(edge).length()).sum::<f64>() / near.len() as f64;
            // A walker who stands still there gives no number.
            Some(6.0 * pair.to_work(place.leash) / mean)
                .filter(|&cells| cells < 1e9)
                .map_or(3.0, |cells| cells.max(3.0))
        });
        let around = Window::holding(links.map(|link| link.point()));
        let whole = Window { min: [0.0; 2], max: Side::BOTH.map(|side| pair.work()[side].edge_count().max(1) as f64) };
        let span = [0, 1].map(|k| cells[k] + 1.5 * around.span()[k]);
        self.state.view.free_space = Some(Window::around(around.centre(), span).inside(whole));
    }

    /// The cursor, in parameters of the simplified curves.
    pub(crate) fn cursor(&self) -> Option<Point> {
        Some(self.scene()?.locate(self.state.view.cursor?))
    }

    pub(super) fn toggle_cursor(&mut self) {
        if self.state.view.cursor.take().is_some() || matches!(self.tool, Tool::Edit(_)) {
            return;
        }
        let (Some(scene), Some(window)) = (self.scene(), self.space_window()) else {
            return self.state.view.cursor = Some([0.0; 2]);
        };
        let notable = self.leash().map(|link| link.point()).filter(|&point| window.contains(point));
        self.state.view.cursor = Some(scene.to_original(notable.unwrap_or(window.centre())));
        self.state.view.focus = Pane::FreeSpace;
    }

    /// Moves the cursor by a character, and the window with it if it would leave.
    pub(super) fn move_cursor(&mut self, direction: Direction) {
        let (Some(scene), Some(window), Some(cursor)) = (self.scene(), self.space_window(), self.cursor()) else {
            return;
        };
        let area = self.layout.inside(Pane::FreeSpace);
        let characters = [area.width, area.height].map(|count| f64::from(count.max(8)));
        let end = scene.window(None).max;
        let moved =
            [0, 1].map(|k| (cursor[k] + direction.unit()[k] * window.span()[k] / characters[k]).clamp(0.0, end[k]));
        self.state.view.cursor = Some(scene.to_original(moved));
        if !window.contains(moved) {
            self.aim_space(Window::around(moved, window.span()));
        }
    }
}

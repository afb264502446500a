//! Zooming, panning, and the inspector's cursor.

use super::results::Results;
use crate::Link;
use crate::geometry::Side;
use crate::picture::curves::Drawing;
use crate::picture::{Point, Projection, Window};
use crate::search::Bottleneck;
use crate::store::{Pane, View};
use crate::tui::action::{Direction, Way};
use crate::tui::layout::{Layout, pixels};

const ZOOM_STEP: f64 = 1.5;
/// The least span of the free space in view, in cells.
const DEEPEST_ZOOM: f64 = 0.02;

/// What part of the two pictures is in view, and where on the screen.
pub(crate) struct Camera {
    view: View,
    projection: Projection,
    layout: Layout,
}

/// What the two panes look at; `None` for all.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Aim {
    curves: Option<Window>,
    free_space: Option<Window>,
}

impl Camera {
    pub(super) fn new(view: View, projection: Projection) -> Self {
        Self { view, projection, layout: Layout::default() }
    }

    pub(crate) fn view(&self) -> View {
        self.view
    }

    pub(crate) fn projection(&self) -> Projection {
        self.projection
    }

    pub(crate) fn layout(&self) -> &Layout {
        &self.layout
    }

    pub(super) fn set_layout(&mut self, layout: Layout) {
        self.layout = layout;
    }

    pub(super) fn aim(&self) -> Aim {
        Aim { curves: self.view.curves, free_space: self.view.free_space }
    }

    pub(super) fn set_aim(&mut self, aim: Aim) {
        self.view.curves = aim.curves;
        self.view.free_space = aim.free_space;
    }

    pub(super) fn focus(&mut self, pane: Pane) {
        self.view.focus = pane;
    }

    pub(super) fn move_focus(&mut self, way: Way) {
        self.view.focus = match (self.view.focus, way) {
            (Pane::Search, Way::Next) | (Pane::FreeSpace, Way::Previous) => Pane::Curves,
            (Pane::Curves, Way::Next) | (Pane::Search, Way::Previous) => Pane::FreeSpace,
            (Pane::FreeSpace, Way::Next) | (Pane::Curves, Way::Previous) => Pane::Search,
        };
    }

    pub(super) fn toggle_enlarged(&mut self) {
        self.view.enlarged = !self.view.enlarged;
    }

    pub(super) fn toggle_heat_map(&mut self) {
        self.view.heat_map = !self.view.heat_map;
    }

    /// Other curves have another free space.
    pub(super) fn forget_free_space(&mut self) {
        self.view.free_space = None;
        self.view.cursor = None;
    }

    /// Keeps the curve pane on `window`; with `None`, on all of the curves.
    pub(super) fn hold_curves(&mut self, window: Option<Window>) {
        self.view.curves = window;
    }

    /// `cursor` is in parameters of the original curves.
    pub(super) fn set_cursor(&mut self, cursor: Option<Point>) {
        self.view.cursor = cursor;
    }

    pub(super) fn picture_in_focus(&self) -> Pane {
        if self.view.focus == Pane::Curves { Pane::Curves } else { Pane::FreeSpace }
    }

    /// What the curve pane shows, in projected coordinates.
    pub(crate) fn curves_window(&self, results: &Results) -> Option<Window> {
        let picture = results.curves(self.projection)?;
        Some(picture.drawing.window(self.view.curves.unwrap_or(picture.home), pixels(self.layout.inside(Pane::Curves))))
    }

    /// What the free-space pane shows, in parameters of the simplified curves.
    pub(crate) fn space_window(&self, results: &Results) -> Option<Window> {
        Some(results.diagram()?.window(self.view.free_space))
    }

    /// Returns whether the curves have another view.
    pub(super) fn next_projection(&mut self, dimension: usize) -> bool {
        let next = self.projection.next(dimension);
        let is_other = next != self.projection;
        if is_other {
            self.projection = next;
            self.view.curves = None;
        }
        is_other
    }

    /// Zooms about the cursor or the drawn point `on_curves`, and otherwise about the middle.
    pub(super) fn zoom_by_key(&mut self, results: &Results, way: Way, on_curves: Option<Point>) {
        let pane = self.picture_in_focus();
        let (pivot, window) = match pane {
            Pane::Curves => (on_curves, self.curves_window(results)),
            _ => (self.cursor(results), self.space_window(results)),
        };
        let in_view = pivot.zip(window).filter(|&(pivot, window)| window.contains(pivot));
        self.zoom(results, pane, way, in_view.map_or([0.5; 2], |(pivot, window)| window.shares(pivot)));
    }

    pub(super) fn zoom(&mut self, results: &Results, pane: Pane, way: Way, shares: Point) {
        let factor = if way == Way::Next { 1.0 / ZOOM_STEP } else { ZOOM_STEP };
        if pane == Pane::Curves {
            let zoomed = self.curves_window(results).map(|window| window.scaled([factor; 2], shares));
            return self.aim_curves(results, zoomed);
        }
        let Some((window, whole)) =
            self.space_window(results).zip(results.diagram().map(|picture| picture.window(None).span()))
        else {
            return;
        };
        // Both axes keep the proportions of the whole, but the shorter waits at two cells for the longer.
        let long = usize::from(whole[1] > whole[0]);
        let span = (window.span()[long] * factor).max(DEEPEST_ZOOM);
        let wanted = whole.map(|length| (length * span / whole[long]).max(length.min(2.0).min(span)));
        self.aim_space(results, window.scaled([0, 1].map(|k| wanted[k] / window.span()[k]), shares));
    }

    pub(super) fn pan(&mut self, results: &Results, pane: Pane, shares: Point) {
        if pane == Pane::Curves {
            self.aim_curves(results, self.curves_window(results).map(|window| window.shifted(shares)));
        } else if let Some(window) = self.space_window(results) {
            self.aim_space(results, window.shifted(shares));
        }
    }

    /// Refuses a window too small for the coordinates to resolve, or absurdly larger than curves that have a size.
    fn aim_curves(&mut self, results: &Results, window: Option<Window>) {
        let Some((window, picture)) = window.zip(results.curves(self.projection)) else { return };
        let is_resolved = (0..2).all(|k| window.span()[k] > (window.centre()[k].abs() * 1e-13).max(1e-90));
        let is_near = (0..2).any(|k| window.span()[k] < 200.0 * picture.home.span()[k])
            || picture.drawing.curves.p.curve.edge_count().min(picture.drawing.curves.q.curve.edge_count()) == 0;
        if window.is_usable() && is_resolved && is_near {
            self.view.curves = Some(window);
        }
    }

    fn aim_space(&mut self, results: &Results, window: Window) {
        let Some(picture) = results.diagram() else { return };
        let (whole, window) = (picture.window(None), window.inside(picture.window(None)));
        let camera = Window { min: picture.to_original(window.min), max: picture.to_original(window.max) };
        // A curve of one vertex has no extent of its own.
        let camera = Window {
            max: [0, 1].map(|k| if camera.max[k] > camera.min[k] { camera.max[k] } else { camera.min[k] + 1.0 }),
            ..camera
        };
        self.view.free_space = (window != whole).then_some(camera);
    }

    pub(super) fn frame_bottleneck(&mut self, results: &Results, place: Bottleneck) {
        let (pair, links) = (results.pair(), place.links());
        let drawing = Drawing::whole(pair, self.projection);
        let around = Window::holding(links.into_iter().flat_map(|link| drawing.ends_of(link)));
        let mut span = around.span().map(|span| (2.0 * span).max(4.0 * pair.to_work(place.leash).0));
        if self.projection == Projection::Index {
            span[0] = (2.0 * around.span()[0]).max(8.0);
        }
        let is_closer = |window: &Window| {
            results
                .curves(self.projection)
                .is_none_or(|picture| (0..2).any(|k| window.span()[k] < picture.home.span()[k]))
        };
        self.view.curves =
            Some(Window::around(around.centre(), span)).filter(|window| window.is_usable() && is_closer(window));
        // As many cells each way as it takes the walkers to get a few leashes from the place.
        let cells = Side::BOTH.map(|side| {
            let (curve, vertex) = (&pair.work()[side], links[0].on(side).vertex);
            let near = vertex.saturating_sub(20)..(vertex + 20).min(curve.edge_count());
            let mean = near.clone().map(|edge| curve.edge(edge).length()).sum::<f64>() / near.len() as f64;
            // A walker who stands still there gives no number.
            Some(6.0 * pair.to_work(place.leash).0 / mean)
                .filter(|&cells| cells < 1e9)
                .map_or(3.0, |cells| cells.max(3.0))
        });
        let around = Window::holding(links.map(|link| link.point()));
        let whole = Window { min: [0.0; 2], max: Side::BOTH.map(|side| pair.work()[side].edge_count().max(1) as f64) };
        let span = [0, 1].map(|k| cells[k] + 1.5 * around.span()[k]);
        self.view.free_space = Some(Window::around(around.centre(), span).inside(whole));
    }

    /// The cursor, in parameters of the simplified curves.
    pub(crate) fn cursor(&self, results: &Results) -> Option<Point> {
        Some(results.diagram()?.locate(self.view.cursor?))
    }

    /// Puts the cursor on `notable` if that is in view, and otherwise in the middle.
    pub(super) fn show_cursor(&mut self, results: &Results, notable: Option<Link>) {
        let (Some(picture), Some(window)) = (results.diagram(), self.space_window(results)) else {
            self.view.cursor = Some([0.0; 2]);
            return;
        };
        let notable = notable.map(Link::point).filter(|&point| window.contains(point));
        self.view.cursor = Some(picture.to_original(notable.unwrap_or(window.centre())));
        self.view.focus = Pane::FreeSpace;
    }

    /// Moves the cursor by a character, and the window with it if it would leave.
    pub(super) fn move_cursor(&mut self, results: &Results, direction: Direction) {
        let (Some(picture), Some(window), Some(cursor)) =
            (results.diagram(), self.space_window(results), self.cursor(results))
        else {
            return;
        };
        let area = self.layout.inside(Pane::FreeSpace);
        let characters = [area.width, area.height].map(|count| f64::from(count.max(8)));
        let end = picture.window(None).max;
        let moved =
            [0, 1].map(|k| (cursor[k] + direction.unit()[k] * window.span()[k] / characters[k]).clamp(0.0, end[k]));
        self.view.cursor = Some(picture.to_original(moved));
        if !window.contains(moved) {
            self.aim_space(results, Window::around(moved, window.span()));
        }
    }
}

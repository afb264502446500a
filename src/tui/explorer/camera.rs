//! Zooming, panning, and the inspector's cursor.

use crate::explain::shown::Shown;
use crate::geometry::Side;
use crate::picture::{Aim, CameraMode, Pane, Point, Projection, Role, View, Window};
use crate::tui::action::{Direction, Way};
use crate::tui::layout::Layout;

const ZOOM_STEP: f64 = 1.5;
/// The least span of the free space in view, in edges.
const DEEPEST_ZOOM: f64 = 0.02;

/// What part of the two pictures is in view, and where on the screen.
pub(crate) struct Camera {
    view: View,
    projection: Projection,
    layout: Layout,
    /// The view that leaving the open tool goes back to.
    earlier: Option<View>,
}

impl Camera {
    pub(super) fn new(view: View, projection: Projection) -> Self {
        Self { view, projection, layout: Layout::default(), earlier: None }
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

    /// Looks at `aim` from now on.
    pub(super) fn hold(&mut self, aim: Aim) {
        self.view.set_aim(aim);
        self.view.camera = CameraMode::Held;
        self.view.swapped = false;
    }

    pub(super) fn follow(&mut self) {
        self.view.camera = CameraMode::Following;
    }

    pub(crate) fn is_following(&self) -> bool {
        self.view.camera == CameraMode::Following
    }

    /// Looks at `aim` for now, in whatever mode.
    pub(super) fn turn_to(&mut self, aim: Aim) {
        self.view.set_aim(aim);
    }

    /// Starts afresh for a tool that looks at a place of its own.
    pub(super) fn lend(&mut self) {
        self.earlier = Some(self.view);
        self.hold(Aim::default());
        self.follow();
    }

    /// Goes back to the view from before it was lent, if it was.
    pub(super) fn restore(&mut self) {
        if let Some(earlier) = self.earlier.take() {
            let View { focus, enlarged, heat_map, .. } = self.view;
            self.view = View { focus, enlarged, heat_map, ..earlier };
        }
    }

    /// Stays where the tool has taken it.
    pub(super) fn keep(&mut self) {
        self.earlier = None;
    }

    /// Returns whether there is a close-up to swap with. A cell of a sweep is one.
    pub(super) fn swap(&mut self, shows_a_cell: bool) -> bool {
        let can = shows_a_cell || self.view.swapped || self.view.aim() != Aim::default();
        self.view.swapped = can && !self.view.swapped;
        can
    }

    pub(super) fn toggle_unsimplified(&mut self) {
        self.view.unsimplified = !self.view.unsimplified;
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

    pub(super) fn point_at(&mut self, side: Option<Side>) {
        self.view.pointed = side;
    }

    pub(super) fn toggle_matching(&mut self) {
        self.view.matching = !self.view.matching;
    }

    pub(super) fn picture_in_focus(&self) -> Pane {
        if self.view.focus == Pane::Curves { Pane::Curves } else { Pane::FreeSpace }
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

    /// Zooms about the marked point of the picture in focus. If that is out of view, it is about the middle of the curves,
    /// and the free point nearest to the middle of the free space.
    pub(super) fn zoom_by_key(
        &mut self,
        shown: &Shown,
        way: Way,
        on_curves: Option<Point>,
        in_free_space: Option<Point>,
    ) {
        let pane = self.picture_in_focus();
        let (marked, window) = match pane {
            Pane::Curves => (on_curves, shown.curves_window()),
            _ => (in_free_space, shown.space_window()),
        };
        let Some(window) = window else { return };
        let something = || match pane {
            Pane::Curves => shown.curves()?.close_up.as_ref()?.dots.nearest(window.centre(), Role::P),
            _ => shown.diagram()?.nearest_view().nearest(window.centre(), Role::Free),
        };
        let pivot =
            marked.filter(|&point| window.contains(point)).or_else(something).filter(|&point| window.contains(point));
        let shares = pivot.map_or([0.5; 2], |pivot| window.shares(pivot));
        self.zoom(shown, pane, way, shares);
        // Closing in also brings the place towards the middle.
        if way == Way::Next {
            let mut zoomed = shown.clone();
            zoomed.request.view = self.view;
            self.pan(&zoomed, pane, shares.map(|share| (share - 0.5) / 2.0));
        }
    }

    pub(super) fn zoom(&mut self, shown: &Shown, pane: Pane, way: Way, shares: Point) {
        let factor = if way == Way::Next { 1.0 / ZOOM_STEP } else { ZOOM_STEP };
        if pane == Pane::Curves {
            let zoomed = shown.curves_window().map(|window| window.scaled([factor; 2], shares));
            return self.aim_curves(shown, zoomed);
        }
        let Some(window) = shown.space_window() else { return };
        // The shorter axis waits at two edges for the longer.
        let longest = (window.span()[0].max(window.span()[1]) * factor).max(DEEPEST_ZOOM);
        let factors = window.span().map(|span| (span * factor).max(span.min(2.0).min(longest)) / span);
        self.aim_space(shown, window.scaled(factors, shares));
    }

    pub(super) fn pan(&mut self, shown: &Shown, pane: Pane, shares: Point) {
        if pane == Pane::Curves {
            self.aim_curves(shown, shown.curves_window().map(|window| window.shifted(shares)));
        } else if let Some(window) = shown.space_window() {
            self.aim_space(shown, window.shifted(shares));
        }
    }

    /// Refuses a window too small for the coordinates to resolve, or absurdly larger than curves that have a size.
    fn aim_curves(&mut self, shown: &Shown, window: Option<Window>) {
        let Some((window, picture)) = window.zip(shown.curves()) else { return };
        let is_resolved = (0..2).all(|k| window.span()[k] > (window.centre()[k].abs() * 1e-13).max(1e-90));
        let is_near = (0..2).any(|k| window.span()[k] < 200.0 * picture.home.span()[k])
            || picture.drawing.curves.p.curve.edge_count().min(picture.drawing.curves.q.curve.edge_count()) == 0;
        if window.is_usable() && is_resolved && is_near {
            self.hold(Aim { curves: Some(window), ..self.view.main_aim() });
        }
    }

    fn aim_space(&mut self, shown: &Shown, window: Window) {
        let Some(whole) = shown.diagram().map(|picture| picture.whole.window) else { return };
        let window = window.inside(whole);
        self.hold(Aim { free_space: (window != whole).then_some(window), ..self.view.main_aim() });
    }

    /// Puts the cursor on `notable` if that is in view, and otherwise in the middle.
    pub(super) fn show_cursor(&mut self, shown: &Shown, notable: Option<Point>) {
        let window = shown.space_window();
        let place = window.map(|window| notable.filter(|&point| window.contains(point)).unwrap_or(window.centre()));
        self.view.cursor = Some(place.unwrap_or_default());
        self.view.focus = Pane::FreeSpace;
    }

    /// Moves the cursor by a character, and the window with it if it would leave.
    pub(super) fn move_cursor(&mut self, shown: &Shown, direction: Direction) {
        let (Some(picture), Some(window), Some(cursor)) = (shown.diagram(), shown.space_window(), self.view.cursor)
        else {
            return;
        };
        let area = self.layout.inside(Pane::FreeSpace);
        let characters = [area.width, area.height].map(|count| f64::from(count.max(8)));
        let end = picture.whole.window.max;
        let moved =
            [0, 1].map(|k| (cursor[k] + direction.unit()[k] * window.span()[k] / characters[k]).clamp(0.0, end[k]));
        self.view.cursor = Some(moved);
        if !window.contains(moved) {
            self.aim_space(shown, Window::around(moved, window.span()));
        }
    }
}

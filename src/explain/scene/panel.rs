//! One panel of a scene: a picture or a report, with its title and its legend.

use super::{Axes, Axis, Report, Scale};
use crate::picture::{Layers, Point, Role, Series, Size, Sketch, Symbol, Window};

#[derive(Clone, Debug)]
pub(crate) struct Panel {
    pub title: String,
    /// They follow the title, as many from the first on as there is room for.
    pub details: Vec<String>,
    pub content: Content,
    pub legend: Vec<Key>,
}

#[derive(Clone, Debug)]
pub(crate) enum Content {
    Picture(Box<Picture>),
    Report(Report),
}

#[derive(Clone, Debug)]
pub(crate) struct Picture {
    pub axes: Axes,
    pub layers: Layers,
    /// A small picture in a lower corner: at the left of curves, and at the right of a free space.
    pub inset: Option<Layers>,
    pub labels: Vec<Label>,
}

/// Words beside a point of a picture.
#[derive(Clone, Debug)]
pub(crate) struct Label {
    pub role: Role,
    pub text: String,
    pub at: Point,
    /// They go on the side that faces away from this point.
    pub away_from: Point,
}

/// An entry of a legend.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Key {
    pub swatch: Swatch,
    pub text: String,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Swatch {
    /// A region or a line, as the role has it.
    Colour(Role),
    Mark(Role, Symbol),
    /// All the colours of a heat map.
    Heat,
}

impl Key {
    pub(crate) fn new(role: Role, text: impl Into<String>) -> Self {
        Self { swatch: Swatch::Colour(role), text: text.into() }
    }

    pub(crate) fn mark(role: Role, symbol: Symbol, text: impl Into<String>) -> Self {
        Self { swatch: Swatch::Mark(role, symbol), text: text.into() }
    }
}

impl Picture {
    pub(crate) fn new(axes: Axes, layers: Layers) -> Self {
        Self { axes, layers, inset: None, labels: Vec::new() }
    }

    pub(crate) fn has_its_inset_at_the_left(&self) -> bool {
        matches!(self.axes, Axes::Curves { .. })
    }

    /// What is in view of `layers` at `size`. Curves are widened one way, to be to scale.
    pub(crate) fn window(&self, layers: &Layers, size: Size) -> Window {
        match &self.axes {
            Axes::Curves { projection, .. } => projection.window(layers.window, size),
            _ => layers.window,
        }
    }
}

impl Panel {
    pub(crate) fn picture(title: impl Into<String>, picture: Picture, legend: &[Key]) -> Self {
        let content = Content::Picture(Box::new(picture));
        Self { title: title.into(), details: Vec::new(), content, legend: legend.into() }
    }

    pub(crate) fn report(title: impl Into<String>, report: Report) -> Self {
        Self { title: title.into(), details: Vec::new(), content: Content::Report(report), legend: Vec::new() }
    }

    /// A linear axis starts at 0. `across` is the range of the level axis, if that is not that of the points.
    pub(crate) fn chart(
        title: impl Into<String>,
        axes: [Axis; 2],
        series: &[Series],
        across: Option<[f64; 2]>,
    ) -> Self {
        let placed = |point: &Point| [0, 1].map(|k| axes[k].scale.coordinate(point[k]));
        let mut sketch = Sketch::default();
        for Series { role, points, .. } in series {
            sketch.line(*role, points.iter().map(placed));
            points.iter().for_each(|point| sketch.mark(*role, Symbol::Vertex, placed(point)));
        }
        let mut window = Window::holding(sketch.marks.iter().map(|mark| mark.at));
        if let Some([from, to]) = across {
            [window.min[0], window.max[0]] = [from, to].map(|end| axes[0].scale.coordinate(end));
        }
        for (k, axis) in axes.iter().enumerate() {
            let margin = 0.03 * window.span()[k].max(1.0);
            (window.min[k], window.max[k]) = match axis.scale {
                Scale::Logarithmic => (window.min[k] - 2.0 * margin, window.max[k] + 2.0 * margin),
                // In characters, a tick is in the middle of its row, so a line at 0 must be too.
                _ => (if k == 1 { -0.04 * window.max[k] } else { 0.0 }, 1.03 * window.max[k].max(1.0)),
            };
        }
        let legend = Vec::from_iter(series.iter().map(|series| Key::new(series.role, series.name)));
        Self::picture(title, Picture::new(Axes::Chart(axes), Layers::of(window, sketch)), &legend)
    }

    pub(crate) fn as_picture(&self) -> Option<&Picture> {
        if let Content::Picture(picture) = &self.content { Some(picture) } else { None }
    }

    pub(crate) fn as_picture_mut(&mut self) -> Option<&mut Picture> {
        if let Content::Picture(picture) = &mut self.content { Some(picture) } else { None }
    }

    /// Draws on top of a picture, and explains that in the legend.
    pub(crate) fn with(mut self, legend: &[Key], draw: impl FnOnce(&mut Sketch)) -> Self {
        if let Some(picture) = self.as_picture_mut() {
            draw(&mut picture.layers.overlay);
        }
        self.legend.extend_from_slice(legend);
        self
    }

    /// The longest run of its details that `fits`.
    pub(crate) fn details_that(&self, fits: impl Fn(&str) -> bool) -> Option<String> {
        (1..=self.details.len()).rev().map(|count| self.details[..count].join(" · ")).find(|details| fits(details))
    }
}

//! All that one stop of the tour shows.

use std::sync::Arc;

use crate::picture::{Chart, Point, Raster, Role, Sketch};

#[derive(Clone, Debug, Default)]
pub(crate) struct Scene {
    /// One or two, side by side.
    pub panels: Vec<Panel>,
    pub line: Option<NumberLine>,
    /// One row of the numbers that change.
    pub status: Vec<Phrase>,
    pub words: String,
    /// How many things there are to step through.
    pub choices: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Phrase {
    pub role: Role,
    pub text: String,
}

impl Phrase {
    pub(super) fn new(role: Role, text: impl Into<String>) -> Self {
        Self { role, text: text.into() }
    }
}

/// An entry of a legend.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Key(pub Role, pub &'static str);

/// A word beside a point of a picture.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Label {
    pub role: Role,
    pub text: &'static str,
    pub at: Point,
    /// It goes on the side that faces away from this point.
    pub away_from: Point,
}

#[derive(Clone, Debug)]
pub(crate) struct Panel {
    pub title: String,
    pub content: Content,
    pub keys: Vec<Key>,
}

#[derive(Clone, Debug)]
pub(crate) enum Content {
    Curves {
        sketch: Sketch,
        labels: Vec<Label>,
    },
    FreeSpace {
        regions: Arc<Raster>,
        grid: Sketch,
        sketch: Sketch,
    },
    /// The first row is the heading. The first column is set left, and the others right.
    Table(Vec<Vec<Phrase>>),
    Chart(Chart),
}

impl Panel {
    pub(super) fn curves(title: impl Into<String>, sketch: Sketch, keys: &[Key]) -> Self {
        Self { title: title.into(), content: Content::Curves { sketch, labels: Vec::new() }, keys: keys.into() }
    }

    pub(super) fn table(title: impl Into<String>, rows: Vec<Vec<Phrase>>) -> Self {
        Self { title: title.into(), content: Content::Table(rows), keys: Vec::new() }
    }

    pub(super) fn chart(chart: Chart) -> Self {
        let keys = chart.series.iter().map(|series| Key(series.role, series.name)).collect();
        Self { title: chart.title.clone(), content: Content::Chart(chart), keys }
    }

    /// Draws on top of a picture, and explains that in the legend.
    pub(super) fn with(mut self, keys: &[Key], draw: impl FnOnce(&mut Sketch)) -> Self {
        if let Content::Curves { sketch, .. } | Content::FreeSpace { sketch, .. } = &mut self.content {
            draw(sketch);
        }
        self.keys.extend(keys);
        self
    }
}

/// Lengths on a logarithmic axis.
#[derive(Clone, Debug, Default)]
pub(crate) struct NumberLine {
    pub range: [f64; 2],
    /// Stretches of the line, each with words under it.
    pub zones: Vec<Zone>,
    /// Notches on the line, each with words under it if there is room.
    pub notches: Vec<Notch>,
    /// Letters on the line.
    pub marks: Vec<Notch>,
    /// An arrow from above, with words beside it.
    pub pointer: Option<Notch>,
    /// Where the pointer has hopped from.
    pub hop: Option<f64>,
}

#[derive(Clone, Debug)]
pub(crate) struct Zone {
    pub range: [f64; 2],
    pub phrase: Phrase,
}

#[derive(Clone, Debug)]
pub(crate) struct Notch {
    pub at: f64,
    pub phrase: Phrase,
}

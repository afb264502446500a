//! All that one stop of the tour shows.

use std::sync::Arc;

use crate::picture::{Chart, Point, Raster, Role, Sketch, Symbol, Window};

#[derive(Clone, Debug, Default)]
pub(crate) struct Scene {
    /// One or two, side by side.
    pub panels: Vec<Panel>,
    pub line: Option<NumberLine>,
    /// One row of the numbers that change.
    pub status: Vec<Phrase>,
    pub words: String,
    /// What follows the words where there are keys to press.
    pub task: &'static str,
    /// How many things there are to step through.
    pub choices: usize,
    /// Of a walk that plays, the moment that shows best what the words say.
    pub telling_time: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Phrase {
    pub role: Role,
    pub text: String,
}

impl Phrase {
    pub(crate) fn new(role: Role, text: impl Into<String>) -> Self {
        Self { role, text: text.into() }
    }
}

/// An entry of a legend.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Key(pub Role, pub &'static str);

/// An entry of a legend that explains a mark.
#[derive(Clone, Copy, Debug)]
pub(crate) struct MarkKey {
    pub role: Role,
    pub symbol: Symbol,
    pub text: &'static str,
}

/// What a picture of curves has in view.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Framing {
    /// All of the stop's pair.
    Pair,
    /// This much of it, except while it is being edited.
    CloseUp(Window),
    /// Just this, with the numbers of the vertices across.
    Series(Window),
}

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
    pub mark_keys: Vec<MarkKey>,
}

#[derive(Clone, Debug)]
pub(crate) enum Content {
    Curves {
        sketch: Sketch,
        labels: Vec<Label>,
        framing: Framing,
    },
    FreeSpace {
        regions: Arc<Raster>,
        grid: Sketch,
        sketch: Sketch,
    },
    /// The first row is the heading. The first column is set left, and so are words; numbers are set right.
    Table(Vec<Vec<Phrase>>),
    Chart(Chart),
}

impl Panel {
    pub(crate) fn new(title: impl Into<String>, content: Content, keys: &[Key]) -> Self {
        Self { title: title.into(), content, keys: keys.into(), mark_keys: Vec::new() }
    }

    pub(crate) fn curves(title: impl Into<String>, sketch: Sketch, keys: &[Key]) -> Self {
        Self::new(title, Content::Curves { sketch, labels: Vec::new(), framing: Framing::Pair }, keys)
    }

    pub(crate) fn table(title: impl Into<String>, rows: Vec<Vec<Phrase>>) -> Self {
        Self::new(title, Content::Table(rows), &[])
    }

    pub(crate) fn chart(chart: Chart) -> Self {
        let keys: Vec<Key> = chart.series.iter().map(|series| Key(series.role, series.name)).collect();
        Self::new(chart.title.clone(), Content::Chart(chart), &keys)
    }

    pub(crate) fn framed(mut self, wanted: Framing) -> Self {
        if let Content::Curves { framing, .. } = &mut self.content {
            *framing = wanted;
        }
        self
    }

    /// Explains a mark in the legend.
    pub(crate) fn marking(mut self, role: Role, symbol: Symbol, text: &'static str) -> Self {
        self.mark_keys.push(MarkKey { role, symbol, text });
        self
    }

    /// Draws on top of a picture, and explains that in the legend.
    pub(crate) fn with(mut self, keys: &[Key], draw: impl FnOnce(&mut Sketch)) -> Self {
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

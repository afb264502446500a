//! Measurements against one variable, on linear axes that start at 0.

use super::{Point, Role, Sketch, Symbol, Window};

#[derive(Clone, Debug)]
pub(crate) struct Series {
    pub role: Role,
    pub name: &'static str,
    pub points: Vec<Point>,
}

#[derive(Clone, Debug)]
pub(crate) struct Chart {
    pub title: String,
    /// What is measured across, and what up.
    pub axes: [&'static str; 2],
    pub series: Vec<Series>,
}

impl Chart {
    /// The greatest value on each axis.
    pub(crate) fn ends(&self) -> Point {
        Window::holding(self.series.iter().flat_map(|series| series.points.iter().copied()).chain([[1.0; 2]])).max
    }

    pub(crate) fn window(&self) -> Window {
        Window { min: [0.0; 2], max: self.ends().map(|end| end * 1.03) }
    }

    pub(crate) fn sketch(&self) -> Sketch {
        let mut sketch = Sketch::default();
        for Series { role, points, .. } in &self.series {
            sketch.line(*role, points.iter().copied());
            points.iter().for_each(|&point| sketch.mark(*role, Symbol::Vertex, point));
        }
        sketch
    }
}

//! Curves and keywords, from Python's records to the library's types.

use std::fmt::Display;

use leash::{Cancel, Curve, Driver, Edges, Options, Precision, Reverse, Scale, Settings, Side, Track, Variant};
use pyo3::buffer::PyBuffer;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

pub(crate) const EDGES: &[(&str, Edges)] = &[("geodesic", Edges::Geodesic), ("straight", Edges::Straight)];

pub(crate) fn bad(why: impl Display) -> PyErr {
    PyValueError::new_err(why.to_string())
}

/// The one of `choices` that the value of a keyword names.
pub(crate) fn named<T: Copy>(keyword: &str, name: &str, choices: &[(&str, T)]) -> PyResult<T> {
    choices.iter().find(|choice| choice.0 == name).map(|choice| choice.1).ok_or_else(|| {
        let names = Vec::from_iter(choices.iter().map(|choice| format!("{:?}", choice.0)));
        bad(format!("{keyword} must be one of {}, not {name:?}", names.join(", ")))
    })
}

/// [`named`], for a keyword that may be left out.
pub(crate) fn chosen<T: Copy>(keyword: &str, name: Option<String>, choices: &[(&str, T)]) -> PyResult<Option<T>> {
    name.map(|name| named(keyword, &name, choices)).transpose()
}

/// Python's `Given`.
#[derive(FromPyObject)]
pub(crate) struct Given {
    pub label: String,
    name: Option<String>,
    /// Of two axes.
    coordinates: PyBuffer<f64>,
    /// `None` in the plane.
    edges: Option<String>,
}

impl Given {
    /// A copy, which other Python threads cannot change.
    pub(crate) fn track(self, py: Python) -> PyResult<Track> {
        let fault = |why: &dyn Display| bad(format!("{}: {why}", self.label));
        let dimension = self.coordinates.shape().get(1).copied().unwrap_or(1);
        let curve = Curve::from_flat(dimension, self.coordinates.to_vec(py)?).map_err(|why| fault(&why))?;
        let track = match chosen("edges", self.edges, EDGES)? {
            None => Track::from(curve),
            Some(edges) => on_earth(&curve).map_err(|why| fault(&why))?.with_edges(edges),
        };
        Ok(track.with_name(self.name))
    }
}

fn on_earth(curve: &Curve) -> Result<Track, String> {
    if curve.dimension() != 2 {
        return Err(format!("on the Earth a vertex is a longitude and a latitude, not {} numbers", curve.dimension()));
    }
    let places = curve.coordinates().as_chunks::<2>().0;
    Track::on_earth(places.iter().copied()).map_err(|why| {
        let stray = places.iter().position(|&place| Track::on_earth([place]).is_err());
        stray.map_or(why.to_string(), |at| {
            format!("vertex {at} is {:?}, which is not a longitude and a latitude in degrees", places[at])
        })
    })
}

/// Python's `Keywords`.
#[derive(FromPyObject)]
pub(crate) struct Keywords {
    closed: bool,
    part: Option<String>,
    discrete: bool,
    reverse: Option<String>,
    scale: Option<Divisors>,
    eps: Option<f64>,
    driver: String,
    budget_scale: f64,
}

#[derive(FromPyObject)]
enum Divisors {
    Named(String),
    Lengths(Vec<f64>),
}

/// Which distance is wanted, and how it is to be searched for.
pub(crate) struct Question {
    pub variant: Variant,
    pub settings: Settings,
    precision: Precision,
}

impl Keywords {
    pub(crate) fn question(self) -> PyResult<Question> {
        let mut variant = Variant::default();
        (variant.closed, variant.discrete) = (self.closed, self.discrete);
        variant.part = chosen("part", self.part, &[("p", Side::P), ("q", Side::Q)])?;
        variant.reverse =
            chosen("reverse", self.reverse, &[("p", Reverse::P), ("q", Reverse::Q), ("best", Reverse::Best)])?;
        variant.scale = match self.scale {
            None => None,
            Some(Divisors::Lengths(lengths)) => Some(Scale::Lengths(lengths)),
            Some(Divisors::Named(name)) if name == "range" => Some(Scale::Range),
            Some(Divisors::Named(name)) => {
                return Err(bad(format!("scale must be \"range\" or a length for each axis, not {name:?}")));
            }
        };
        let drivers = [("fast", Driver::Fast), ("fallible", Driver::Fallible), ("halving", Driver::Halving)];
        let settings =
            Settings::new(named("driver", &self.driver, &drivers)?, self.eps.unwrap_or(Settings::FINEST_EPS))
                .and_then(|settings| settings.with_budget_scale(self.budget_scale))
                .map_err(bad)?;
        Ok(Question { variant, settings, precision: self.eps.map_or(Precision::Exact, Precision::Eps) })
    }
}

impl Question {
    pub(crate) fn options<'a>(&'a self, cancel: &'a Cancel) -> Options<'a> {
        Options::default()
            .with_variant(&self.variant)
            .with_precision(self.precision)
            .with_driver(self.settings.driver())
            .with_cancel(cancel)
    }
}

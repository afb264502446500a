//! Files.

use std::path::PathBuf;

use leash::{Angles, Column, Decimal, Delimiter, Document, Frame, Header, InputErrorKind, ReadOptions, Track};
use pyo3::prelude::*;

use crate::arrays::Floats;
use crate::given::{EDGES, bad, chosen};
use crate::job;

/// Python's `Layout`.
#[derive(FromPyObject)]
pub(crate) struct Layout {
    geo: Option<bool>,
    columns: Vec<String>,
    transpose: bool,
    series: bool,
    delimiter: Option<String>,
    decimal: Option<String>,
    header: Option<bool>,
    order_by: Option<String>,
    split_by: Option<String>,
    angles: Option<String>,
    edges: Option<String>,
}

const DELIMITERS: &[(&str, Delimiter)] = &[
    (",", Delimiter::Comma),
    (";", Delimiter::Semicolon),
    ("\t", Delimiter::Tab),
    ("|", Delimiter::Bar),
    (" ", Delimiter::Spaces),
];

const ANGLES: &[(&str, Angles)] = &[
    ("degrees", Angles::Degrees),
    ("e5", Angles::E5),
    ("e6", Angles::E6),
    ("e7", Angles::E7),
    ("semicircles", Angles::Semicircles),
    ("nmea", Angles::Nmea),
    ("radians", Angles::Radians),
    ("grads", Angles::Grads),
];

impl Layout {
    fn options(self) -> PyResult<ReadOptions> {
        let column = |name: Option<String>| match name {
            None => Column::Detected,
            Some(name) if name == "none" => Column::None,
            Some(name) => Column::Named(name),
        };
        let mut options = ReadOptions::default();
        options.frame = self.geo.map(|geo| if geo { Frame::Geographic } else { Frame::Planar });
        options.columns = self.columns;
        (options.transpose, options.series) = (self.transpose, self.series);
        options.delimiter = chosen("delimiter", self.delimiter, DELIMITERS)?;
        options.decimal = chosen("decimal", self.decimal, &[(".", Decimal::Point), (",", Decimal::Comma)])?;
        options.header = self.header.map(|header| if header { Header::Yes } else { Header::No });
        (options.order_by, options.split_by) = (column(self.order_by), column(self.split_by));
        options.angles = chosen("angles", self.angles, ANGLES)?;
        options.edges = chosen("edges", self.edges, EDGES)?;
        Ok(options)
    }
}

#[derive(IntoPyObject)]
pub(crate) struct Contents {
    tracks: Vec<Read>,
    warnings: Vec<String>,
}

#[derive(IntoPyObject)]
struct Read {
    name: Option<String>,
    coordinates: Floats,
    dimension: usize,
    geo: bool,
    edges: &'static str,
    epsg: Option<u32>,
}

impl Read {
    fn of(track: &Track) -> Self {
        Self {
            name: track.name().map(str::to_owned),
            coordinates: track.curve().into(),
            dimension: track.curve().dimension(),
            geo: track.frame() == Frame::Geographic,
            edges: EDGES.iter().find(|edges| edges.1 == track.edges()).unwrap_or(&EDGES[0]).0,
            epsg: track.projection(),
        }
    }
}

#[pyfunction]
pub(crate) fn read(py: Python, path: PathBuf, layout: Layout) -> PyResult<Contents> {
    let options = layout.options()?;
    job::run(py, move |_| {
        let document = Document::read(&path, &options).map_err(|why| match why.kind() {
            InputErrorKind::Unreadable(kind) => std::io::Error::new(kind, why.to_string()).into(),
            _ => bad(why),
        })?;
        Ok(Contents {
            tracks: document.tracks().iter().map(Read::of).collect(),
            warnings: document.warnings_and_refusal().collect(),
        })
    })
}

#[derive(IntoPyObject)]
pub(crate) struct Axes {
    columns: Vec<usize>,
    geo: bool,
}

/// What a file with this header would have for its coordinates; `None` if it would be refused.
#[pyfunction]
pub(crate) fn axes(names: Vec<String>) -> Option<Axes> {
    let header = Vec::from_iter(names.iter().map(|name| format!("\"{}\"", name.replace(['"', '\n', '\r'], " "))));
    let text = format!("{}\n{}\n", header.join("\t"), vec!["0.5"; names.len()].join("\t"));
    let mut options = ReadOptions::default();
    options.delimiter = Some(Delimiter::Tab);
    let file = Document::parse("", text.as_bytes(), &options).ok()?;
    Some(Axes { columns: file.columns().into(), geo: file.tracks()[0].frame() == Frame::Geographic })
}

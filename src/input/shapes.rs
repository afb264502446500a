//! Where every reader puts what it finds. The limits and the range of longitude and latitude are checked here.

use super::error::{Cause, Fault};
use super::{Frame, MOST_DIMENSIONS, MOST_VERTICES, ReadOptions, Track, printable};
use crate::geometry::Curve;

/// The frame of a coordinate system, by its EPSG code. Geographic systems other than WGS 84 are read as WGS 84.
pub(super) fn frame_of_epsg(code: u32) -> Frame {
    const ELSEWHERE: [u32; 8] = [3819, 3821, 3824, 3906, 6318, 6668, 6706, 7844];
    const NOT_IN_DEGREES: [u32; 10] = [4087, 4088, 4328, 4484, 4559, 4647, 4807, 4839, 4936, 4978];
    let gauss_krueger = (4491..=4554).contains(&code);
    let is_geographic =
        (4001..5000).contains(&code) && !gauss_krueger && !NOT_IN_DEGREES.contains(&code) || ELSEWHERE.contains(&code);
    if is_geographic { Frame::Geographic } else { Frame::Planar }
}

/// A curve being read.
pub(super) struct Line {
    pub name: Option<String>,
    frame: Frame,
    dimension: usize,
    coordinates: Vec<f64>,
    /// Whether the numbers are a bare matrix, whose rows might be axes.
    pub is_matrix: bool,
}

impl Line {
    /// Adds a vertex. On the Earth, coordinates after the second are ignored.
    #[inline]
    pub(super) fn push(&mut self, vertex: &[f64]) -> Result<(), Cause> {
        let vertex = match (self.frame, vertex) {
            (_, []) => return Err(Cause::MissingCoordinate),
            (Frame::Planar, _) => vertex,
            (Frame::Geographic, [_]) => return Err(Cause::NotGeographic),
            (Frame::Geographic, &[_, latitude, ..]) if latitude.abs() > 90.0 => return Err(Cause::Latitude(latitude)),
            (Frame::Geographic, &[longitude, ..]) if longitude.abs() > 360.0 => {
                return Err(Cause::Longitude(longitude));
            }
            (Frame::Geographic, _) => &vertex[..2],
        };
        if self.coordinates.is_empty() {
            self.dimension = vertex.len();
        } else if vertex.len() != self.dimension {
            return Err(Cause::Ragged { found: vertex.len(), expected: self.dimension });
        } else if self.coordinates.len() >= MOST_VERTICES * self.dimension {
            return Err(Cause::TooManyVertices);
        }
        self.coordinates.extend_from_slice(vertex);
        Ok(())
    }

    pub(super) fn is_empty(&self) -> bool {
        self.coordinates.is_empty()
    }

    pub(super) fn vertices(&self) -> std::slice::ChunksExact<'_, f64> {
        self.coordinates.chunks_exact(self.dimension.max(1))
    }

    /// A line of the same kind, with no vertices.
    pub(super) fn sibling(&self, name: Option<String>) -> Self {
        Self { name, coordinates: Vec::new(), ..*self }
    }

    fn leads_into(&self, next: &Self) -> bool {
        match (self.vertices().next_back(), next.vertices().next()) {
            (Some(&[lon, lat]), Some(&[next_lon, next_lat])) if self.frame == Frame::Geographic => {
                lat == next_lat && ((lon - next_lon) % 360.0 == 0.0 || lat.abs() == 90.0)
            }
            (end, start) => end == start,
        }
    }
}

/// What has been found in one file.
pub(super) struct Shapes<'a> {
    pub options: &'a ReadOptions,
    lines: Vec<Line>,
    /// How the file was read, for `leash info`.
    pub notes: Vec<String>,
    pub warnings: Vec<String>,
    /// How many fixes had no position.
    pub skipped: usize,
    /// The first part of the file that is a curve but not a polygonal one.
    pub refused: Option<Fault>,
}

impl<'a> Shapes<'a> {
    pub(super) fn new(options: &'a ReadOptions) -> Self {
        Self { options, lines: Vec::new(), notes: Vec::new(), warnings: Vec::new(), skipped: 0, refused: None }
    }

    /// An empty line in the file's own `frame`, unless the user chose another.
    pub(super) fn line(&self, frame: Frame) -> Line {
        Line {
            name: None,
            frame: self.options.frame.unwrap_or(frame),
            dimension: 0,
            coordinates: Vec::new(),
            is_matrix: false,
        }
    }

    /// An empty line for a bare matrix. With `--transpose` its rows are not positions, so the frame comes later.
    pub(super) fn matrix(&self, frame: Frame) -> Line {
        let line = Line { is_matrix: true, ..self.line(frame) };
        if self.options.transpose { Line { frame: Frame::Planar, ..line } } else { line }
    }

    pub(super) fn count(&self) -> usize {
        self.lines.len()
    }

    pub(super) fn note(&mut self, note: String) {
        if self.notes.len() < 12 && !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    pub(super) fn add(&mut self, line: Line) -> Result<(), Cause> {
        if line.is_matrix && self.options.transpose {
            return self.add_transposed(&line);
        } else if !line.is_empty() {
            self.lines.push(line);
        }
        Ok(())
    }

    pub(super) fn add_transposed(&mut self, rows: &Line) -> Result<(), Cause> {
        let mut line = Line { name: rows.name.clone(), ..self.line(Frame::Planar) };
        let mut vertex = Vec::new();
        for index in 0..rows.dimension {
            vertex.clear();
            vertex.extend(rows.vertices().map(|axis| axis[index]));
            line.push(&vertex)?;
        }
        self.add(line)
    }

    /// Adds the parts of a multi-line. Those that join end to end become one curve.
    pub(super) fn add_parts(&mut self, name: Option<&str>, parts: Vec<Line>) -> Result<(), Cause> {
        let mut joined: Vec<Line> = Vec::new();
        for part in parts.into_iter().filter(|part| !part.is_empty()) {
            match joined.last_mut().filter(|last| last.leads_into(&part)) {
                Some(last) => part.vertices().skip(1).try_for_each(|vertex| last.push(vertex))?,
                None => joined.push(part),
            }
        }
        let several = joined.len() > 1;
        let name = name.map(short_name);
        for (index, line) in joined.into_iter().enumerate() {
            let name = name.as_ref().map(|name| if several { format!("{name}/{}", index + 1) } else { name.clone() });
            self.add(Line { name, ..line })?;
        }
        Ok(())
    }

    pub(super) fn take_tracks(&mut self) -> Result<Vec<Track>, Cause> {
        let track = |line: Line| {
            let vertices = line.vertices().len();
            // A wide matrix may yet be transposed; its dimension is checked when it is paired.
            if line.dimension > MOST_DIMENSIONS && !(line.is_matrix && vertices <= MOST_DIMENSIONS) {
                return Err(Cause::TooManyDimensions(line.dimension));
            }
            Ok(Track {
                name: line.name.as_deref().map(short_name).filter(|name| !name.is_empty()),
                frame: line.frame,
                might_be_transposed: line.is_matrix && line.dimension > vertices,
                curve: Curve::from_flat(line.dimension, line.coordinates).map_err(|_| Cause::NoVertices)?,
            })
        };
        std::mem::take(&mut self.lines).into_iter().map(track).collect()
    }
}

/// A name that is safe to show and of a length that can be.
pub(super) fn short_name(name: &str) -> String {
    printable(&name.trim().chars().take(200).map(|c| if c.is_whitespace() { ' ' } else { c }).collect::<String>())
}

/// Single points. In the file's order they are a curve, but only if the file has no lines.
pub(super) struct Points {
    lines_before: usize,
    tracks: Vec<Line>,
    owners: std::collections::HashMap<Option<String>, usize>,
    /// How many had no position.
    pub missing: usize,
}

impl Points {
    pub(super) fn new(shapes: &Shapes) -> Self {
        Self { lines_before: shapes.count(), tracks: Vec::new(), owners: Default::default(), missing: 0 }
    }

    /// Adds the one vertex of `point`, if it has one, to the curve of `owner`.
    pub(super) fn add(&mut self, owner: Option<&str>, point: Line) -> Result<(), Cause> {
        let Some(vertex) = point.vertices().next() else {
            self.missing += 1;
            return Ok(());
        };
        let owner = owner.map(short_name);
        let index = *self.owners.entry(owner.clone()).or_insert(self.tracks.len());
        if index == self.tracks.len() {
            self.tracks.push(point.sibling(owner));
        }
        self.tracks[index].push(vertex)
    }

    pub(super) fn finish(self, shapes: &mut Shapes) -> Result<(), Cause> {
        if shapes.count() > self.lines_before {
            if !self.tracks.is_empty() {
                shapes.note("single points: ignored, as there are lines".into());
            }
            return Ok(());
        }
        shapes.skipped += self.missing;
        self.tracks.into_iter().try_for_each(|line| shapes.add(line))
    }
}

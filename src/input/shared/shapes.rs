//! Where every reader puts what it finds. The limits on curves and dimensions are checked here.

use std::collections::HashMap;

use super::error::{Cause, Fault};
use super::excerpt::Excerpt;
use super::first_rows::{FirstRows, Roles};
use super::line::Line;
use super::names::find_column;
use super::order::{self, Arranged, Stamps};
use super::sense::{self, Doubt, Outcome, Survey};
use super::system::System;
use super::track::Orientation;
use crate::geometry::Curve;
use crate::input::{Angles, Column, Edges, Frame, MOST_CURVES, MOST_DIMENSIONS, ReadOptions, Track, printable};

/// Notes and warnings beyond this many are left out.
const MOST_REMARKS: usize = 12;

/// What has been found in one file.
pub(in crate::input) struct Shapes<'a> {
    pub options: &'a ReadOptions,
    lines: Vec<Line>,
    /// How the file was read, for `leash info`.
    pub notes: Vec<String>,
    pub warnings: Vec<String>,
    /// How many fixes had no position.
    pub skipped: usize,
    /// The first part of the file that is a curve but not a polygonal one.
    pub refused: Option<Fault>,
    pub conventions: Conventions,
    /// Of the first table.
    pub first_rows: Option<FirstRows>,
    /// The first sign of a misreading.
    pub doubt: Option<Doubt>,
}

/// What a format says of all its curves.
#[derive(Clone, Copy, Default)]
pub(in crate::input) struct Conventions {
    /// The names of its columns say that they are coordinates.
    pub names_its_axes: bool,
    /// It may hold one track as many lines that join end to end.
    pub comes_in_pieces: bool,
    /// Its specification draws edges straight in longitude and latitude.
    pub draws_straight: bool,
    /// It is Leash's own, so every vertex is meant, and it says how edges run.
    pub own_edges: Option<Edges>,
}

impl<'a> Shapes<'a> {
    pub(in crate::input) fn new(options: &'a ReadOptions) -> Self {
        let (notes, warnings, conventions) = Default::default();
        Self {
            options,
            lines: Vec::new(),
            notes,
            warnings,
            skipped: 0,
            refused: None,
            conventions,
            first_rows: None,
            doubt: None,
        }
    }

    /// An empty line in the file's own `system`, unless the user chose another.
    pub(in crate::input) fn line(&self, system: impl Into<System>) -> Line {
        Line::new(match (system.into(), self.options.frame, self.options.angles) {
            (System::Geographic(_) | System::FromMeridian(..), Some(Frame::Planar), _) => System::PLANE,
            (System::FromMeridian(_, meridian), _, Some(angles)) => System::FromMeridian(angles, meridian),
            (_, None | Some(Frame::Geographic), Some(angles)) => System::Geographic(angles),
            (System::Planar(_), Some(Frame::Geographic), None) => System::DEGREES,
            (stated, ..) => stated,
        })
    }

    /// An empty line for a bare matrix. With `--transpose` its rows are not positions, so the frame comes later.
    pub(in crate::input) fn matrix(&self, system: impl Into<System>) -> Line {
        Line { is_matrix: true, ..if self.options.transpose { Line::new(System::PLANE) } else { self.line(system) } }
    }

    pub(in crate::input) fn count(&self) -> usize {
        self.lines.len()
    }

    pub(in crate::input) fn note(&mut self, note: String) {
        if self.notes.len() < MOST_REMARKS && !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    /// The line in the order of its stamps, with a word on what that took.
    pub(in crate::input) fn arranged(&mut self, line: Line, stamps: Stamps) -> Result<Line, Cause> {
        let column = stamps.column;
        let Arranged { line, is_sorted_anew, warning } =
            order::arranged(line, stamps, matches!(self.options.order_by, Column::Named(_)))?;
        if is_sorted_anew {
            self.note(format!("ordered by: {column}"));
        }
        if let Some(warning) = warning {
            self.warn(warning);
        }
        Ok(line)
    }

    pub(in crate::input) fn warn(&mut self, warning: String) {
        if self.warnings.len() < MOST_REMARKS && !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    /// Asks whether what was made of some rows makes sense.
    pub(in crate::input) fn check(&mut self, outcome: &Outcome) {
        if self.doubt.is_none() {
            self.doubt = sense::doubt(outcome, self.options);
        }
    }

    pub(in crate::input) fn warn_of_a_cut(&mut self) {
        self.warn("the log is cut short, and was read up to its last whole record".into());
    }

    pub(in crate::input) fn add(&mut self, mut line: Line) -> Result<(), Cause> {
        if line.is_matrix && self.options.transpose {
            return self.add_transposed(&line);
        } else if line.is_matrix && self.options.series && line.dimension > 1 {
            let series =
                |row: &[f64]| Line { dimension: 1, coordinates: row.into(), is_matrix: false, ..line.sibling(None) };
            return line.vertices().try_for_each(|row| self.add(series(row)));
        } else if self.lines.len() == MOST_CURVES {
            return Err(Cause::TooManyCurves);
        }
        if self.conventions.own_edges.is_none() {
            line.drop_null_island();
        }
        if let System::FromMeridian(angles, meridian) = line.system {
            let unit = if angles == Angles::Grads { " in grads" } else { "" };
            self.warn(format!(
                "its longitudes count{unit} from the meridian of {}, and were moved to Greenwich's; its datum may still \
                 be some hundreds of metres from WGS 84",
                meridian.name
            ));
        }
        self.skipped += std::mem::take(&mut line.skipped);
        self.lines.extend(Some(line).filter(|line| !line.is_empty()));
        Ok(())
    }

    pub(in crate::input) fn add_transposed(&mut self, rows: &Line) -> Result<(), Cause> {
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
    pub(in crate::input) fn add_parts(&mut self, name: Option<&str>, parts: Vec<Line>) -> Result<(), Cause> {
        let mut joined: Vec<Line> = Vec::new();
        for part in parts {
            match joined.last_mut().filter(|last| last.leads_into(&part)) {
                Some(last) => last.join(&part)?,
                None if part.is_empty() => self.skipped += part.skipped,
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

    /// Takes over what was found in a part of the file, and gives its name to curves that have none.
    #[cfg(feature = "binary-formats")]
    pub(in crate::input) fn absorb(&mut self, part: Shapes, name: &str) -> Result<(), Cause> {
        part.notes.into_iter().filter(|note| !note.starts_with("format")).for_each(|note| self.note(note));
        part.warnings.into_iter().for_each(|warning| self.warn(warning));
        self.skipped += part.skipped;
        self.first_rows = self.first_rows.take().or(part.first_rows);
        self.doubt = self.doubt.take().or(part.doubt);
        part.lines.into_iter().try_for_each(|line| self.add(Line { name: line.name.or(Some(name.into())), ..line }))
    }

    /// All the lines as one, if there are several and each leads into the next.
    pub(in crate::input) fn joined(&self) -> Result<Option<Track>, Cause> {
        let is_a_chain = self.lines.len() > 1 && self.lines.windows(2).all(|two| two[0].leads_into(&two[1]));
        if !is_a_chain || !self.conventions.comes_in_pieces {
            return Ok(None);
        }
        let mut whole = self.lines[0].select(None, &[0]);
        self.lines.iter().try_for_each(|line| whole.join(line))?;
        self.track(whole).map(Some)
    }

    pub(in crate::input) fn take_tracks(&mut self) -> Result<Vec<Track>, Cause> {
        std::mem::take(&mut self.lines).into_iter().map(|line| self.track(line)).collect()
    }

    fn track(&self, line: Line) -> Result<Track, Cause> {
        let (vertices, frame) = (line.vertices().len(), line.frame());
        // A wide matrix may yet be transposed; its dimension is checked when it is paired.
        if line.dimension > MOST_DIMENSIONS && !(line.is_matrix && vertices <= MOST_DIMENSIONS) {
            return Err(Cause::TooManyDimensions(line.dimension));
        }
        let edges = self.options.edges.or(self.conventions.own_edges);
        Ok(Track {
            name: line.name.as_deref().map(short_name).filter(|name| !name.is_empty()),
            frame,
            edges: edges.unwrap_or_default(),
            might_be_straight: edges.is_none() && self.conventions.draws_straight,
            projection: if let System::Planar(code) = line.system { code } else { None },
            orientation: match line.dimension.cmp(&vertices) {
                std::cmp::Ordering::Greater if line.is_matrix => Orientation::Wide,
                std::cmp::Ordering::Equal if line.is_matrix && frame == Frame::Planar => Orientation::Square,
                _ => Orientation::Plain,
            },
            curve: Curve::from_flat(line.dimension, line.coordinates).map_err(|_| Cause::NoVertices)?,
        })
    }
}

/// A name that is safe to show and of a length that can be.
pub(in crate::input) fn short_name(name: &str) -> String {
    printable(&name.trim().chars().take(200).map(|c| if c.is_whitespace() { ' ' } else { c }).collect::<String>())
}

/// Of a curve that these `values` tell from the others; `None` if there are none.
pub(in crate::input) fn curve_name(values: impl IntoIterator<Item = impl AsRef<str>>) -> Option<String> {
    values.into_iter().map(|value| value.as_ref().to_owned()).reduce(|name, value| format!("{name}/{value}"))
}

/// What the rest of a row or a feature says of its geometry.
#[derive(Clone, Copy, Default)]
pub(in crate::input) struct Labels<'a> {
    pub name: Option<&'a str>,
    /// The track that a point belongs to.
    pub owner: Option<&'a str>,
    /// The name of the column that orders the points, and its value.
    pub stamp: Option<[&'a str; 2]>,
}

/// Single points. In order they are a curve, but only if the file has no lines.
pub(in crate::input) struct Points {
    lines_before: usize,
    /// Each with the stamps of its points, if they have any.
    tracks: Vec<(Line, Vec<String>)>,
    owners: HashMap<Option<String>, usize>,
    /// The track of each point, in the order of the file.
    order: Vec<usize>,
    stamped_by: Option<String>,
    /// The column or the property that gives their tracks.
    pub owned_by: String,
    /// How many had no position.
    pub missing: usize,
}

impl Points {
    pub(in crate::input) fn new(shapes: &Shapes) -> Self {
        Self {
            lines_before: shapes.count(),
            tracks: Vec::new(),
            owners: HashMap::new(),
            order: Vec::new(),
            stamped_by: None,
            owned_by: String::new(),
            missing: 0,
        }
    }

    /// Adds the one vertex of `point`, if it has one, to the curve of its owner.
    pub(in crate::input) fn add(&mut self, labels: Labels, point: Line) -> Result<(), Cause> {
        let Some(vertex) = point.vertices().next() else {
            self.missing += 1;
            return Ok(());
        };
        let owner = labels.owner.map(short_name);
        let index = *self.owners.entry(owner.clone()).or_insert(self.tracks.len());
        if index == MOST_CURVES {
            return Err(Cause::TooManyCurves);
        } else if index == self.tracks.len() {
            self.tracks.push((point.sibling(owner), Vec::new()));
        }
        self.order.push(index);
        let (line, stamps) = &mut self.tracks[index];
        if let Some([column, stamp]) = labels.stamp {
            self.stamped_by.get_or_insert_with(|| format!("\"{}\"", short_name(column)));
            stamps.resize(line.vertices().len(), String::new());
            stamps.push(short_name(stamp));
        }
        line.append(vertex)
    }

    pub(in crate::input) fn finish(self, shapes: &mut Shapes) -> Result<(), Cause> {
        if shapes.count() > self.lines_before {
            if !self.tracks.is_empty() {
                shapes.note("single points: ignored, as there are lines".into());
            }
            return Ok(());
        }
        shapes.skipped += self.missing;
        self.check(shapes)?;
        for (mut line, mut stamps) in self.tracks {
            if let Some(column) = &self.stamped_by {
                stamps.resize(line.vertices().len(), String::new());
                let times: Vec<&str> = stamps.iter().map(String::as_str).collect();
                line = shapes.arranged(line, Stamps { column, times: &times, calendar: &[] })?;
            }
            shapes.add(line)?;
        }
        Ok(())
    }

    /// As a table whose one column has their tracks.
    fn check(&self, shapes: &mut Shapes) -> Result<(), Cause> {
        let [(first, _), others @ ..] = &self.tracks[..] else { return Ok(()) };
        if others.is_empty() || others.iter().any(|(line, _)| line.dimension != first.dimension) {
            return Ok(());
        }
        let (mut all, mut survey, mut curves) =
            (first.sibling(None), Survey::of(0..1), vec![Vec::new(); self.tracks.len()]);
        for (row, &track) in self.order.iter().enumerate() {
            let (line, _) = &self.tracks[track];
            all.append(line.vertex(curves[track].len()))?;
            survey.push(&[line.name.as_deref().unwrap_or_default()]);
            curves[track].push(row);
        }
        let roles = Roles { split: vec![0], ..Roles::default() };
        let table = &FirstRows { names: vec![self.owned_by.clone()], width: 1, roles, ..FirstRows::default() };
        shapes.check(&Outcome {
            table,
            all: &all,
            curves: Some(&curves),
            next_split: None,
            other_axes: None,
            stamps: &[],
            survey: &survey,
        });
        Ok(())
    }
}

impl Column {
    /// The columns that are named: one, or else several with commas between. One flag may serve all files, so a file
    /// that lacks one brings only a warning.
    pub(in crate::input) fn among(
        &self,
        names: &[String],
        width: usize,
        flag: &str,
        shapes: &mut Shapes,
    ) -> Vec<usize> {
        let mut find = |wanted: &str| {
            let found = find_column(wanted, names, width);
            if found.is_none() {
                shapes.warn(format!("it has no column {}, so {flag} does nothing there", Excerpt::from(wanted)));
            }
            found
        };
        self.names(|whole| names.iter().any(|name| name == whole)).into_iter().filter_map(&mut find).collect()
    }

    /// What is named, where `is_a_name` tells a name with a comma in it from a list.
    pub(in crate::input) fn names(&self, is_a_name: impl FnOnce(&str) -> bool) -> Vec<&str> {
        match self {
            Self::Named(text) => match is_a_name(text) {
                true => vec![text],
                false => text.split(',').map(str::trim).collect(),
            },
            Self::Detected | Self::None => Vec::new(),
        }
    }

    /// For the order of the rows.
    pub(in crate::input) fn or_detected(
        &self,
        names: &[String],
        width: usize,
        shapes: &mut Shapes,
        detect: impl FnOnce() -> Option<usize>,
    ) -> Option<usize> {
        if *self == Self::Detected { detect() } else { self.among(names, width, "--order-by", shapes).first().copied() }
    }
}

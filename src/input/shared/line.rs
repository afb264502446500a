//! A curve being read. The range of longitude and latitude is checked here, and fixes with no position are dropped.

use super::error::Cause;
use super::system::System;
use crate::input::{Frame, MOST_VERTICES};

pub(in crate::input) struct Line {
    pub name: Option<String>,
    pub system: System,
    pub dimension: usize,
    pub coordinates: Vec<f64>,
    /// Whether the numbers are a bare matrix, whose rows might be axes.
    pub is_matrix: bool,
    /// How many of the vertices that it was given had no position.
    pub skipped: usize,
}

impl Line {
    pub(in crate::input) fn new(system: System) -> Self {
        Self { name: None, system, dimension: 0, coordinates: Vec::new(), is_matrix: false, skipped: 0 }
    }

    pub(in crate::input) fn frame(&self) -> Frame {
        self.system.frame()
    }

    /// Adds a vertex as the file has it. On the Earth, coordinates after the second are ignored.
    #[inline]
    pub(in crate::input) fn push(&mut self, vertex: &[f64]) -> Result<(), Cause> {
        let (angles, meridian) = match self.system {
            _ if vertex.is_empty() => return Err(Cause::MissingCoordinate),
            System::Planar(_) => return self.append(vertex),
            System::Geographic(angles) => (angles, None),
            System::FromMeridian(angles, meridian) => (angles, Some(meridian.longitude)),
        };
        let &[across, up, ..] = vertex else { return Err(Cause::NotGeographic) };
        match [across, up].map(|angle| angles.in_degrees(angle)) {
            // How AIS says that it has no position.
            [181.0, 91.0] => {
                self.skipped += 1;
                Ok(())
            }
            [_, latitude] if latitude.abs() > 90.0 => Err(Cause::Latitude(up)),
            [longitude, _] if longitude.abs() > 360.0 => Err(Cause::Longitude(across)),
            [longitude, latitude] => {
                self.append(&[meridian.map_or(longitude, |east| (longitude + east) % 360.0), latitude])
            }
        }
    }

    /// Adds a vertex that has been through [`Self::push`] before.
    #[inline]
    pub(in crate::input) fn append(&mut self, vertex: &[f64]) -> Result<(), Cause> {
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

    pub(in crate::input) fn is_empty(&self) -> bool {
        self.coordinates.is_empty()
    }

    pub(in crate::input) fn vertex(&self, index: usize) -> &[f64] {
        &self.coordinates[index * self.dimension..][..self.dimension]
    }

    pub(in crate::input) fn vertices(&self) -> std::slice::ChunksExact<'_, f64> {
        self.coordinates.chunks_exact(self.dimension.max(1))
    }

    /// A line of the same kind, with no vertices.
    pub(in crate::input) fn sibling(&self, name: Option<String>) -> Self {
        Self { name, coordinates: Vec::new(), skipped: 0, ..*self }
    }

    /// Likewise, with the vertices at `indices`.
    pub(in crate::input) fn select(&self, name: Option<String>, indices: &[usize]) -> Self {
        Self {
            coordinates: indices.iter().flat_map(|&index| self.vertex(index)).copied().collect(),
            ..self.sibling(name)
        }
    }

    pub(in crate::input) fn leads_into(&self, next: &Self) -> bool {
        match (self.vertices().next_back(), next.vertices().next()) {
            _ if self.system != next.system => false,
            (Some(&[lon, lat]), Some(&[next_lon, next_lat])) if self.frame() == Frame::Geographic => {
                lat == next_lat && ((lon - next_lon) % 360.0 == 0.0 || lat.abs() == 90.0)
            }
            (end, start) => end == start,
        }
    }

    /// Goes on along `next`, into which it leads.
    pub(in crate::input) fn join(&mut self, next: &Self) -> Result<(), Cause> {
        self.skipped += next.skipped;
        next.vertices().skip(1).try_for_each(|vertex| self.append(vertex))
    }

    /// Many receivers write 0, 0 while they have no fix. Drops each run of those that the track would have to leap to.
    pub(in crate::input) fn drop_null_island(&mut self) {
        const LEAP: f64 = 10.0;
        let is_null = |vertex: &[f64]| vertex == [0.0; 2];
        if self.frame() != Frame::Geographic || !self.vertices().any(is_null) {
            return;
        }
        let apart = |a: &[f64], b: &[f64]| crate::geometry::segment::distance(a, b);
        let real: Vec<usize> = (0..self.vertices().len()).filter(|&index| !is_null(self.vertex(index))).collect();
        let mut steps: Vec<f64> =
            real.windows(2).map(|ends| apart(self.vertex(ends[0]), self.vertex(ends[1]))).collect();
        steps.sort_by(f64::total_cmp);
        let Some(&usual) = steps.get(steps.len() / 2) else { return };
        let is_kept = |&index: &usize| {
            let after = real.partition_point(|&other| other < index);
            let [before, next] = [after.max(1) - 1, after.min(real.len() - 1)].map(|at| self.vertex(real[at]));
            // Nearer than a degree, a track may truly have gone there.
            let reach = (LEAP * usual.max(apart(before, next))).max(1.0);
            !is_null(self.vertex(index)) || apart(before, &[0.0; 2]).min(apart(next, &[0.0; 2])) <= reach
        };
        let kept: Vec<usize> = (0..self.vertices().len()).filter(is_kept).collect();
        self.skipped += self.vertices().len() - kept.len();
        self.coordinates = self.select(None, &kept).coordinates;
    }
}

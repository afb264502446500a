//! Well-known binary in hexadecimal, as databases write a geometry into a table: ISO's kind and PostGIS's.

use crate::input::MOST_DEPTH;
use crate::input::shared::error::Cause;
use crate::input::shared::line::Line;
use crate::input::shared::shapes::{Labels, Points, Shapes};
use crate::input::shared::system::System;
use crate::input::shared::text;

const HAS_Z: u32 = 1 << 31;
const HAS_M: u32 = 1 << 30;
const HAS_SRID: u32 = 1 << 29;

struct Cursor<'a> {
    digits: &'a str,
    is_big_endian: bool,
}

struct Heading {
    kind: u32,
    has_z: bool,
    has_m: bool,
    srid: Option<u32>,
}

fn digits(text: &str) -> &str {
    text.trim_start_matches('\\').trim_start_matches("0x").trim_start_matches('x')
}

pub(in crate::input) fn opens(text: &str) -> bool {
    let digits = digits(text);
    digits.len() >= 18
        && digits.bytes().all(|byte| byte.is_ascii_hexdigit())
        && Cursor { digits, is_big_endian: false }.heading().is_ok_and(|heading| match heading.kind {
            1 => digits.len() >= 42,
            kind => (2..=17).contains(&kind) && !digits.bytes().all(|byte| byte.is_ascii_digit()) || digits.len() > 80,
        })
}

pub(in crate::input) fn read(
    text: &str,
    labels: Labels,
    points: &mut Points,
    shapes: &mut Shapes,
) -> Result<(), Cause> {
    let (mut cursor, mut parts) = (Cursor { digits: digits(text), is_big_endian: false }, Vec::new());
    let kind = cursor.geometry(System::PLANE, shapes, &mut parts, 1)?;
    if !cursor.digits.is_empty() {
        return Err(Cause::syntax("WKB", "something follows its end"));
    }
    match parts.pop() {
        Some(point) if kind == 1 => points.add(labels, point),
        last => shapes.add_parts(labels.name, parts.into_iter().chain(last).collect()),
    }
}

impl Cursor<'_> {
    fn unsigned(&mut self, bytes: usize) -> Result<u64, Cause> {
        let (own, rest) =
            self.digits.split_at_checked(2 * bytes).ok_or_else(|| Cause::syntax("WKB", "it is cut short"))?;
        self.digits = rest;
        let value = u64::from_str_radix(own, 16).map_err(|why| Cause::syntax("WKB", why))?;
        Ok(if self.is_big_endian { value } else { value.swap_bytes() >> (64 - 8 * bytes) })
    }

    fn heading(&mut self) -> Result<Heading, Cause> {
        let order = self.unsigned(1)?;
        self.is_big_endian = order == 0;
        let code = self.unsigned(4)? as u32;
        let iso = code & !(HAS_Z | HAS_M | HAS_SRID);
        if order > 1 || iso >= 4000 || !(1..=17).contains(&(iso % 1000)) {
            return Err(Cause::syntax("WKB", "it is no known type of geometry"));
        }
        let srid = (code & HAS_SRID != 0).then(|| self.unsigned(4)).transpose()?.map(|srid| srid as u32);
        Ok(Heading {
            kind: iso % 1000,
            has_z: code & HAS_Z != 0 || iso / 1000 % 2 == 1,
            has_m: code & HAS_M != 0 || iso >= 2000,
            srid,
        })
    }

    fn vertices(&mut self, count: u64, heading: &Heading, mut line: Line) -> Result<Line, Cause> {
        for _ in 0..count {
            let mut vertex = [0.0; 4];
            let kept = 2 + usize::from(heading.has_z);
            for slot in &mut vertex[..kept + usize::from(heading.has_m)] {
                *slot = f64::from_bits(self.unsigned(8)?);
            }
            // An empty point is written as NaN.
            if heading.kind != 1 || !vertex[0].is_nan() {
                vertex[..kept].iter().try_for_each(|&value| text::admitted(value).map(drop))?;
                line.push(&vertex[..kept])?;
            }
        }
        Ok(line)
    }

    /// Adds the lines and outer rings of one geometry to `parts`, and returns its kind.
    fn geometry(&mut self, system: System, shapes: &Shapes, parts: &mut Vec<Line>, depth: usize) -> Result<u32, Cause> {
        let heading = self.heading()?;
        let system = heading.srid.map_or(system, System::of_epsg);
        let count = if heading.kind == 1 { 1 } else { self.unsigned(4)? };
        match heading.kind {
            _ if depth > MOST_DEPTH => return Err(Cause::TooDeep),
            1 | 2 => parts.push(self.vertices(count, &heading, shapes.line(system))?),
            3 | 17 => {
                for index in 0..count {
                    let vertices = self.unsigned(4)?;
                    parts.extend(Some(self.vertices(vertices, &heading, shapes.line(system))?).filter(|_| index == 0));
                }
            }
            4 => {
                let (mut line, mut points) = (shapes.line(system), Vec::new());
                (0..count).try_for_each(|_| self.geometry(system, shapes, &mut points, depth + 1).map(drop))?;
                points.iter().flat_map(Line::vertices).try_for_each(|vertex| line.append(vertex))?;
                parts.push(line);
            }
            5..=7 => (0..count).try_for_each(|_| self.geometry(system, shapes, parts, depth + 1).map(drop))?,
            15 | 16 => return Err(Cause::Surface("TIN or polyhedral surface")),
            _ => return Err(Cause::Curved("a curved type of WKB")),
        }
        Ok(heading.kind)
    }
}

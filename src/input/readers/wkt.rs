//! Well-known text (OGC Simple Features), and PostGIS's extension of it.

use crate::input::MOST_DEPTH;
use crate::input::shared::error::{Cause, Fault};
use crate::input::shared::line::Line;
use crate::input::shared::shapes::{Labels, Points, Shapes};
use crate::input::shared::system::System;
use crate::input::shared::text;
use crate::input::shared::text::skip_comments;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Point,
    Line,
    MultiPoint,
    MultiLine,
    Polygon,
    MultiPolygon,
    Collection,
    Curved(&'static str),
    Surface(&'static str),
}

const KINDS: [(&str, Kind); 16] = [
    ("POINT", Kind::Point),
    ("LINESTRING", Kind::Line),
    ("LINEARRING", Kind::Line),
    ("MULTIPOINT", Kind::MultiPoint),
    ("MULTILINESTRING", Kind::MultiLine),
    ("POLYGON", Kind::Polygon),
    ("TRIANGLE", Kind::Polygon),
    ("MULTIPOLYGON", Kind::MultiPolygon),
    ("GEOMETRYCOLLECTION", Kind::Collection),
    ("CIRCULARSTRING", Kind::Curved("CIRCULARSTRING")),
    ("COMPOUNDCURVE", Kind::Curved("COMPOUNDCURVE")),
    ("CURVEPOLYGON", Kind::Curved("CURVEPOLYGON")),
    ("MULTICURVE", Kind::Curved("MULTICURVE")),
    ("MULTISURFACE", Kind::Curved("MULTISURFACE")),
    ("TIN", Kind::Surface("TIN")),
    ("POLYHEDRALSURFACE", Kind::Surface("POLYHEDRALSURFACE")),
];

/// Which numbers follow x and y.
#[derive(Clone, Copy)]
enum Extras {
    /// A third number is z, and a fourth a measure.
    Undeclared,
    Z,
    M,
    Zm,
}

/// Whether `text` starts with a geometry, and not merely with a word like "Point".
pub(in crate::input) fn opens(text: &str) -> bool {
    let mut cursor = Cursor(text);
    let is_collection = !text.get(..5).is_some_and(|start| start.eq_ignore_ascii_case("point"))
        && !text.starts_with(char::is_lowercase)
        || text.starts_with("geom");
    let is_body = |cursor: &mut Cursor| {
        cursor.eat("EMPTY")
            || cursor.eat("(")
                && cursor
                    .0
                    .trim_start()
                    .starts_with(|c: char| !c.is_alphabetic() || matches!(c, 'E' | 'e') || is_collection)
    };
    text.starts_with(char::is_alphabetic) && (cursor.eat("SRID=") || cursor.heading().is_some() && is_body(&mut cursor))
}

pub(in crate::input) fn read(text: &str, shapes: &mut Shapes) -> Result<(), Fault> {
    shapes.note("format: WKT".into());
    let mut points = Points::new(shapes);
    read_into(text, Labels::default(), &mut points, shapes)?;
    Ok(points.finish(shapes)?)
}

struct Cursor<'a>(&'a str);

impl Cursor<'_> {
    fn eat(&mut self, word: &str) -> bool {
        self.0 = self.0.trim_start();
        let found = self.0.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word));
        if found {
            self.0 = &self.0[word.len()..];
        }
        found
    }

    fn unexpected(&self, wanted: &'static str) -> Fault {
        let cause = if self.0.is_empty() {
            Cause::syntax("WKT", "it is cut short")
        } else {
            Cause::Expected { wanted, found: self.0.into() }
        };
        cause.at(self.0)
    }

    fn heading(&mut self) -> Option<(Kind, Extras)> {
        let (_, kind) = KINDS.into_iter().find(|(word, _)| self.eat(word))?;
        let declared =
            [("ZM", Extras::Zm), ("Z", Extras::Z), ("M", Extras::M)].into_iter().find(|(word, _)| self.eat(word));
        Some((kind, declared.map_or(Extras::Undeclared, |(_, extras)| extras)))
    }

    /// `EMPTY`, or items in parentheses with commas between.
    fn list(&mut self, mut item: impl FnMut(&mut Self) -> Result<(), Fault>) -> Result<(), Fault> {
        if self.eat("EMPTY") {
            return Ok(());
        } else if !self.eat("(") {
            return Err(self.unexpected("\"(\" or EMPTY"));
        }
        loop {
            item(self)?;
            if self.eat(")") {
                return Ok(());
            } else if !self.eat(",") {
                return Err(self.unexpected("\",\" or \")\""));
            }
        }
    }

    fn vertex(&mut self, extras: Extras, line: &mut Line) -> Result<(), Fault> {
        let (start, rest) = self.0.split_at(self.0.find([',', ')', '(']).unwrap_or(self.0.len()));
        let found = start.split_whitespace().count();
        let (expected, kept) = match extras {
            Extras::Undeclared => (found.clamp(2, 4), found.min(3)),
            Extras::Z => (3, 3),
            Extras::M => (3, 2),
            Extras::Zm => (4, 3),
        };
        self.0 = rest;
        if rest.is_empty() {
            return Err(self.unexpected("\")\""));
        } else if found != expected {
            return Err(Cause::Ragged { found, expected }.at(start.trim_start()));
        }
        let mut vertex = [0.0; 3];
        for (slot, word) in vertex[..kept].iter_mut().zip(start.split_whitespace()) {
            *slot = text::coordinate(word).map_err(|cause| cause.at(word))?;
        }
        line.push(&vertex[..kept]).map_err(|cause| cause.at(start.trim_start()))
    }

    fn line(&mut self, extras: Extras, mut line: Line) -> Result<Line, Fault> {
        self.list(|cursor| cursor.vertex(extras, &mut line))?;
        Ok(line)
    }

    /// A polygon's outer ring. The holes are checked and dropped.
    fn outer_ring(&mut self, extras: Extras, blank: &Line) -> Result<Option<Line>, Fault> {
        let mut outer = None;
        self.list(|cursor| cursor.line(extras, blank.sibling(None)).map(|ring| _ = outer.get_or_insert(ring)))?;
        Ok(outer)
    }
}

/// Reads any number of geometries. Single points go to `points`.
pub(in crate::input) fn read_into(
    text: &str,
    labels: Labels,
    points: &mut Points,
    shapes: &mut Shapes,
) -> Result<(), Fault> {
    let mut cursor = Cursor(skip_comments(text));
    while !cursor.0.is_empty() {
        let mut system = System::PLANE;
        if cursor.eat("SRID=") {
            let code = cursor.0.split_once(';').and_then(|(code, rest)| Some((code.trim().parse().ok()?, rest)));
            let (code, rest) = code.ok_or_else(|| cursor.unexpected("a number and \";\" after SRID="))?;
            (system, cursor.0) = (System::of_epsg(code), rest);
        }
        let mut reader = Reader { system, labels, points, shapes };
        reader.geometry(&mut cursor, Extras::Undeclared, 1).map_err(|fault| fault.or_at(cursor.0))?;
        let _ = cursor.eat(";") || cursor.eat(",");
        cursor.0 = skip_comments(cursor.0);
    }
    Ok(())
}

struct Reader<'a, 'o> {
    system: System,
    labels: Labels<'a>,
    points: &'a mut Points,
    shapes: &'a mut Shapes<'o>,
}

impl Reader<'_, '_> {
    /// A member of a collection has its `inherited` extras, unless it declares its own.
    fn geometry(&mut self, cursor: &mut Cursor, inherited: Extras, depth: usize) -> Result<(), Fault> {
        let (kind, declared) = cursor.heading().ok_or_else(|| cursor.unexpected("a geometry such as LINESTRING"))?;
        let extras = if matches!(declared, Extras::Undeclared) { inherited } else { declared };
        let blank = self.shapes.line(self.system);
        let mut parts = Vec::new();
        match kind {
            _ if depth > MOST_DEPTH => return Err(Cause::TooDeep.into()),
            Kind::Curved(word) => return Err(Cause::Curved(word).into()),
            Kind::Surface(word) => return Err(Cause::Surface(word).into()),
            Kind::Collection => return cursor.list(|cursor| self.geometry(cursor, extras, depth + 1)),
            Kind::Point => match cursor.line(extras, blank)? {
                point if point.vertices().len() > 1 => {
                    return Err(Cause::syntax("WKT", "a POINT has one position").into());
                }
                point => self.points.add(self.labels, point)?,
            },
            Kind::Line => parts.push(cursor.line(extras, blank)?),
            Kind::MultiPoint => {
                let mut line = blank;
                cursor.list(|cursor| {
                    if cursor.0.trim_start().starts_with(['(', 'E', 'e']) {
                        cursor.list(|cursor| cursor.vertex(extras, &mut line))
                    } else {
                        cursor.vertex(extras, &mut line)
                    }
                })?;
                parts.push(line);
            }
            Kind::MultiLine => {
                cursor.list(|cursor| cursor.line(extras, blank.sibling(None)).map(|part| parts.push(part)))?
            }
            Kind::Polygon => parts.extend(cursor.outer_ring(extras, &blank)?),
            Kind::MultiPolygon => {
                cursor.list(|cursor| cursor.outer_ring(extras, &blank).map(|ring| parts.extend(ring)))?
            }
        }
        Ok(self.shapes.add_parts(self.labels.name, parts)?)
    }
}

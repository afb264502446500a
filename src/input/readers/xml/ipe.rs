//! Ipe drawings: the polygonal paths on the pages, under the matrices of their groups.

use super::handler::{Content, Handler, Tag};
use crate::input::Frame;
use crate::input::shared::error::{Cause, Fault};
use crate::input::shared::line::Line;
use crate::input::shared::shapes::Shapes;
use crate::input::shared::text::coordinate;

/// `a b c d e f` maps (x, y) to (a·x + c·y + e, b·x + d·y + f).
#[derive(Clone, Copy)]
struct Matrix([f64; 6]);

impl Matrix {
    const IDENTITY: Self = Self([1.0, 0.0, 0.0, 1.0, 0.0, 0.0]);

    fn parse(text: &str) -> Result<Self, Cause> {
        let numbers = text.split_whitespace().map(coordinate).collect::<Result<Vec<_>, _>>()?;
        numbers
            .try_into()
            .map(Self)
            .map_err(|_| Cause::Expected { wanted: "a matrix of six numbers", found: text.into() })
    }

    fn apply(self, x: f64, y: f64) -> [f64; 2] {
        let [a, b, c, d, e, f] = self.0;
        [a * x + c * y + e, b * x + d * y + f]
    }

    /// First `inner`, then this.
    fn around(self, inner: Self) -> Self {
        let ([a, b, c, d, ..], [p, q, r, s, t, u]) = (self.0, inner.0);
        let [e, f] = self.apply(t, u);
        Self([a * p + c * q, b * p + d * q, a * r + c * s, b * r + d * s, e, f])
    }
}

/// An open element, with what it passes on to those inside.
#[derive(Clone)]
struct Level {
    matrix: Matrix,
    stroke: Option<String>,
    /// Ipe drops part of the matrix for objects that may only move or turn.
    is_restricted: bool,
}

#[derive(Default)]
pub(super) struct Ipe {
    levels: Vec<Level>,
}

fn curve_name(operator: &str) -> Option<&'static str> {
    match operator {
        "c" | "q" | "s" | "u" => Some("a Bézier curve or spline"),
        "C" => Some("a cardinal spline"),
        "L" => Some("a clothoid spline"),
        "a" => Some("an arc"),
        "e" => Some("a circle or ellipse"),
        _ => None,
    }
}

/// The subpaths of a path. Operands come before their operator, as in PostScript.
fn subpaths(content: &Content, matrix: Matrix, blank: &Line) -> Result<Vec<Line>, Fault> {
    let mut parts: Vec<Line> = Vec::new();
    let mut operands = Vec::new();
    for word in content.text.split_whitespace() {
        let fault = |cause| content.fault(word, cause);
        if word == "m" {
            parts.push(blank.sibling(None));
        }
        let vertex = match (word, &operands[..], parts.last()) {
            ("m" | "l", &[x, y], Some(_)) => matrix.apply(x, y).to_vec(),
            ("h", [], Some(part)) => part.vertices().next().unwrap_or_default().to_vec(),
            ("m" | "l" | "h", ..) => {
                return Err(fault(Cause::syntax(
                    "Ipe",
                    format_args!("\"{word}\" has the wrong operands, or no \"m\" before it"),
                )));
            }
            _ => {
                operands.push(coordinate(word).map_err(fault)?);
                continue;
            }
        };
        operands.clear();
        vertex
            .iter()
            .try_for_each(|&value| crate::input::shared::text::finite(value, "a transformed point").map(drop))
            .map_err(fault)?;
        parts.last_mut().map_or(Ok(()), |part| part.push(&vertex)).map_err(fault)?;
    }
    if operands.is_empty() {
        Ok(parts)
    } else {
        Err(Cause::syntax("Ipe", "a path ends in numbers with no operator").into())
    }
}

impl Handler for Ipe {
    fn open(&mut self, _: &[String], tag: &Tag, _: &mut Shapes) -> Result<(), Cause> {
        let outer = self.levels.last().map_or(Matrix::IDENTITY, |level| level.matrix);
        let own = tag.attribute("matrix")?.map_or(Ok(Matrix::IDENTITY), |text| Matrix::parse(&text))?;
        let matrix = outer.around(own);
        let restricts = tag.attribute("transformations")?.is_some_and(|kind| kind != "affine")
            && matrix.0[..4] != Matrix::IDENTITY.0[..4];
        let is_restricted = restricts || self.levels.last().is_some_and(|level| level.is_restricted);
        self.levels.push(Level { matrix, stroke: tag.attribute("stroke")?, is_restricted });
        Ok(())
    }

    fn close(&mut self, path: &[String], content: &Content, shapes: &mut Shapes) -> Result<(), Fault> {
        let is_drawn = path[path.len() - 1] == "path" && !path.iter().any(|element| element == "ipestyle");
        let Some(level) = self.levels.pop().filter(|_| is_drawn) else { return Ok(()) };
        if let Some((word, name)) = content.text.split_whitespace().find_map(|word| Some((word, curve_name(word)?))) {
            shapes.refused.get_or_insert(content.fault(word, Cause::Curved(name)));
            return Ok(());
        } else if level.is_restricted {
            return Err(Cause::Unsupported(
                "a drawing with a scaled or turned path whose transformations are not set to affine",
            )
            .into());
        }
        let parts = subpaths(content, level.matrix, &shapes.line(Frame::Planar))?;
        Ok(shapes.add_parts(level.stroke.as_deref().filter(|stroke| stroke.starts_with(char::is_alphabetic)), parts)?)
    }
}

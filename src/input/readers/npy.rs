//! NumPy's `.npy`, versions 1 to 3: a list of numbers, a matrix, or a stack of matrices.

use crate::geometry::Curve;
use crate::input::shared::error::Cause;
use crate::input::shared::shapes::Shapes;
use crate::input::{Frame, MOST_CURVES, MOST_DIMENSIONS, MOST_VERTICES};

pub(in crate::input) const MAGIC: &[u8] = b"\x93NUMPY";

fn invalid(detail: impl std::fmt::Display) -> Cause {
    Cause::syntax(".npy", detail)
}

/// The text after `key` in the header's dictionary.
fn entry<'a>(header: &'a str, key: &str) -> Result<&'a str, Cause> {
    let after = header.split_once(key).and_then(|(_, rest)| rest.split_once(':'));
    after.map(|(_, value)| value.trim_start()).ok_or_else(|| invalid(format_args!("its header has no {key}")))
}

#[derive(Clone, Copy)]
struct Element {
    size: usize,
    is_big_endian: bool,
    /// From the bytes as an unsigned integer, and the size.
    convert: fn(u64, usize) -> f64,
}

impl Element {
    fn parse(descriptor: &str) -> Option<Self> {
        let code = descriptor.strip_prefix(['\'', '"'])?.split(['\'', '"']).next()?;
        let (kind, size) = code.trim_start_matches(['<', '>', '|', '=']).split_at_checked(1)?;
        let size = size.parse().ok().filter(|size| [1, 2, 4, 8].contains(size))?;
        let convert: fn(u64, usize) -> f64 = match (kind, size) {
            ("f", 8) => |bits, _| f64::from_bits(bits),
            ("f", 4) => |bits, _| f64::from(f32::from_bits(bits as u32)),
            ("f", 2) => |bits, _| half(bits),
            ("i", _) => |bits, size| ((bits << (64 - 8 * size)) as i64 >> (64 - 8 * size)) as f64,
            ("u", _) => |bits, _| bits as f64,
            _ => return None,
        };
        Some(Self { size, is_big_endian: code.starts_with('>'), convert })
    }

    fn read(self, data: &[u8], index: usize) -> f64 {
        let bytes = data[index * self.size..][..self.size].iter();
        let shift_in = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
        (self.convert)(
            if self.is_big_endian { bytes.fold(0, shift_in) } else { bytes.rev().fold(0, shift_in) },
            self.size,
        )
    }
}

/// An IEEE 754 binary16.
fn half(bits: u64) -> f64 {
    let fraction = (bits & 0x3ff) as f64 / 1024.0;
    let magnitude = match (bits >> 10 & 0x1f) as i32 {
        0 => fraction * 2f64.powi(-14),
        31 => f64::INFINITY,
        exponent => (1.0 + fraction) * 2f64.powi(exponent - 15),
    };
    if bits >> 15 == 1 { -magnitude } else { magnitude }
}

/// So many bytes hold the header of any array that NumPy writes.
pub(in crate::input) const HEAD: u64 = 4096;

struct Array<'a> {
    element: Element,
    by_columns: bool,
    /// As the header has it.
    shape: String,
    /// Curves, rows and columns.
    sizes: [usize; 3],
    data: &'a [u8],
}

/// Refuses an array that is past a limit by its header, before the rest is loaded.
pub(in crate::input) fn check_limits(head: &[u8]) -> Result<(), Cause> {
    let Some(Ok(Array { sizes: [curves, rows, columns], .. })) = head.starts_with(MAGIC).then(|| array(head)) else {
        return Ok(());
    };
    match () {
        () if curves > MOST_CURVES => Err(Cause::TooManyCurves),
        () if rows > MOST_VERTICES => Err(Cause::TooManyVertices),
        // With few rows, it may yet be transposed.
        () if rows.min(columns) > MOST_DIMENSIONS || columns > MOST_VERTICES => Err(Cause::TooManyDimensions(columns)),
        () => Ok(()),
    }
}

fn array(bytes: &[u8]) -> Result<Array<'_>, Cause> {
    let (length, rest) = match bytes[MAGIC.len()..] {
        [1, _, a, b, ref rest @ ..] => (usize::from(u16::from_le_bytes([a, b])), rest),
        [2 | 3, _, a, b, c, d, ref rest @ ..] => (u32::from_le_bytes([a, b, c, d]) as usize, rest),
        _ => return Err(invalid("it is cut short, or of a version after 3")),
    };
    let (header, data) = rest.split_at_checked(length).ok_or_else(|| invalid("it is cut short"))?;
    let header = String::from_utf8_lossy(header);
    let descriptor = entry(&header, "descr")?;
    let element = Element::parse(descriptor)
        .ok_or(Cause::Expected { wanted: "an array of plain floats or integers", found: descriptor.into() })?;
    let by_columns = entry(&header, "fortran_order")?.starts_with("True");
    let shape = entry(&header, "shape")?.trim_start_matches('(').split(')').next().unwrap_or_default();
    let sizes = shape.split(',').map(|size| size.trim().trim_end_matches('L')).filter(|size| !size.is_empty());
    let (curves, rows, columns) = match sizes.map(str::parse).collect::<Result<Vec<usize>, _>>().as_deref() {
        Ok(&[rows]) => (1, rows, 1),
        // OpenCV wraps each point of a contour in a list of its own.
        Ok(&[rows, columns] | &[rows, 1, columns]) => (1, rows, columns),
        Ok(&[curves, rows, columns]) => (curves, rows, columns),
        _ => return Err(Cause::Expected { wanted: "a shape of one, two or three sizes", found: shape.into() }),
    };
    Ok(Array { element, by_columns, shape: shape.into(), sizes: [curves, rows, columns], data })
}

pub(in crate::input) fn read(bytes: &[u8], shapes: &mut Shapes) -> Result<(), Cause> {
    check_limits(bytes)?;
    let Array { element, by_columns, shape, sizes: [curves, rows, columns], data } = array(bytes)?;
    shapes.note(format!("format: NumPy array of shape ({shape})"));
    match [curves, rows, columns].into_iter().try_fold(element.size, usize::checked_mul) {
        Some(0) => return Err(Cause::NoVertices),
        Some(size) if size == data.len() => {}
        _ => return Err(invalid(format_args!("its {} bytes of data do not fit the shape ({shape})", data.len()))),
    }
    let column = |wanted: &String| {
        let number = wanted.parse::<usize>().ok().filter(|number| (1..=columns).contains(number));
        number
            .map(|number| number - 1)
            .ok_or_else(|| Cause::UnknownColumn { wanted: wanted.as_str().into(), known: format!("1 to {columns}") })
    };
    let axes: Vec<usize> = match &shapes.options.columns[..] {
        wanted if wanted.is_empty() || wanted.len() == columns && wanted.iter().all(|name| column(name).is_err()) => {
            (0..columns).collect()
        }
        wanted => wanted.iter().map(column).collect::<Result<_, _>>()?,
    };
    let mut vertex = Vec::new();
    for curve in 0..curves {
        let mut line = shapes.matrix(Frame::Planar);
        for row in 0..rows {
            let index = |axis| {
                if by_columns { (axis * rows + row) * curves + curve } else { (curve * rows + row) * columns + axis }
            };
            vertex.clear();
            vertex.extend(axes.iter().map(|&axis| element.read(data, index(axis))));
            if let Some(value) = vertex.iter().find(|&&value| !Curve::admits(value)) {
                return Err(Cause::NotFinite(format!("{value:?} in row {}", row + 1).as_str().into()));
            }
            line.push(&vertex)?;
        }
        shapes.add(line)?;
    }
    Ok(())
}

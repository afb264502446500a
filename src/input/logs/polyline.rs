//! Encoded polylines: differences of latitude and longitude, five bits to a character. Nothing in one says whether
//! it has five decimals or six.

use super::lines;
use crate::input::Angles;
use crate::input::error::{Cause, Fault};
use crate::input::line::Line;
use crate::input::shapes::Shapes;
use crate::input::system::System;

/// Longitude and latitude, as whole numbers.
fn decode(text: &str) -> Option<Vec<[f64; 2]>> {
    let (mut values, mut value, mut shift) = (Vec::new(), 0_i64, 0);
    for byte in text.bytes() {
        let chunk = byte.checked_sub(63).filter(|&chunk| chunk < 64 && shift <= 30)?;
        value |= i64::from(chunk & 31) << shift;
        shift += 5;
        if chunk < 32 {
            values.push(if value & 1 == 1 { !(value >> 1) } else { value >> 1 });
            (value, shift) = (0, 0);
        }
    }
    let add = |at: &mut [f64; 2], step: &[i64]| {
        *at = [at[0] + step[1] as f64, at[1] + step[0] as f64];
        Some(*at)
    };
    (shift == 0 && values.len().is_multiple_of(2)).then(|| values.chunks(2).scan([0.0; 2], add).collect())
}

/// A word may decode too, but then lies within a few steps of 0, 0.
pub(crate) fn is_one(text: &str) -> bool {
    decode(text).is_some_and(|places| places.len() > 1 && places[0].iter().all(|angle| angle.abs() > 1024.0))
}

pub(crate) fn opens(text: &str) -> bool {
    lines(text).next().is_some() && lines(text).take(20).all(|line| is_one(line.trim_matches('"')))
}

pub(crate) fn read(text: &str, shapes: &mut Shapes) -> Result<(), Fault> {
    shapes.note("format: encoded polyline".into());
    lines(text).try_for_each(|line| add(line.trim_matches('"'), None, shapes).map_err(|cause| cause.at(line)))
}

pub(crate) fn add(text: &str, name: Option<&str>, shapes: &mut Shapes) -> Result<(), Cause> {
    let places = decode(text).ok_or(Cause::Expected { wanted: "an encoded polyline", found: text.into() })?;
    let has_six = places.iter().any(|[longitude, latitude]| longitude.abs() > 180e5 || latitude.abs() > 90e5);
    let angles = if has_six { Angles::E6 } else { Angles::E5 };
    if !has_six && shapes.options.angles.is_none() {
        shapes.warn("read an encoded polyline with five decimals; if it has six, use --angles e6".into());
    }
    let mut line = Line { name: name.map(str::to_owned), ..shapes.line(System::Geographic(angles)) };
    places.iter().try_for_each(|place| line.push(place))?;
    shapes.add(line)
}

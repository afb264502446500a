//! Encoded polylines: differences of latitude, longitude and perhaps height, five bits to a character. Nothing in one
//! says whether it has five decimals or six, or whether it has heights.

use super::lines;
use crate::input::Angles;
use crate::input::shared::error::{Cause, Fault};
use crate::input::shared::line::Line;
use crate::input::shared::shapes::Shapes;
use crate::input::shared::system::System;

fn steps(text: &str) -> Option<Vec<i64>> {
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
    (shift == 0 && !values.is_empty() && [2, 3].iter().any(|&stride| values.len().is_multiple_of(stride)))
        .then_some(values)
}

/// Where the count of numbers allows both, a step is like the one before it only if they are grouped rightly.
fn has_heights(steps: &[i64]) -> bool {
    if !steps.len().is_multiple_of(6) || steps.len() < 12 {
        return !steps.len().is_multiple_of(2);
    }
    let change = |at: usize, stride: usize| ((steps[at] - steps[at - stride]).abs() as f64).ln_1p();
    let gains: Vec<f64> = (6..steps.len()).map(|at| change(at, 2) - change(at, 3)).collect();
    let (gain, noise) = (gains.iter().sum::<f64>(), gains.iter().map(|gain| gain * gain).sum::<f64>().sqrt());
    // The third number is then the whole of the first height, and no step.
    let third_stands_out = steps[3..].iter().all(|step| 10 * step.abs() < steps[2].abs());
    gain > 3.0 * noise || third_stands_out && gain > -noise
}

/// Longitude and latitude, as whole numbers.
fn places(steps: &[i64], stride: usize) -> Vec<[f64; 2]> {
    let add = |at: &mut [f64; 2], step: &[i64]| {
        *at = [at[0] + step[1] as f64, at[1] + step[0] as f64];
        Some(*at)
    };
    steps.chunks_exact(stride).scan([0.0; 2], add).collect()
}

pub(crate) fn decodes(text: &str) -> bool {
    steps(text).is_some()
}

/// A word may decode too, but then starts within a few steps of 0, 0, and has only letters.
pub(crate) fn is_one(text: &str) -> bool {
    steps(text).is_some_and(|steps| {
        let is_far = |step: &i64| step.abs() > 1024;
        let has_signs = text.contains(|c: char| !c.is_alphabetic() && c != '_');
        steps.len() > 3 && (steps[..2].iter().any(is_far) || has_signs && steps.iter().any(|step| step.abs() > 16))
    })
}

pub(crate) fn opens(text: &str) -> bool {
    let first = || lines(text).take(20).map(|line| line.trim_matches('"'));
    first().all(decodes) && first().any(is_one)
}

pub(crate) fn read(text: &str, shapes: &mut Shapes) -> Result<(), Fault> {
    shapes.note("format: encoded polyline".into());
    lines(text).try_for_each(|line| add(line.trim_matches('"'), None, shapes).map_err(|cause| cause.at(line)))
}

pub(crate) fn add(text: &str, name: Option<&str>, shapes: &mut Shapes) -> Result<(), Cause> {
    let steps = steps(text).ok_or(Cause::Expected { wanted: "an encoded polyline", found: text.into() })?;
    let stride = match shapes.options.columns.len() {
        asked @ (2 | 3) if steps.len().is_multiple_of(6) => asked,
        _ if has_heights(&steps) => {
            shapes.warn(
                "took every third number of an encoded polyline for a height; if it has none, use --columns 1,2".into(),
            );
            3
        }
        _ => 2,
    };
    let places = places(&steps, stride);
    let has_six = places.iter().any(|[longitude, latitude]| longitude.abs() > 180e5 || latitude.abs() > 90e5);
    let angles = if has_six { Angles::E6 } else { Angles::E5 };
    if !has_six && shapes.options.angles.is_none() {
        shapes.warn("read an encoded polyline with five decimals; if it has six, use --angles e6".into());
    }
    let mut line = Line { name: name.map(str::to_owned), ..shapes.line(System::Geographic(angles)) };
    places.iter().try_for_each(|place| line.push(place))?;
    shapes.add(line)
}

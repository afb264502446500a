//! IGC flight logs. Each B record is a fix: `B`, the time, `DDMMmmmN`, `DDDMMmmmE`, `A` or `V`, and the altitudes.

use super::lines;
use crate::input::shared::error::{Cause, Fault};
use crate::input::shared::shapes::Shapes;
use crate::input::{Angles, Frame};

/// Where a record says `A` for a fix in three dimensions, or `V` for a lesser one or none.
const VALIDITY: usize = 24;

fn position(record: &str) -> Option<[f64; 2]> {
    let degrees = |text: &str, [positive, negative]: [char; 2]| {
        let (digits, sign) =
            text.strip_suffix(positive).map(|digits| (digits, 1.0)).or(text.strip_suffix(negative).zip(Some(-1.0)))?;
        Some(sign * Angles::Nmea.in_degrees(f64::from(digits.parse::<u32>().ok()?) / 1000.0))
    };
    let record = record.strip_prefix('B')?;
    Some([degrees(record.get(14..23)?, ['E', 'W'])?, degrees(record.get(6..14)?, ['N', 'S'])?])
}

pub(crate) fn opens(text: &str) -> bool {
    text.starts_with(['A', 'H', 'B']) && lines(text).take(2000).any(|record| position(record).is_some())
}

pub(crate) fn read(text: &str, shapes: &mut Shapes) -> Result<(), Fault> {
    shapes.note("format: IGC".into());
    let mut records: Vec<&str> = lines(text).filter(|record| record.starts_with('B')).collect();
    if lines(text).last().is_some_and(|last| last.starts_with('B') && last.len() <= VALIDITY) {
        records.pop();
        shapes.warn_of_a_cut();
    }
    let is_void = |record: &str| record.as_bytes().get(VALIDITY) == Some(&b'V');
    let has_only_those = records.iter().all(|record| is_void(record));
    if has_only_those {
        shapes.warn("every fix is marked V, as doubtful; all were read".into());
    }
    let mut line = shapes.line(Frame::Geographic);
    for record in records {
        if is_void(record) && !has_only_those {
            shapes.skipped += 1;
        } else {
            let place = position(record).ok_or(Cause::Expected { wanted: "an IGC fix", found: record.into() });
            place.and_then(|place| line.push(&place)).map_err(|cause| cause.at(record))?;
        }
    }
    Ok(shapes.add(line)?)
}

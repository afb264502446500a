//! NMEA 0183. A receiver reports each fix in several sentences, so only one kind is read.

use super::lines;
use crate::input::error::{Cause, Fault};
use crate::input::shapes::Shapes;
use crate::input::{Angles, Frame, text};

/// A kind of sentence that has a position.
struct Kind {
    name: &'static str,
    /// Its fields of the latitude, and of the flag that says whether it is a fix.
    latitude: usize,
    status: usize,
}

const KINDS: [Kind; 3] = [
    Kind { name: "RMC", latitude: 3, status: 2 },
    Kind { name: "GGA", latitude: 2, status: 6 },
    Kind { name: "GLL", latitude: 1, status: 6 },
];

/// What follows `$` or `!`, if that is a talker and a type. A logger may put a time before it.
fn sentence(line: &str) -> Option<&str> {
    let (_, sentence) = line.split_once(['$', '!'])?;
    let (address, _) = sentence.split_once(',')?;
    (address.len() == 5 && address.bytes().all(|byte| byte.is_ascii_uppercase())).then_some(sentence)
}

pub(crate) fn opens(text: &str) -> bool {
    let first = || lines(text).take(20);
    2 * first().filter_map(sentence).count() > first().count()
}

pub(crate) fn read(text: &str, shapes: &mut Shapes) -> Result<(), Fault> {
    let of_kind = |name: &'static str| lines(text).filter_map(sentence).filter(move |sentence| &sentence[2..5] == name);
    let Some(kind) = KINDS.iter().find(|kind| of_kind(kind.name).next().is_some()) else {
        return Err(
            Cause::Unsupported("NMEA with no RMC, GGA or GLL sentence; if it is raw AIS, decode it to CSV").into()
        );
    };
    shapes.note(format!("format: NMEA, its {} sentences", kind.name));
    let (mut line, mut damaged) = (shapes.line(Frame::Geographic), 0);
    for sentence in of_kind(kind.name) {
        let (body, checksum) = sentence.split_once('*').map_or((sentence, None), |(body, rest)| (body, rest.get(..2)));
        let fields: Vec<&str> = body.split(',').collect();
        let is_sound = checksum.is_none_or(|checksum| {
            u8::from_str_radix(checksum, 16) == Ok(body.bytes().fold(0, |all, byte| all ^ byte))
        });
        let degrees = |at: usize| {
            let degrees = Angles::Nmea.in_degrees(text::coordinate(fields[at]).map_err(|cause| cause.at(sentence))?);
            Ok::<_, Fault>(if matches!(fields[at + 1], "S" | "W") { -degrees } else { degrees })
        };
        if !is_sound || fields.len() <= kind.latitude + 4 {
            damaged += 1;
        } else if matches!(fields.get(kind.status), Some(&"V" | &"0")) || fields[kind.latitude].is_empty() {
            shapes.skipped += 1;
        } else {
            line.push(&[degrees(kind.latitude + 2)?, degrees(kind.latitude)?]).map_err(|cause| cause.at(sentence))?;
        }
    }
    if damaged > 0 && line.is_empty() {
        return Err(Cause::syntax("NMEA", "every sentence with a position is cut short or fails its checksum").into());
    } else if damaged > 0 {
        shapes.warn(format!("skipped {damaged} NMEA sentence(s) that are cut short or fail their checksum"));
    }
    Ok(shapes.add(line)?)
}

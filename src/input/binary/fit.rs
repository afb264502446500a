//! FIT activities and courses, from sports watches and bicycle computers.

use fitparser::Value;
use fitparser::de::{FitObject, FitStreamProcessor};

use crate::input::Angles;
use crate::input::error::Cause;
use crate::input::shapes::Shapes;
use crate::input::system::System;

/// The numbers of the message that holds a fix, and of its two fields.
const RECORD: u16 = 20;
const LATITUDE: u8 = 0;
const LONGITUDE: u8 = 1;

pub(super) fn read(mut bytes: &[u8], shapes: &mut Shapes) -> Result<(), Cause> {
    shapes.note("format: FIT".into());
    let (mut processor, mut line) = (FitStreamProcessor::new(), shapes.line(System::Geographic(Angles::Semicircles)));
    let mut is_whole = true;
    while let Some(first) = bytes.first() {
        // The parser trusts the size that a header states.
        if is_whole && ![12, 14].contains(first) {
            return Err(Cause::syntax("FIT", "a header has neither 12 nor 14 bytes"));
        }
        let (rest, object) = processor.deserialize_next(bytes).map_err(|why| Cause::syntax("FIT", why))?;
        bytes = rest;
        is_whole = matches!(object, FitObject::Crc(_));
        match object {
            // Another file may follow.
            FitObject::Crc(_) => processor.reset(),
            FitObject::DataMessage(message) if message.global_message_number() == RECORD => {
                match [LONGITUDE, LATITUDE].map(|field| message.fields().get(&field)) {
                    [Some(&Value::SInt32(longitude)), Some(&Value::SInt32(latitude))]
                        if longitude.max(latitude) < i32::MAX =>
                    {
                        line.push(&[longitude, latitude].map(f64::from))?;
                    }
                    _ => shapes.skipped += 1,
                }
            }
            _ => {}
        }
    }
    if is_whole { shapes.add(line) } else { Err(Cause::syntax("FIT", "it is cut short")) }
}

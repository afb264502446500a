//! FIT activities and courses, from sports watches and bicycle computers.
//!
//! Only the framing is needed to find the fixes: a definition gives the size of every field, a developer's too. It is
//! written here because the `fitparser` crate prints to standard error, and refuses fields that nothing describes.

use crate::input::Angles;
use crate::input::shared::error::Cause;
use crate::input::shared::line::Line;
use crate::input::shared::shapes::Shapes;
use crate::input::shared::system::System;

/// The numbers of the message that holds a fix, and of its longitude and latitude.
const RECORD: u16 = 20;
const POSITION: [u8; 2] = [1, 0];
/// How a field of four bytes says that it has no value.
const INVALID: i32 = i32::MAX;

/// In bytes. A longer message that runs past the end has more likely been misread.
const LONGEST_USUAL: usize = 256;

/// The bits of a message's first byte. One with a compressed time is data, and has its local type in two other bits.
const HAS_COMPRESSED_TIME: u8 = 0x80;
const IS_DEFINITION: u8 = 0x40;
const HAS_DEVELOPER_FIELDS: u8 = 0x20;

pub(super) fn opens(bytes: &[u8]) -> bool {
    bytes.get(8..12) == Some(b".FIT")
}

/// The layout of the messages of one local type.
#[derive(Clone, Copy)]
struct Definition {
    is_record: bool,
    is_big_endian: bool,
    size: usize,
    /// Where the longitude and the latitude begin.
    position: [Option<usize>; 2],
}

/// Why no more messages can be read.
enum Stop {
    CutShort,
    Undefined,
}

impl Stop {
    fn words(&self) -> &'static str {
        match self {
            Self::CutShort => "runs past the end",
            Self::Undefined => "has no definition",
        }
    }
}

struct Messages<'a> {
    rest: &'a [u8],
    definitions: [Option<Definition>; 16],
}

enum Message {
    Fix([i32; 2]),
    NoFix,
    Other,
}

impl<'a> Messages<'a> {
    fn take(&mut self, count: usize) -> Result<&'a [u8], Stop> {
        self.rest.split_off(..count).ok_or(Stop::CutShort)
    }

    /// Each field is its number, its size and its type.
    fn fields(&mut self) -> Result<&'a [[u8; 3]], Stop> {
        let count = usize::from(self.take(1)?[0]);
        Ok(self.take(3 * count)?.as_chunks().0)
    }

    fn definition(&mut self, header: u8) -> Result<Definition, Stop> {
        let head = self.take(4)?;
        let (is_big_endian, number) = (head[1] == 1, [head[2], head[3]]);
        let number = if is_big_endian { u16::from_be_bytes(number) } else { u16::from_le_bytes(number) };
        let (mut size, mut position) = (0, [None; 2]);
        for &[field, bytes, _] in self.fields()? {
            if let Some(axis) = POSITION.iter().position(|&own| own == field && bytes == 4) {
                position[axis] = Some(size);
            }
            size += usize::from(bytes);
        }
        if header & HAS_DEVELOPER_FIELDS != 0 {
            size += self.fields()?.iter().map(|&[_, bytes, _]| usize::from(bytes)).sum::<usize>();
        }
        Ok(Definition { is_record: number == RECORD, is_big_endian, size, position })
    }

    fn next(&mut self) -> Result<Message, Stop> {
        let header = self.take(1)?[0];
        let local = usize::from(if header & HAS_COMPRESSED_TIME == 0 { header & 15 } else { header >> 5 & 3 });
        if header & (HAS_COMPRESSED_TIME | IS_DEFINITION) == IS_DEFINITION {
            self.definitions[local] = Some(self.definition(header)?);
            return Ok(Message::Other);
        }
        let definition = self.definitions[local].ok_or(Stop::Undefined)?;
        let data = self.take(definition.size)?;
        let decode = if definition.is_big_endian { i32::from_be_bytes } else { i32::from_le_bytes };
        let angle = |at: Option<usize>| Some(decode(*data[at?..].first_chunk()?)).filter(|&angle| angle != INVALID);
        Ok(match definition.position.map(angle) {
            _ if !definition.is_record => Message::Other,
            [Some(longitude), Some(latitude)] => Message::Fix([longitude, latitude]),
            _ => Message::NoFix,
        })
    }
}

/// CRC-16/ARC, which is 0 for bytes that end in their own checksum.
fn checksum(bytes: &[u8]) -> u16 {
    let shift = |sum: u16, _| sum >> 1 ^ if sum & 1 == 1 { 0xa001 } else { 0 };
    bytes.iter().fold(0, |sum, &byte| (0..8).fold(sum ^ u16::from(byte), shift))
}

pub(super) fn read(bytes: &[u8], shapes: &mut Shapes) -> Result<(), Cause> {
    shapes.note("format: FIT".into());
    let (mut line, mut rest) = (shapes.line(System::Geographic(Angles::Semicircles)), bytes);
    // Several files may be chained.
    while opens(rest) {
        rest = read_one(rest, &mut line, shapes)?;
    }
    if !rest.is_empty() {
        shapes.warn(format!("passed over the last {} byte(s), which are no whole FIT file", rest.len()));
    }
    shapes.add(line)
}

/// Returns what follows the file.
fn read_one<'a>(bytes: &'a [u8], line: &mut Line, shapes: &mut Shapes) -> Result<&'a [u8], Cause> {
    let header = usize::from(bytes[0]);
    if ![12, 14].contains(&header) {
        return Err(Cause::syntax("FIT", "a header has neither 12 nor 14 bytes"));
    }
    let stated = u32::from_le_bytes([bytes[4], bytes[5], bytes[6], bytes[7]]) as usize;
    let end = header.saturating_add(stated).min(bytes.len());
    // A device that is switched off in mid-ride never writes the size.
    let is_whole = stated > 0 && end + 2 <= bytes.len();
    if is_whole && checksum(&bytes[..end + 2]) != 0 {
        return Err(Cause::syntax("FIT", "it fails its checksum"));
    }
    let body = bytes.get(header..if stated > 0 { end } else { bytes.len() }).unwrap_or_default();
    let mut messages = Messages { rest: body, definitions: [None; 16] };
    let mut loss = None;
    while !messages.rest.is_empty() {
        let at = header + body.len() - messages.rest.len();
        match messages.next() {
            Ok(Message::Fix(position)) => line.push(&position.map(f64::from))?,
            Ok(Message::NoFix) => shapes.skipped += 1,
            Ok(Message::Other) => {}
            Err(stop) => {
                let fault = format!("the message at byte {at} {}", stop.words());
                if is_whole {
                    return Err(Cause::syntax("FIT", fault));
                }
                let left = header + body.len() - at;
                // The last message of a log that was cut is no loss.
                loss = (matches!(stop, Stop::Undefined) || left > LONGEST_USUAL).then(|| {
                    let share = (100.0 * left as f64 / bytes.len() as f64).round();
                    format!("{fault}, so reading stopped there; {left} bytes, {share}% of the file, are left unread")
                });
                break;
            }
        }
    }
    if is_whole {
        return Ok(&bytes[end + 2..]);
    } else if line.is_empty() {
        return Err(Cause::syntax("FIT", loss.as_deref().unwrap_or("it is cut short before its first fix")));
    }
    match loss {
        Some(loss) => shapes.warn(loss),
        None => shapes.warn_of_a_cut(),
    }
    Ok(&[])
}

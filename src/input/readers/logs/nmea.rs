//! NMEA 0183. A receiver reports an instant in several sentences, with anything at all between them.

use super::lines;
use crate::input::shared::error::{Cause, Fault};
use crate::input::shared::shapes::Shapes;
use crate::input::shared::{stamp, text};
use crate::input::{Angles, Frame};

/// So many bytes are searched for a first position.
const HEAD: usize = 1 << 20;
/// One kind of sentence may lag so many instants behind another.
const LAG: usize = 4;

/// A kind of sentence that has a position, with the numbers of its fields.
struct Kind {
    name: &'static str,
    time: usize,
    latitude: usize,
    /// Says whether it is a fix.
    status: usize,
}

/// Of the sentences of one instant, the first in this list is believed.
const KINDS: [Kind; 4] = [
    Kind { name: "RMC", time: 1, latitude: 3, status: 2 },
    Kind { name: "GGA", time: 1, latitude: 2, status: 6 },
    Kind { name: "GNS", time: 1, latitude: 2, status: 6 },
    Kind { name: "GLL", time: 5, latitude: 1, status: 6 },
];

#[derive(Clone, Copy)]
struct Sentence<'a> {
    /// From the address up to the checksum.
    body: &'a str,
    /// `None` if it has no checksum.
    is_sound: Option<bool>,
    /// Whether it opens a line, or follows binary data.
    is_bare: bool,
}

fn is_printable(byte: &u8) -> bool {
    (b' '..=b'~').contains(byte)
}

/// All that opens like a sentence outside of comments, a maker's own too.
fn sentences(text: &str) -> impl Iterator<Item = Sentence<'_>> + Clone {
    let uncommented = lines(text).filter(|line| !line.starts_with('#') || !line.as_bytes().iter().all(is_printable));
    uncommented.flat_map(|line| {
        line.match_indices(['$', '!']).filter_map(move |(at, _)| {
            let rest = &line[at + 1..];
            let (body, after) =
                rest.split_at(rest.bytes().take_while(|byte| is_printable(byte) && !b"$!*".contains(byte)).count());
            let address = body.split_once(',')?.0;
            let is_an_address = address.len() >= 4
                && address.starts_with(|c: char| c.is_ascii_uppercase())
                && address.bytes().all(|byte| byte.is_ascii_uppercase() || byte.is_ascii_digit());
            let sum = body.bytes().fold(0, |all, byte| all ^ byte);
            let is_right =
                |stated: &str| stated.get(..2).is_some_and(|stated| u8::from_str_radix(stated, 16) == Ok(sum));
            is_an_address.then(|| Sentence {
                body,
                is_sound: after.strip_prefix('*').map(is_right),
                is_bare: at == 0 || !line.as_bytes()[at.saturating_sub(8)..at].iter().all(is_printable),
            })
        })
    })
}

impl<'a> Sentence<'a> {
    /// The talker and the kind.
    fn address(self) -> &'a str {
        self.body.split(',').next().unwrap_or_default()
    }

    /// Its place in [`KINDS`]. An address that opens with `P` is a maker's own, like `PGRMC`.
    fn rank(self) -> Option<usize> {
        KINDS.iter().position(|kind| &self.address()[2..] == kind.name && !self.body.starts_with('P'))
    }

    /// `None` if it is damaged.
    fn report(self, rank: usize) -> Option<Report<'a>> {
        let (kind, fields) = (&KINDS[rank], Vec::from_iter(self.body.split(',')));
        let degrees = |at: usize, [positive, negative]: [&str; 2], most: f64| {
            let angle = text::coordinate(fields[at]).ok().filter(|angle| (0.0..=60.0).contains(&(angle % 100.0)))?;
            let sign = [(positive, 1.0), (negative, -1.0)].into_iter().find(|(letter, _)| *letter == fields[at + 1])?.1;
            Some(sign * Angles::Nmea.in_degrees(angle)).filter(|degrees| degrees.abs() <= most)
        };
        let is_void = |status: &&str| {
            matches!(*status, "V" | "0") || status.starts_with('N') && status.bytes().all(|mode| mode == b'N')
        };
        let claim = match () {
            () if fields.len() < kind.latitude + 4 => return None,
            () if fields[kind.latitude].is_empty() => Claim::Nothing,
            () if fields.get(kind.status).is_some_and(is_void) => Claim::Void,
            () => {
                Claim::Fix([degrees(kind.latitude + 2, ["E", "W"], 180.0)?, degrees(kind.latitude, ["N", "S"], 90.0)?])
            }
        };
        Some(Report { address: self.address(), rank, time: fields.get(kind.time).copied().unwrap_or_default(), claim })
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Claim {
    Fix([f64; 2]),
    /// A position that is not to be used.
    Void,
    Nothing,
}

#[derive(Clone, Copy, PartialEq)]
struct Report<'a> {
    address: &'a str,
    rank: usize,
    time: &'a str,
    claim: Claim,
}

impl Report<'_> {
    /// Sentences give one time to different numbers of decimals. A fast receiver may give several instants the same
    /// whole second, and then repeats an address.
    fn belongs_to(&self, instant: &[Self]) -> bool {
        instant
            .iter()
            .all(|other| other == self || other.address != self.address && are_one_time(self.time, other.time))
    }
}

/// Whether the shorter is the longer, cut or rounded.
fn are_one_time(a: &str, b: &str) -> bool {
    let (coarse, fine) = if a.len() < b.len() { (a, b) } else { (b, a) };
    let decimals = coarse.split_once('.').map_or(0, |(_, decimals)| decimals.len());
    let gap = stamp::seconds(coarse).zip(stamp::seconds(fine)).map(|(coarse, fine)| (coarse - fine).abs());
    fine.starts_with(coarse) || gap.is_some_and(|gap| gap < 0.51 * 0.1_f64.powi(decimals as i32))
}

/// A logger may put a time before each sentence, and then most lines have one. Among other records, it takes two
/// positions with the right checksum.
pub(crate) fn opens(text: &str) -> bool {
    let head = (0..4).find_map(|less| text.get(..HEAD - less)).unwrap_or(text);
    let first = || lines(head).filter(|line| !line.starts_with('#')).take(20);
    head.contains(['$', '!'])
        && !head.trim_start().starts_with('<')
        && (sentences(head).any(|sentence| sentence.is_bare && sentence.rank().is_some())
            || !head.trim_start().starts_with(['{', '['])
                && sentences(head)
                    .filter(|sentence| sentence.is_sound == Some(true) && sentence.rank().is_some())
                    .nth(1)
                    .is_some()
            || 2 * first().filter(|line| sentences(line).any(|sentence| sentence.address().len() >= 5)).count()
                > first().count())
}

pub(crate) fn read(text: &str, shapes: &mut Shapes) -> Result<(), Fault> {
    let found: Vec<(Sentence, usize)> =
        sentences(text).filter_map(|sentence| Some((sentence, sentence.rank()?))).collect();
    if found.is_empty() {
        let advice = "NMEA with no RMC, GGA, GNS or GLL sentence; if it is raw AIS, decode it to CSV";
        return Err(Cause::Unsupported(advice).into());
    }
    shapes.note("format: NMEA".into());
    // Where checksums are usual, a sentence without one has been cut short.
    let has_checksums = 2 * found.iter().filter(|(sentence, _)| sentence.is_sound.is_some()).count() >= found.len();
    let sound = found.iter().filter(|(sentence, _)| sentence.is_sound.unwrap_or(!has_checksums));
    let mut reports: Vec<Report> = sound.filter_map(|&(sentence, rank)| sentence.report(rank)).collect();
    match found.len() - reports.len() {
        _ if reports.is_empty() => {
            return Err(Cause::syntax("NMEA", "every sentence with a position is cut short or damaged").into());
        }
        0 => {}
        damaged => shapes
            .warn(format!("skipped {damaged} NMEA sentence(s) that are cut short, malformed or fail their checksum")),
    }
    // An old GLL has no time, and cannot be told from the other sentences of its instant.
    if reports.iter().any(|report| !report.time.is_empty() && report.claim != Claim::Nothing) {
        reports.retain(|report| !report.time.is_empty());
    }
    let mut line = shapes.line(Frame::Geographic);
    for instant in instants(reports) {
        let believed = instant.iter().filter(|report| report.claim != Claim::Nothing).min_by_key(|report| report.rank);
        match believed.map(|report| report.claim) {
            Some(Claim::Fix(position)) => line.push(&position)?,
            _ => shapes.skipped += 1,
        }
    }
    Ok(shapes.add(line)?)
}

fn instants(reports: Vec<Report>) -> Vec<Vec<Report>> {
    let mut instants: Vec<Vec<Report>> = Vec::new();
    for report in reports {
        // Only a time can tie a sentence to an instant before the last.
        let last_time = instants.last().map_or("", |last| last[0].time);
        let lag = if report.time.is_empty() || report.time == last_time { 1 } else { LAG };
        match instants.iter_mut().rev().take(lag).find(|instant| report.belongs_to(instant)) {
            Some(instant) if instant.contains(&report) => {}
            Some(instant) => instant.push(report),
            None => instants.push(vec![report]),
        }
    }
    instants
}

//! One file's curves, and how they were found.

use super::readers::logs::{igc, nmea, polyline};
use super::readers::{json, npy, table, wkt, xml};
use super::shared::error::{Cause, Fault};
use super::shared::excerpt::some_of;
use super::shared::first_rows::FirstRows;
use super::shared::sense::Doubt;
use super::shared::shapes::Shapes;
use super::shared::text;
use super::shared::text::Text;
use super::{InputError, ReadOptions, Source, Track, printable, source};

/// All the curves of one file.
///
/// ```
/// use leash::{Column, Document, ReadOptions};
///
/// let mut options = ReadOptions::default();
/// options.split_by = Column::Named("day".into());
/// let file = Document::parse("walks.csv", b"day,lat,lon\nmon,48.1,11.5\nmon,48.2,11.5\ntue,48.1,11.6\n", &options)?;
/// assert_eq!(file.tracks()[1].name(), Some("tue"));
/// # Ok::<(), leash::InputError>(())
/// ```
#[derive(Debug)]
pub struct Document {
    /// The file as messages name it.
    pub(crate) label: String,
    /// At least one.
    pub(crate) tracks: Vec<Track>,
    /// All the tracks as one, if they are the pieces of one.
    pub(crate) joined: Option<Track>,
    /// How the file was read: its format first.
    pub(crate) notes: Vec<String>,
    pub(crate) warnings: Vec<String>,
    /// A curved path that stands beside the polygonal ones.
    refused: Option<InputError>,
    /// Of its first table, if it has one.
    pub(crate) first_rows: Option<FirstRows>,
    /// Until it has been weighed.
    doubt: Option<Doubt>,
}

impl Document {
    /// Reads a file, or standard input for `-`.
    pub fn read(path: &std::path::Path, options: &ReadOptions) -> Result<Self, InputError> {
        Self::of_source(&Source { path: path.into(), pick: None }, options)
    }

    /// Its curves, in order: at least one.
    pub fn tracks(&self) -> &[Track] {
        &self.tracks
    }

    /// The columns that were taken as coordinates, from 0 and in the order of the axes. Of several tables it is the
    /// first; a file that is no table has none.
    ///
    /// ```
    /// let file = leash::Document::parse("f.csv", b"t,lat,lon\n0,48.1,11.5\n", &leash::ReadOptions::default())?;
    /// assert_eq!(file.columns(), [2, 1]);
    /// # Ok::<(), leash::InputError>(())
    /// ```
    pub fn columns(&self) -> &[usize] {
        self.first_rows.as_ref().map_or(&[], |table| &table.roles.axes)
    }

    /// What the user should know about how it was read.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    pub(super) fn of_source(source: &Source, options: &ReadOptions) -> Result<Self, InputError> {
        Self::parse(&source.label(), &source::load(source)?, options)
    }

    /// Reads the bytes of a file. Messages call it `label`.
    pub fn parse(label: &str, stored: &[u8], options: &ReadOptions) -> Result<Self, InputError> {
        let plain = |cause| InputError::new(label, cause);
        let unpacked = source::is_gzip(stored).then(|| source::gunzip(stored)).transpose().map_err(plain)?;
        let mut document = Self::weighed(label, unpacked.as_deref().unwrap_or(stored), options)?;
        document.notes.extend(unpacked.map(|_| "compression: gzip".into()));
        Ok(document)
    }

    /// Reads the file, and then again for as long as the result does not make sense and suggests another reading.
    fn weighed(label: &str, bytes: &[u8], options: &ReadOptions) -> Result<Self, InputError> {
        let (columns, spread_columns) = (options.spread_columns.clone(), Vec::new());
        if !columns.is_empty()
            && let Ok(mut document) =
                Self::weighed(label, bytes, &ReadOptions { columns, spread_columns, ..options.clone() })
        {
            let warning = "it has the columns of both flags --columns, so took all of them; for one in each file, end the second with a comma";
            document.warnings.push(format!("{label}: {warning}"));
            return Ok(document);
        }
        let (mut options, mut doubts) = (options.clone(), Vec::new());
        let mut document = Self::of_bytes(label, bytes, &options)?;
        // Each reading settles the coordinates or the split for good, so there are at most three.
        while let Some(Doubt { sign, readings }) = document.doubt.take() {
            let Some([other, own]) = readings else {
                doubts.push(sign);
                break;
            };
            options = other.over(&options);
            let Ok(better) = Self::of_bytes(label, bytes, &options) else {
                doubts.push(format!("{sign}; it may want {}", other.flag()));
                break;
            };
            doubts.push(format!("{sign}, so it was read as with {}; {} overrules that", other.flag(), own.flag()));
            document = better;
        }
        document.warnings.splice(..0, doubts.iter().map(|doubt| printable(&format!("{label}: {doubt}"))));
        Ok(document)
    }

    fn of_bytes(label: &str, bytes: &[u8], options: &ReadOptions) -> Result<Self, InputError> {
        let plain = |cause| InputError::new(label, cause);
        let mut shapes = Shapes::new(options);
        let refused = read_bytes(label, bytes, &mut shapes).map_err(|why| why.in_table(shapes.first_rows.take()))?;
        let joined = shapes.joined().map_err(plain)?;
        if joined.is_some() {
            shapes.note("its curves join end to end, and where one curve is wanted they are read as one".into());
        }
        let tracks = shapes.take_tracks().map_err(plain)?;
        if tracks.is_empty() {
            return Err(refused.unwrap_or_else(|| plain(Cause::NoVertices)));
        }
        match shapes.skipped {
            0 => {}
            1 => shapes.warnings.push("skipped 1 fix with no position".into()),
            count => shapes.warnings.push(format!("skipped {count} fixes with no position")),
        }
        let notes = shapes.notes.iter().map(|note| printable(note)).collect();
        let warnings = shapes.warnings.iter().map(|warning| printable(&format!("{label}: {warning}"))).collect();
        Ok(Self {
            label: label.to_owned(),
            tracks,
            joined,
            notes,
            warnings,
            refused,
            first_rows: shapes.first_rows,
            doubt: shapes.doubt,
        })
    }

    /// Whether it is a table whose header names no coordinates.
    pub(crate) fn is_guessed(&self) -> bool {
        self.first_rows.as_ref().is_some_and(|table| table.is_guessed)
    }

    /// How the file was read, in a line.
    pub(crate) fn summary(&self) -> String {
        let facts = ["format: ", "layout: ", "coordinates: ", "angles: "];
        let facts = facts.iter().filter_map(|key| self.notes.iter().find_map(|note| note.strip_prefix(key)));
        let space = match &self.tracks[0] {
            track if track.frame == crate::input::Frame::Geographic => "on the Earth".into(),
            track => format!("planar, {}-D", track.curve.dimension()),
        };
        let facts: Vec<&str> =
            facts.map(|fact| fact.split(", separated").next().unwrap_or(fact)).chain([space.as_str()]).collect();
        format!("{}: {}", crate::input::comparison::without_folders(&self.label), facts.join("; "))
    }

    /// The [warnings](Self::warnings), with those for tracks that are taken as they are: that their rows may be axes, and
    /// why a curve of the file is missing from the [tracks](Self::tracks), if one is.
    pub fn warnings_and_refusal(&self) -> impl Iterator<Item = String> {
        let of_a_track = self.tracks.iter().find_map(|track| track.doubt(&self.label));
        self.warnings.iter().cloned().chain(of_a_track).chain(self.refusal().map(|why| why.to_string()))
    }

    /// Why some of the file is missing from `tracks`, if it is.
    pub(crate) fn refusal(&self) -> Option<InputError> {
        self.refused.as_ref().map(|error| error.beside_others(self.tracks.len()))
    }

    /// The index of the track that `wanted` stands for. A number in range counts from 1, even if it is also a name.
    pub(crate) fn find(&self, wanted: &str) -> Result<usize, InputError> {
        if let Some(number) = wanted.parse::<usize>().ok().filter(|number| (1..=self.tracks.len()).contains(number)) {
            return Ok(number - 1);
        }
        let lower = wanted.to_lowercase();
        let tests: [&dyn Fn(&str) -> bool; 2] = [&|name| name == wanted, &|name| name.to_lowercase() == lower];
        for test in tests {
            let mut found =
                (0..self.tracks.len()).filter(|&index| self.tracks[index].name.as_deref().is_some_and(test));
            match (found.next(), found.next()) {
                (Some(index), None) => return Ok(index),
                (Some(_), Some(_)) => return Err(InputError::new(&self.label, Cause::SameName(wanted.into()))),
                _ => {}
            }
        }
        Err(InputError::new(&self.label, Cause::NoSuchCurve { wanted: wanted.into(), names: self.listing() }))
    }

    /// If `wanted` is the number of one curve and the name of another.
    pub(crate) fn doubt_about(&self, wanted: &str) -> Option<String> {
        let (taken, named) =
            (self.find(wanted).ok()?, self.tracks.iter().position(|track| track.name() == Some(wanted))?);
        (self.tracks[taken].name() != Some(wanted)).then(|| {
            format!(
                "{}: #{wanted} is taken as a number; the curve with the name {wanted} is #{}",
                self.label,
                named + 1
            )
        })
    }

    /// Fails unless the file has exactly `count` curves, all polygonal.
    pub(super) fn expect(&self, count: usize) -> Result<(), InputError> {
        let cause = match (self.refusal(), self.tracks.len()) {
            (Some(refusal), _) => return Err(refusal),
            (None, found) if found == count => return Ok(()),
            (None, 1) => Cause::OneCurve,
            (None, found) => Cause::SeveralCurves { count: found, names: self.listing() },
        };
        Err(InputError::new(&self.label, cause))
    }

    fn listing(&self) -> String {
        some_of(self.tracks.iter().enumerate().map(|(index, track)| match &track.name {
            Some(name) => format!("#{} {name}", index + 1),
            None => format!("#{}", index + 1),
        }))
    }
}

/// Returns why a part of the file was left out, if one was.
fn read_bytes(label: &str, bytes: &[u8], shapes: &mut Shapes) -> Result<Option<InputError>, InputError> {
    let plain = |cause| InputError::new(label, cause);
    #[cfg(feature = "binary-formats")]
    let unpacked = crate::input::readers::binary::read(label, bytes, shapes)?;
    #[cfg(feature = "binary-formats")]
    let bytes = match &unpacked {
        crate::input::readers::binary::Unpacked::Read => return Ok(None),
        crate::input::readers::binary::Unpacked::File(file) => file,
        crate::input::readers::binary::Unpacked::Other => bytes,
    };
    if bytes.starts_with(npy::MAGIC) {
        return npy::read(bytes, shapes).map(|()| None).map_err(plain);
    }
    let mut text = text::decode(bytes).map_err(plain)?;
    if matches!(TextFormat::of(text.content.trim_start_matches('\u{feff}')), Ok(TextFormat::Json)) {
        text.content = json::plainly_spelt(text.content);
    }
    read_text(&text.content, shapes).map_err(|fault| fault.locate(label, &text.content))?;
    shapes.note(format!("encoding: {}", text.encoding.name()));
    Ok(shapes.refused.take().map(|fault| fault.locate(label, &text.content)))
}

#[derive(Clone, Copy, PartialEq)]
enum TextFormat {
    Nmea,
    Polyline,
    Json,
    Xml,
    Wkt,
    Igc,
    /// Whatever is none of the others.
    Table,
}

/// `text` without the comments and code fences around it.
fn content(text: &str) -> &str {
    text::skip_comments(text).trim_end().trim_end_matches("```")
}

impl TextFormat {
    fn of(text: &str) -> Result<Self, Cause> {
        let content = content(text);
        // A table may open with a title in brackets; JSON's bracket is followed by a value.
        let opens_array = content.strip_prefix('[').is_some_and(|rest| {
            let rest = rest.trim_start();
            rest.is_empty()
                || rest.starts_with(['[', ']', '{', '"', '-'])
                || rest.starts_with(|c: char| c.is_ascii_digit())
                || rest.starts_with("null")
        });
        Ok(match () {
            () if text.trim_start().is_empty() => return Err(Cause::Empty),
            () if nmea::opens(text) => Self::Nmea,
            () if text.bytes().take(512).any(|byte| byte == 0) => {
                return Err(Cause::Unsupported("binary data in no format that leash reads"));
            }
            () if polyline::opens(content) => Self::Polyline,
            () if opens_array || content.starts_with(['{', '\u{1e}']) => Self::Json,
            () if content.starts_with('<') => Self::Xml,
            () if wkt::opens(content) => Self::Wkt,
            () if igc::opens(content) => Self::Igc,
            () => Self::Table,
        })
    }
}

/// Whether a file is words, like a README, which the reader of tables would refuse or make something of.
pub(crate) fn is_prose(bytes: &[u8]) -> bool {
    let is_packed = source::is_gzip(bytes) || bytes.starts_with(npy::MAGIC);
    let head = text::decode(&bytes[..bytes.len().min(1 << 16)]).ok().filter(|_| !is_packed);
    head.is_some_and(|Text { content, .. }| {
        matches!(TextFormat::of(&content), Ok(TextFormat::Table)) && table::is_prose(&content)
    })
}

fn read_text(text: &str, shapes: &mut Shapes) -> Result<(), Fault> {
    let text = text.trim_start_matches('\u{feff}');
    match TextFormat::of(text)? {
        TextFormat::Nmea => nmea::read(text, shapes),
        TextFormat::Polyline => polyline::read(content(text), shapes),
        TextFormat::Json => json::read(content(text), shapes),
        TextFormat::Xml => xml::read(content(text), shapes),
        TextFormat::Wkt => wkt::read(content(text), shapes),
        TextFormat::Igc => igc::read(content(text), shapes),
        TextFormat::Table => table::read_any(text, shapes),
    }
}

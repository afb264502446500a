//! Two curves from files, made ready to measure.

use std::collections::HashMap;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use super::shared::error::Cause;
use super::shared::track::Orientation;
use super::{Document, Frame, InputError, MOST_DIMENSIONS, MOST_LENGTH_ON_EARTH, ReadOptions, Source, Track};
use crate::geometry::{Alignment, Both, Curve, Pair, Side, Variant, earth};
use crate::host::Instant;
use crate::parallel::side_by_side;

/// A track, with the name by which the user knows it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Choice {
    pub label: String,
    pub track: Track,
    /// Whether `track` runs against the order of its file.
    pub is_reversed: bool,
}

pub(super) fn without_folders(label: &str) -> &str {
    // A name may have a slash in it, and a folder a `#`. The file ends at the first `#` that follows an ending.
    let start_of_last = |path: &str| path.rfind(['/', '\\']).map_or(0, |slash| slash + 1);
    let mut files = label.match_indices('#').map(|(at, _)| &label[..at]);
    let file = files.find(|file| file[start_of_last(file)..].contains('.') || *file == "standard input");
    &label[start_of_last(file.unwrap_or(label))..]
}

impl Choice {
    pub(crate) fn new(label: String, track: Track) -> Self {
        Self { label, track, is_reversed: false }
    }

    pub(crate) fn of(document: &Document, index: usize) -> Self {
        let track = document.tracks[index].clone();
        let label = match (document.tracks.len(), &track.name) {
            (1, _) => document.label.clone(),
            (_, Some(name)) => format!("{}#{name}", document.label),
            (_, None) => format!("{}#{}", document.label, index + 1),
        };
        Self::new(label, track)
    }

    /// Every track of a file, labelled so that `FILE#…` picks it: by its name if that does, and else by its number.
    pub(crate) fn all_of(document: &Document) -> impl Iterator<Item = Self> {
        let mut uses: HashMap<&str, usize> = HashMap::new();
        document.tracks.iter().filter_map(Track::name).for_each(|name| *uses.entry(name).or_default() += 1);
        document.tracks.iter().enumerate().map(move |(index, track)| {
            let is_a_number =
                |name: &str| name.parse().is_ok_and(|number: usize| (1..=document.tracks.len()).contains(&number));
            match track.name().filter(|name| uses[name] == 1 && !is_a_number(name)) {
                None if document.tracks.len() > 1 => {
                    Self::new(format!("{}#{}", document.label, index + 1), track.clone())
                }
                _ => Self::of(document, index),
            }
        })
    }

    /// The label without the file's folders.
    pub(crate) fn short_label(&self) -> &str {
        without_folders(&self.label)
    }

    pub(crate) fn reverse(&mut self) {
        self.track.curve = self.track.curve.reversed();
        self.is_reversed = !self.is_reversed;
    }

    /// A curve is drawn alone by drawing it against this.
    pub(crate) fn first_vertex(&self) -> Self {
        self.with_curve(self.track.curve.select(&[0]))
    }

    fn with_curve(&self, curve: Curve) -> Self {
        let track = Track { curve, orientation: Orientation::Plain, ..self.track.clone() };
        Self { label: self.label.clone(), track, is_reversed: self.is_reversed }
    }

    fn transposed(&self) -> Option<Self> {
        let curve = &self.track.curve;
        let columns = (0..curve.dimension()).flat_map(|axis| curve.vertices().map(move |row| row[axis]));
        let curve = (self.track.orientation != Orientation::Plain)
            .then(|| Curve::from_flat(curve.vertex_count(), columns.collect()))?
            .ok()?;
        Some(self.with_curve(curve))
    }
}

/// Two tracks, ready to measure.
///
/// ```no_run
/// use std::path::Path;
/// use leash::{Comparison, ReadOptions};
///
/// let ride = Comparison::read(Path::new("ride.gpx"), Some(Path::new("route.kml")), &ReadOptions::default())?;
/// println!("{} m", leash::distance(ride.pair(), 0.001)?.upper);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Comparison {
    pub(crate) choices: Both<Choice>,
    pub(super) pair: Pair,
    /// On the Earth, the index of each vertex of the file among those that are measured, before any alignment.
    pub(super) anchors: Option<Arc<Both<Vec<usize>>>>,
    pub(super) aligned: Option<Arc<Aligned>>,
    pub(super) warnings: Vec<String>,
    /// How each file was read, in a line.
    pub(crate) summaries: Vec<String>,
    /// How long it took to embed and scale the curves, once they were read.
    pub(crate) preparation: Duration,
}

/// How the pair of a comparison was made from another.
#[derive(Debug)]
pub(super) struct Aligned {
    /// That of the plain distance.
    pub plain: Arc<Comparison>,
    pub variant: Variant,
    pub alignment: Alignment,
    /// The pair before its stretch was cut.
    pub whole: Pair,
}

impl Comparison {
    /// Reads P and Q from a file each, or both from `p`. A path may end in `#name` or `#number` to pick one of a
    /// file's curves, and `-` is standard input.
    pub fn read(p: &Path, q: Option<&Path>, options: &ReadOptions) -> Result<Self, InputError> {
        let (p, q) = (Source::parse(p), q.map(Source::parse));
        let read = |source| Document::of_source(source, options);
        let documents = match q.as_ref().filter(|q| q.path != p.path) {
            None => vec![read(&p)?],
            Some(q) => <[_; 2]>::from(side_by_side(|| read(&p), || read(q))).into_iter().collect::<Result<_, _>>()?,
        };
        Self::of_documents(&documents, &p, q.as_ref())
    }

    /// Two tracks from memory or from a [`Document`]. A [`Curve`] is a planar track.
    pub fn of_tracks(p: impl Into<Track>, q: impl Into<Track>) -> Result<Self, InputError> {
        Self::new(Both { p: Choice::new("P".into(), p.into()), q: Choice::new("Q".into(), q.into()) }, Vec::new())
    }

    /// Fails unless any two of `choices` can be compared as they are. Returns a warning if there is one.
    pub(crate) fn check_all<'a>(
        choices: impl Iterator<Item = &'a Choice> + Clone,
    ) -> Result<Option<String>, InputError> {
        let Some(first) = choices.clone().next() else { return Ok(None) };
        let mut length = 0.0;
        for other in choices.clone() {
            check_frames(first, other)?;
            let [own, theirs] = [other, first].map(|choice| choice.track.curve.dimension());
            length +=
                if other.track.frame == Frame::Geographic { earth::chord_length(&other.track.curve) } else { 0.0 };
            let cause = match () {
                () if own != theirs => Cause::Dimensions { own, other: first.label.clone(), theirs },
                () if own > MOST_DIMENSIONS => Cause::TooManyDimensions(own),
                () if length > MOST_LENGTH_ON_EARTH => Cause::TooLongInAll,
                () => continue,
            };
            return Err(InputError::new(&other.label, cause));
        }
        let mut projected = choices.filter(|choice| choice.track.projection.is_some());
        Ok(projected.next().and_then(|first| projected.find_map(|other| projections_differ(first, other))))
    }

    /// The curves to measure. On the Earth they are in Earth-centred metres, with long edges subdivided.
    pub fn pair(&self) -> &Pair {
        &self.pair
    }

    /// The frame of both curves.
    pub fn frame(&self) -> Frame {
        self.choices.p.track.frame
    }

    /// What the user should know about how the files were read.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Picks from the document of `p` and that of `q`, which may be one.
    pub(crate) fn of_documents(documents: &[Document], p: &Source, q: Option<&Source>) -> Result<Self, InputError> {
        let choose = |document: &Document, source: &Source| {
            if let Some(joined) = document.joined.as_ref().filter(|_| source.pick.is_none()) {
                return Ok(Choice::new(document.label.clone(), joined.clone()));
            }
            let index =
                source.pick.as_ref().map_or_else(|| document.expect(1).map(|()| 0), |pick| document.find(pick))?;
            Ok(Choice::of(document, index))
        };
        let (first, last) = (&documents[0], &documents[documents.len() - 1]);
        let picks = [(first, Some(p)), (last, q)].into_iter();
        let doubts = picks.filter_map(|(document, source)| document.doubt_about(source?.pick.as_ref()?));
        let warnings = documents.iter().flat_map(|document| document.warnings.clone()).chain(doubts).collect();
        let choices = match q {
            Some(q) => Both { p: choose(first, p)?, q: choose(last, q)? },
            None if p.pick.is_some() => return Err(InputError::new(&choose(first, p)?.label, Cause::OneCurve)),
            None => first.expect(2).map(|()| Both { p: Choice::of(first, 0), q: Choice::of(first, 1) })?,
        };
        Ok(Self { summaries: documents.iter().map(Document::summary).collect(), ..Self::new(choices, warnings)? })
    }

    pub(crate) fn new(mut choices: Both<Choice>, mut warnings: Vec<String>) -> Result<Self, InputError> {
        check_frames(&choices.p, &choices.q)?;
        reconcile(&mut choices, &mut warnings);
        warnings.extend(projections_differ(&choices.p, &choices.q));
        let dimensions = choices.map(|choice| choice.track.curve.dimension());
        if let Some(side) = Side::BOTH.into_iter().find(|&side| dimensions[side] > MOST_DIMENSIONS) {
            return Err(InputError::new(&choices[side].label, Cause::TooManyDimensions(dimensions[side])));
        }
        let start = Instant::now();
        let (mut curves, mut anchors) = (choices.map(|choice| choice.track.curve.clone()), None);
        let embedded =
            Both::try_from_fn(|side| choices[side].track.embedded().map_err(|why| why.in_file(&choices[side].label)))?;
        if let Both { p: Some(p), q: Some(q) } = embedded {
            curves = Both { p: p.curve, q: q.curve };
            anchors = Some(Arc::new(Both { p: p.anchors, q: q.anchors }));
        }
        let pair = Pair::new(curves.p, curves.q).map_err(|_| {
            let cause = Cause::Dimensions { own: dimensions.p, other: choices.q.label.clone(), theirs: dimensions.q };
            InputError::new(&choices.p.label, cause)
        })?;
        Ok(Self {
            choices,
            pair,
            anchors,
            aligned: None,
            warnings,
            summaries: Vec::new(),
            preparation: start.elapsed(),
        })
    }

    /// The curves with the coordinates that their files have.
    pub(crate) fn as_read(&self) -> Both<Curve> {
        self.choices.map(|choice| choice.track.curve.clone())
    }

    /// The same names and frame, with other curves.
    pub(crate) fn with_curves(&self, curves: Both<Curve>) -> Result<Self, InputError> {
        Self::new(Both::from_fn(|side| self.choices[side].with_curve(curves[side].clone())), Vec::new())
    }

    /// The same, with the curve on `side` walked from its end to its start.
    pub(crate) fn reversing(&self, side: Side) -> Result<Self, InputError> {
        let mut choices = self.choices.clone();
        choices[side].reverse();
        Ok(Self {
            summaries: self.summaries.clone(),
            warnings: self.warnings.clone(),
            ..Self::new(choices, Vec::new())?
        })
    }

    /// The comparison of the file's vertices at `kept`.
    pub(crate) fn keeping(&self, kept: &Both<Vec<usize>>) -> Option<Self> {
        self.with_curves(Both::from_fn(|side| self.choices[side].track.curve.select(&kept[side]))).ok()
    }
}

fn check_frames(a: &Choice, b: &Choice) -> Result<(), InputError> {
    match (a.track.frame, b.track.frame) {
        (Frame::Geographic, Frame::Planar) => Err(InputError::new(&a.label, Cause::MixedFrames(b.label.clone()))),
        (Frame::Planar, Frame::Geographic) => check_frames(b, a),
        _ => Ok(()),
    }
}

fn projections_differ(a: &Choice, b: &Choice) -> Option<String> {
    let (own, theirs) = a.track.projection.zip(b.track.projection).filter(|(own, theirs)| own != theirs)?;
    Some(format!(
        "{} is in the projected system EPSG:{own} and {} in EPSG:{theirs}, so their coordinates cannot be compared; reproject one",
        a.label, b.label
    ))
}

/// Reads a wide matrix by rows if that, and nothing else, makes the dimensions agree.
fn reconcile(choices: &mut Both<Choice>, warnings: &mut Vec<String>) {
    let dimension = |choice: &Choice| choice.track.curve.dimension();
    if dimension(&choices.p) == dimension(&choices.q) {
        warnings.extend(choices.q.track.doubt(&choices.q.label).and(choices.p.track.doubt(&choices.p.label)));
        return;
    }
    let turned = choices.map(|choice| choice.transposed().filter(|_| choice.track.orientation == Orientation::Wide));
    let ways: [&[Side]; 3] = [&[Side::P], &[Side::Q], &Side::BOTH];
    let agreeing = ways.into_iter().find(|sides| {
        let read = |side| if sides.contains(&side) { turned[side].as_ref() } else { Some(&choices[side]) };
        read(Side::P).zip(read(Side::Q)).is_some_and(|(p, q)| dimension(p) == dimension(q))
    });
    for &side in agreeing.unwrap_or_default() {
        if let Some(choice) = turned[side].clone() {
            warnings
                .push(format!("{}: read with one row per axis, as only that makes the dimensions agree", choice.label));
            choices[side] = choice;
        }
    }
    if let Some(&[side]) = agreeing
        && choices[side.other()].track.orientation == Orientation::Square
        && let Some(square) = choices[side.other()].transposed()
    {
        warnings.push(format!("{}: read with one row per axis too, as it is square", square.label));
        choices[side.other()] = square;
    }
}

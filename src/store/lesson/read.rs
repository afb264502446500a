//! From a lesson's text to its stops. A fault is named by its stop and its line.

use std::collections::{HashMap, HashSet};

use serde::Deserialize;
use toml::Spanned;

use super::stop::{FORMAT, KIND, Lesson, LessonStop, MOST_BYTES, MOST_BYTES_OF_WORDS, MOST_STOPS, Texts};
use super::text::{Text, opening, tidy};
use crate::explain::Said;
use crate::explain::numbers::count;
use crate::explain::tour::{Input, STOPS, Stop, Visit};
use crate::geometry::Both;
use crate::input::samples::Sample;
use crate::picture::View;
use crate::store::bad_value::{BadValue, bad};
use crate::store::exploration::{Curves, Setup, StoredBound};
use crate::store::{Exploration, StepName, StoreError};
use crate::{Driver, Edges, Variant};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    #[serde(rename = "kind")]
    _kind: String,
    #[serde(rename = "format")]
    _format: std::num::NonZeroU64,
    title: Option<String>,
    #[serde(default)]
    stop: Vec<Spanned<StoredStop>>,
    #[serde(default)]
    pair: Vec<Spanned<StoredPair>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredStop {
    title: String,
    words: Option<String>,
    question: Option<String>,
    answer: Option<String>,
    tour: Option<String>,
    input: Option<Input>,
    sample: Option<String>,
    pair: Option<String>,
    variant: Option<Variant>,
    driver: Option<Driver>,
    eps: Option<f64>,
    budget_scale: Option<f64>,
    upper_bound: Option<StoredBound>,
    call: Option<usize>,
    step: Option<StepName>,
    said: Option<Said>,
    tool: Option<String>,
    at: Option<f64>,
    axes: Option<[usize; 2]>,
    view: Option<View>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredPair {
    name: String,
    labels: Option<Both<String>>,
    reversed: Option<Both<bool>>,
    geographic: Option<bool>,
    edges: Option<Edges>,
    p: Spanned<Vec<Vec<f64>>>,
    q: Spanned<Vec<Vec<f64>>>,
}

pub(crate) fn is_a_lesson(bytes: &[u8]) -> bool {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(1 << 16)]);
    opening(head.trim_start_matches('\u{feff}'), "kind") == Some(KIND)
}

impl Lesson {
    pub(crate) fn read(file: &str, bytes: &[u8]) -> Result<Self, StoreError> {
        let (lesson, _) = with_pairs(file, bytes)?;
        if lesson.stops.is_empty() { Err(StoreError::damaged(file, KIND, "it has no [[stop]]")) } else { Ok(lesson) }
    }
}

pub(super) type Pairs = HashMap<String, Exploration>;

/// The lesson, which may have no stop yet, and its pairs by name. All that can be is checked before a curve is loaded.
pub(super) fn with_pairs(file: &str, bytes: &[u8]) -> Result<(Lesson, Pairs), StoreError> {
    let (text, stored) = parse(file, bytes)?;
    let mut names = HashSet::new();
    if let Some(again) = stored.pair.iter().find(|pair| !names.insert(pair.get_ref().name.as_str())) {
        return Err(text.bad_value(again.span().start, bad("name")("another pair has this name")));
    }
    for stop in &stored.stop {
        stop.get_ref().check(&names).map_err(|why| text.bad_value(stop.span().start, why))?;
    }

    let mut curves = Loaded::default();
    for pair in stored.pair {
        let (start, name) = (pair.span().start, pair.get_ref().name.clone());
        curves.pairs.insert(name, pair.into_inner().plain(&text).map_err(|why| text.bad_value(start, why))?);
    }
    let stop = |stop: &Spanned<StoredStop>| {
        stop.get_ref().on(&mut curves).map_err(|why| text.bad_value(stop.span().start, why))
    };
    let stops = stored.stop.iter().map(stop).collect::<Result<_, _>>()?;
    Ok((Lesson { title: tidy(stored.title.as_deref().unwrap_or("A lesson")), stops }, curves.pairs))
}

fn parse<'a>(file: &'a str, bytes: &'a [u8]) -> Result<(Text<'a>, File), StoreError> {
    let too_large = |limit: String| Err(StoreError::TooLarge { file: file.into(), kind: KIND, limit });
    if !is_a_lesson(bytes) {
        return Err(StoreError::OtherKind {
            file: file.into(),
            kind: "lesson, which opens with kind = \"leash lesson\"",
        });
    } else if bytes.len() > MOST_BYTES {
        return too_large(format!("{} MB", MOST_BYTES / 1_000_000));
    }
    let whole = str::from_utf8(bytes).map_err(|why| {
        let sound = String::from_utf8_lossy(&bytes[..why.valid_up_to()]);
        Text::whole(file, &sound).fault(sound.len(), "it is not UTF-8")
    })?;
    if let Some(found) = opening(whole, "format").and_then(|format| format.parse().ok()).filter(|&found| found > FORMAT)
    {
        return Err(StoreError::Newer { file: file.into(), kind: KIND, found, known: FORMAT });
    }
    let parsed = |text: Text<'a>| {
        if text.bytes_of_words() > MOST_BYTES_OF_WORDS {
            return too_large(format!("{} MB besides plain lists of vertices", MOST_BYTES_OF_WORDS / 1_000_000));
        }
        let stored: File = toml::from_str(&text.rest)
            .map_err(|why| text.fault(why.span().map_or(0, |span| span.start), why.message()))?;
        if stored.stop.len() > MOST_STOPS {
            too_large(format!("{} stops", count(MOST_STOPS)))
        } else {
            Ok((text, stored))
        }
    };
    let (text, stored) = parsed(Text::without_vertices(file, whole))?;
    let lists = stored.pair.iter().flat_map(|pair| [&pair.get_ref().p, &pair.get_ref().q]);
    // What looked like a list of vertices may have been in the middle of somebody's words.
    if text.are_all_set_aside(lists.map(|list| list.span().start)) {
        Ok((text, stored))
    } else {
        parsed(Text::whole(file, whole))
    }
}

impl StoredPair {
    fn plain(self, text: &Text) -> Result<Exploration, BadValue> {
        let vertices = |key, list: Spanned<Vec<Vec<f64>>>| match text.vertices_at(list.span().start) {
            Some(vertices) => vertices.map_err(bad(key)),
            None => Ok(list.into_inner()),
        };
        let curves = Curves {
            geographic: self.geographic.unwrap_or_default(),
            edges: self.edges.unwrap_or_default(),
            p: vertices("p", self.p)?,
            q: vertices("q", self.q)?,
        };
        let labels = self.labels.unwrap_or(Both { p: "P".into(), q: "Q".into() });
        let comparison = curves.compared(&labels, self.reversed.unwrap_or_default())?;
        Ok(Exploration { title: tidy(&self.name), ..Exploration::new(comparison, Vec::new()) })
    }
}

/// The curves that stops name, each loaded once.
#[derive(Default)]
struct Loaded {
    pairs: Pairs,
    samples: HashMap<&'static str, Exploration>,
    of_the_tour: HashMap<usize, Exploration>,
}

impl StoredStop {
    fn sample(&self) -> Result<Option<&'static Sample>, BadValue> {
        let unknown = |name| bad("sample")(format!("there is no sample \"{name}\"; `leash samples` lists them"));
        self.sample.as_ref().map(|name| Sample::named(name).ok_or_else(|| unknown(name))).transpose()
    }

    fn visit(&self) -> Result<Option<Visit>, BadValue> {
        let Some(number) = &self.tour else {
            return self.input.as_ref().map_or(Ok(None), |_| Err(bad("input")("`input` is for a stop of the `tour`")));
        };
        let index = Stop::numbered(number).ok_or_else(|| bad("tour")(format!("the tour has no stop \"{number}\"")))?;
        let input = self.input.clone().unwrap_or_default();
        input.check().map_err(bad("input"))?;
        Ok(Some(Visit { index, input }))
    }

    /// Its own values, and for the others those of `usual`.
    fn setup(&self, usual: Setup) -> Setup {
        Setup {
            variant: self.variant.clone().unwrap_or(usual.variant),
            driver: self.driver.unwrap_or(usual.driver),
            eps: self.eps.unwrap_or(usual.eps),
            budget_scale: self.budget_scale.unwrap_or(usual.budget_scale),
            upper_bound: self.upper_bound,
            call: self.call.unwrap_or(0),
            axes: self.axes.or(usual.axes),
            view: self.view.unwrap_or(usual.view),
            probe: None,
            tool: self.tool.clone().or(usual.tool),
            at: self.at,
            step: self.step,
            said: self.said,
        }
    }

    fn texts(&self) -> Texts {
        let [words, question, answer] =
            [&self.words, &self.question, &self.answer].map(|text| tidy(text.as_deref().unwrap_or_default()));
        Texts { title: tidy(&self.title), words, question, answer }
    }

    /// All that does not depend on its curves.
    fn check(&self, pairs: &HashSet<&str>) -> Result<(), BadValue> {
        let (sample, visit, texts) = (self.sample()?, self.visit()?, self.texts());
        if let Some(name) = self.pair.as_ref().filter(|name| !pairs.contains(name.as_str())) {
            return Err(bad("pair")(format!("no [[pair]] has the name \"{name}\"")));
        } else if sample.is_some() == self.pair.is_some() && (sample.is_some() || visit.is_none()) {
            return Err(bad("pair")("a stop needs one of `sample` and `pair`, or a stop of the `tour`"));
        } else if texts.question.is_empty() && !texts.answer.is_empty() {
            return Err(bad("answer")("an answer needs a question"));
        } else if visit.is_some() && self.variant.as_ref().is_some_and(|variant| *variant != Variant::PLAIN) {
            return Err(bad("variant")("a stop of the tour is of the plain distance"));
        }
        self.setup(Setup::usual()).checked().map(drop)
    }

    fn on(&self, curves: &mut Loaded) -> Result<LessonStop, BadValue> {
        let visit = self.visit()?;
        let of_the_tour = |&Visit { index, .. }: &Visit| {
            curves.of_the_tour.entry(index).or_insert_with(|| Exploration::of_stop(&STOPS[index])).clone()
        };
        let own = match self.sample()? {
            Some(sample) => Some(&*curves.samples.entry(sample.name).or_insert_with(|| Exploration::of_sample(sample))),
            None => self.pair.as_ref().and_then(|name| curves.pairs.get(name)),
        };
        let plain = match (visit.as_ref().map(of_the_tour), own.cloned()) {
            (Some(stop), Some(own)) => {
                let kind = |one: &Exploration| (one.comparison.frame(), one.comparison.pair().dimension());
                if kind(&stop) != kind(&own) {
                    return Err(bad("tour")(format!("this stop needs planar curves of dimension {}", kind(&stop).1)));
                }
                Exploration { settings: stop.settings, view: stop.view, ..own }
            }
            (stop, own) => stop.or(own).ok_or_else(|| bad("pair")("this stop has no curves"))?,
        };
        let usual = Setup::of(&plain);
        let usual = Setup { axes: usual.axes.filter(|_| plain.comparison.pair().dimension() <= 3), ..usual };
        Ok(LessonStop { texts: self.texts(), exploration: self.setup(usual).on(plain)?, visit })
    }
}

//! Choosing two of the curves of the open files: by name, by distance to the first, or by what the search costs.

use std::sync::Arc;
use std::sync::mpsc::Sender;
use std::time::Duration;

use rayon::prelude::*;

use super::gallery::Preview;
use super::worker::{Event, Worker};
use crate::cancel::{Cancel, Cancelled};
use crate::explain::ByAddress;
use crate::geometry::Both;
use crate::host::Instant;
use crate::input::Choice;
use crate::store::{Exploration, OpenCurves};
use crate::{Comparison, Curve, InputError, Pair, Search, Settings};

/// The ranking's distances are this close.
pub(super) const RANKING_EPS: f64 = 0.001;
/// How often a ranking in the making is shown.
const REFRESH: Duration = Duration::from_millis(120);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ranking {
    File,
    /// Nearest first.
    Distance,
    /// The most cells of the paper's search first.
    Cost,
}

#[derive(Clone, Debug, PartialEq)]
struct RankingKey {
    choices: ByAddress<Vec<Choice>>,
    first: usize,
    ranking: Ranking,
    settings: Settings,
}

/// For as many curves as have been measured, from the first on; `None` for one that cannot be compared.
pub(super) type Scores = Arc<Vec<Option<f64>>>;

pub(super) struct Picker {
    pub open_curves: OpenCurves,
    /// The curve taken as P, while Q is being chosen.
    pub first: Option<usize>,
    /// `None` until something is typed.
    pub filter: Option<String>,
    pub ranking: Ranking,
    pub scores: Scores,
    /// The curves in the list, and the place of the bar among them.
    pub listed: Vec<usize>,
    pub row: usize,
    /// `None` if no curve is listed.
    pub preview: Option<Result<Preview, InputError>>,
    /// What the filter is held against.
    names: Vec<String>,
    worker: Worker<RankingKey, Scores>,
}

/// How a curve is listed.
pub(super) fn name(choices: &[Choice], index: usize) -> String {
    let name = choices[index].track.name.as_deref().unwrap_or(choices[index].short_label());
    match name.parse::<u64>() {
        Ok(_) if name == (index + 1).to_string() => format!("curve {name}"),
        Ok(_) => format!("{} \"{name}\"", index + 1),
        Err(_) => format!("{} {name}", index + 1),
    }
}

fn score(key: &RankingKey, first: &Curve, other: &Choice, cancel: &Cancel) -> Result<Option<f64>, Cancelled> {
    let measured = other.track.measured().ok().filter(|_| other.track.frame == key.choices.0[key.first].track.frame);
    let Some(pair) = measured.and_then(|other| Pair::new(first.clone(), other).ok()) else { return Ok(None) };
    Ok(Some(match key.ranking {
        Ranking::Cost => {
            Search::finished(&pair, key.settings, cancel)?.calls().iter().map(|call| call.cells as f64).sum()
        }
        _ => crate::distance_until(&pair, RANKING_EPS, cancel).map_err(|_| Cancelled)?.upper,
    }))
}

fn ranking_worker(events: &Sender<Event>) -> Worker<RankingKey, Scores> {
    Worker::new(events, |key: &RankingKey, job| {
        let (choices, cancel) = (&key.choices.0, job.cancel);
        let Ok(first) = choices[key.first].track.measured() else { return Ok(Arc::new(vec![None; choices.len()])) };
        let (mut scores, mut batch) = (Vec::new(), 2);
        while scores.len() < choices.len() {
            let (start, next) = (Instant::now(), &choices[scores.len()..choices.len().min(scores.len() + batch)]);
            scores
                .extend(next.par_iter().map(|other| score(key, &first, other, cancel)).collect::<Result<Vec<_>, _>>()?);
            batch = if start.elapsed() < REFRESH { 2 * batch } else { (batch / 2).max(2) };
            (job.publish)(Arc::new(scores.clone()));
        }
        Ok(Arc::new(scores))
    })
}

impl Picker {
    /// `open_curves` must have a curve. The bar starts on curve `index`.
    pub(super) fn new(open_curves: OpenCurves, first: Option<usize>, index: usize, events: &Sender<Event>) -> Self {
        let choices = &open_curves.choices;
        let names = (0..choices.len())
            .map(|index| format!("{} {}", name(choices, index), choices[index].short_label()).to_lowercase())
            .collect();
        let (listed, scores, worker) = (Vec::new(), Scores::default(), ranking_worker(events));
        let mut picker = Self {
            open_curves,
            first,
            filter: None,
            ranking: Ranking::File,
            scores,
            listed,
            row: 0,
            preview: None,
            names,
            worker,
        };
        picker.list(Some(index));
        picker
    }

    /// The curve under the bar.
    pub(super) fn current(&self) -> Option<usize> {
        self.listed.get(self.row).copied()
    }

    pub(super) fn score(&self, index: usize) -> Option<f64> {
        *self.scores.get(index)?
    }

    /// Makes the list anew, with the bar on `wanted` if that is in it, and otherwise at the top.
    fn list(&mut self, wanted: Option<usize>) {
        let filter = self.filter.as_deref().unwrap_or_default().to_lowercase();
        let passes = |&index: &usize| filter.split_whitespace().all(|word| self.names[index].contains(word));
        let is_ranked = |&index: &usize| self.ranking == Ranking::File || Some(index) != self.first;
        let mut listed: Vec<usize> = (0..self.names.len()).filter(passes).filter(is_ranked).collect();
        let key = |index: usize| {
            self.score(index).map_or(f64::INFINITY, |score| if self.ranking == Ranking::Cost { -score } else { score })
        };
        listed.sort_by(|&a, &b| key(a).total_cmp(&key(b)));
        self.listed = listed;
        self.go_to(self.listed.iter().position(|&index| Some(index) == wanted).unwrap_or(0));
    }

    pub(super) fn go_to(&mut self, row: usize) {
        self.row = row.min(self.listed.len().saturating_sub(1));
        self.preview = self.current().map(|index| {
            let choices = &self.open_curves.choices;
            let p = choices[self.first.unwrap_or(index)].clone();
            let q = if self.first.is_some() { choices[index].clone() } else { p.first_vertex() };
            Comparison::new(Both { p, q }, Vec::new()).map(Preview::new)
        });
    }

    /// All characters do, but for the key of the help, and the key that quits if it would leave no curve.
    pub(super) fn starts_a_filter(&self, character: char) -> bool {
        match character {
            '?' | ':' => false,
            'q' => self.names.iter().any(|name| name.contains('q')),
            _ => true,
        }
    }

    pub(super) fn set_filter(&mut self, filter: Option<String>) {
        let stays_on = self.current().filter(|_| filter.is_none());
        self.filter = filter;
        self.list(stays_on);
    }

    /// Returns whether there is a first curve to rank by.
    pub(super) fn next_ranking(&mut self) -> bool {
        let next = match self.ranking {
            _ if self.first.is_none() => return false,
            Ranking::File => Ranking::Distance,
            Ranking::Distance => Ranking::Cost,
            Ranking::Cost => Ranking::File,
        };
        (self.ranking, self.scores) = (next, Scores::default());
        self.list(self.current().filter(|_| next == Ranking::File));
        true
    }

    /// Takes `first` as P, or with `None` gives P back, and puts the bar on curve `index`.
    pub(super) fn start_from(&mut self, first: Option<usize>, index: Option<usize>) {
        (self.first, self.filter, self.ranking, self.scores) = (first, None, Ranking::File, Scores::default());
        self.list(index);
    }

    /// Takes the curve under the bar. Returns the pair once both are taken and can be compared.
    pub(super) fn take(&mut self) -> Option<Exploration> {
        let index = self.current()?;
        if self.first.is_none() {
            self.start_from(Some(index), Some((index + 1) % self.names.len()));
            return None;
        }
        let preview = self.preview.as_ref()?.as_ref().ok()?;
        Some(Exploration::new((*preview.comparison).clone(), self.open_curves.inputs()))
    }

    pub(super) fn is_busy(&self) -> bool {
        self.worker.is_busy()
    }

    /// Takes in the scores so far. A bar at the top stays there, and one that has been moved stays on its curve.
    pub(super) fn update(&mut self, settings: Settings) {
        self.worker.poll();
        let (choices, ranking) = (ByAddress(self.open_curves.choices.clone()), self.ranking);
        self.worker.want(self.first.filter(|_| ranking != Ranking::File).map(|first| RankingKey {
            choices,
            first,
            ranking,
            settings,
        }));
        if let Some(scores) = self.worker.current().filter(|scores| scores.len() != self.scores.len()) {
            self.scores = scores.clone();
            self.list(self.current().filter(|_| self.row > 0));
        }
    }
}

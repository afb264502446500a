//! Signs that several curves were read as one: end to end, or taking turns.

use std::collections::{HashMap, HashSet};

use super::outcome::{Doubt, Outcome};
use super::survey::{Values, number};
use crate::input::shared::names::{Meaning, is_of_the_calendar, meaning, ordering};

// These constants are judgements. Each choice that rests on one brings a warning.

/// A step of more than so many usual ones is a leap.
const LEAP: f64 = 2.0;
/// A leap goes back if it ends within this share of its length from where the piece before it began.
const BACK: f64 = 0.75;
/// Rows zigzag between curves if they are so many times as long together as apart.
const ZIGZAG: f64 = 3.0;

/// An edge of a curve, as two rows.
#[derive(Clone, Copy)]
struct Edge {
    from: usize,
    to: usize,
    curve: usize,
}

/// A column, and the edges along which its value changes.
struct Joints {
    column: usize,
    is_named: bool,
    /// By the rows at which they end.
    rows: HashSet<usize>,
    sign: &'static str,
}

pub(super) fn doubt(outcome: &Outcome) -> Option<Doubt> {
    let Outcome { table, survey, .. } = outcome;
    let changing = Vec::from_iter(
        survey.columns.iter().filter(|values| values.runs.len() > 1 && !table.roles.split.contains(&values.column)),
    );
    let may_label = |values: &&Values| {
        let name = table.name(values.column);
        let is_a_time =
            is_of_the_calendar(name) || ordering(&[name]).is_some() || table.roles.order == Some(values.column);
        (table.names.is_empty() || meaning(name) != Meaning::Other) && !is_a_time && !values.have_fractions()
    };
    let labels = Vec::from_iter(changing.iter().copied().filter(may_label));
    let counters = Vec::from_iter(
        changing.iter().copied().filter(|values| 2 * values.runs.len() > values.rows && values.count_up()),
    );
    if labels.is_empty() && counters.is_empty() {
        return None;
    }
    let edges = edges(outcome);
    if let Some(values) = labels.iter().find(|values| outcome.curves.is_none() && take_turns(outcome, values)) {
        let sign = format!("the rows leap wherever {} changes", table.title(values.column));
        return Some(Doubt { sign, readings: outcome.split_instead(&[values.column]) });
    }
    let counted = Vec::from_iter(counters.iter().map(|values| falls(&values.by_row(), &edges)));
    let restarts = Vec::from_iter(counted.iter().cloned().chain([falls(outcome.stamps, &edges)]));
    let mut found = Vec::from_iter(labels.iter().filter_map(|values| joints(outcome, values, &edges, &restarts)));
    found.sort_by_key(|joints| (joints.rows.len(), !joints.is_named));
    let Some(first) = found.first() else {
        let (counter, _) = counters.iter().zip(&counted).find(|(_, rows)| mostly_leap(outcome, &edges, rows))?;
        let sign = format!(
            "{} starts again where the rows leap; if they are several curves, use --split-by",
            table.title(counter.column)
        );
        return Some(Doubt { sign, readings: None });
    };
    let (mut columns, mut cut) = (table.roles.split.clone(), HashSet::new());
    for joints in &found {
        columns.extend((!joints.rows.is_subset(&cut)).then_some(joints.column));
        cut.extend(&joints.rows);
    }
    // The column that changes least names the curves first.
    columns.sort_by_key(|&column| {
        survey.columns.iter().find(|values| values.column == column).map(|values| values.runs.len())
    });
    Some(Doubt {
        sign: format!("{} where {} changes", first.sign, table.title(first.column)),
        readings: outcome.split_instead(&columns),
    })
}

/// In the order of the rows at which they end.
fn edges(outcome: &Outcome) -> Vec<Edge> {
    let Some(curves) = outcome.curves else {
        return (1..outcome.rows()).map(|to| Edge { from: to - 1, to, curve: 0 }).collect();
    };
    let of_curve = |curve: usize| curves[curve].windows(2).map(move |two| Edge { from: two[0], to: two[1], curve });
    let mut edges = Vec::from_iter((0..curves.len()).flat_map(of_curve));
    edges.sort_by_key(|edge| edge.to);
    edges
}

/// The rows at which numbers, or dates that open with their year, go back inside a curve.
fn falls(values: &[&str], edges: &[Edge]) -> HashSet<usize> {
    let opens_with_a_year = |text: &str| text.get(..4).is_some_and(|year| year.parse::<u16>().is_ok());
    let is_before = |a: &str, b: &str| match (fast_float2::parse::<f64, _>(a), fast_float2::parse::<f64, _>(b)) {
        (Ok(a), Ok(b)) => a < b,
        _ if opens_with_a_year(a) && opens_with_a_year(b) => a < b,
        _ => number(a).zip(number(b)).is_some_and(|(a, b)| a < b),
    };
    edges
        .iter()
        .take_while(|edge| edge.to < values.len())
        .filter(|edge| is_before(values[edge.to], values[edge.from]))
        .map(|edge| edge.to)
        .collect()
}

/// The mean length of the edges that do not end at one of `rows`.
fn usual_step(outcome: &Outcome, edges: &[Edge], rows: &HashSet<usize>) -> f64 {
    let length = |is_wanted: &dyn Fn(&&Edge) -> bool| {
        edges.iter().filter(is_wanted).map(|edge| outcome.step(edge.from, edge.to)).sum::<f64>()
    };
    length(&|edge| !rows.contains(&edge.to)) / edges.len().saturating_sub(rows.len()).max(1) as f64
}

fn is_most(count: usize, all: usize) -> bool {
    count > 0 && 3 * count >= 2 * all
}

/// Whether most of `edges` pass over rows of other curves.
fn passes_over<'a>(edges: impl ExactSizeIterator<Item = &'a Edge>) -> bool {
    let all = edges.len();
    is_most(edges.filter(|edge| edge.to > edge.from + 1).count(), all)
}

fn mostly_leap(outcome: &Outcome, edges: &[Edge], rows: &HashSet<usize>) -> bool {
    let usual = usual_step(outcome, edges, rows);
    let leaps = edges.iter().filter(|edge| rows.contains(&edge.to) && outcome.step(edge.from, edge.to) > LEAP * usual);
    is_most(leaps.count(), rows.len())
}

/// `None` unless the curves start again where the value changes: by a clock or a counter, or by a leap.
fn joints(outcome: &Outcome, values: &Values, edges: &[Edge], restarts: &[HashSet<usize>]) -> Option<Joints> {
    let (by_row, edges) = (values.by_row(), &edges[..edges.partition_point(|edge| edge.to < values.rows)]);
    let changes = Vec::from_iter(edges.iter().filter(|edge| by_row[edge.from] != by_row[edge.to]));
    if changes.is_empty() || 3 * changes.len() > edges.len() {
        return None;
    }
    let rows = HashSet::from_iter(changes.iter().map(|edge| edge.to));
    let is_named = matches!(meaning(outcome.table.name(values.column)), Meaning::Id(_));
    let starts_again = |falls: &HashSet<usize>| {
        let both = falls.intersection(&rows).count();
        // A coarser column explains only some of the falls, and one that falls all the time is no clock.
        is_most(both, rows.len()) && 3 * falls.len() <= edges.len()
    };
    let sign = if restarts.iter().any(starts_again) {
        "a clock or a counter starts again"
    } else if is_named && passes_over(changes.iter().copied()) && !passes_over(edges.iter()) {
        "a curve goes on far down the file"
    } else if !mostly_leap(outcome, edges, &rows) {
        return None;
    } else if is_named {
        "the rows leap"
    } else {
        let mut began: HashMap<usize, usize> = HashMap::new();
        let first_row = |curve: usize| outcome.curves.map_or(0, |curves| curves[curve][0]);
        let goes_back = |&&&Edge { from, to, curve }: &&&Edge| {
            outcome.step(began.insert(curve, to).unwrap_or(first_row(curve)), to) < BACK * outcome.step(from, to)
        };
        is_most(changes.iter().filter(goes_back).count(), changes.len()).then_some("the rows leap back")?
    };
    Some(Joints { column: values.column, is_named, rows, sign })
}

/// Whether the rows zigzag between places that the values tell apart, or leap far where the value changes.
fn take_turns(outcome: &Outcome, values: &Values) -> bool {
    let mut groups: HashMap<&str, Vec<usize>> = HashMap::new();
    for (row, value) in values.by_row().into_iter().enumerate() {
        groups.entry(value).or_default().push(row);
    }
    let mut groups = Vec::from_iter(groups.into_values());
    groups.sort();
    let lengths = Vec::from_iter(groups.iter().map(|rows| outcome.length(rows)));
    let moving = groups.iter().zip(&lengths).filter(|&(rows, &length)| rows.len() > 2 && length > 0.0).count();
    2 * moving > groups.len() && outcome.length(&Vec::from_iter(0..values.rows)) > ZIGZAG * lengths.iter().sum::<f64>()
}

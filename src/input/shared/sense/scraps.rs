//! Signs that a track was cut up by a column that does not tell curves apart.

use std::collections::{HashMap, HashSet};

use super::outcome::{Doubt, Outcome};
use super::survey::Values;

// These constants are judgements. Each choice that rests on one brings a warning.

/// A step of up to so many usual ones is no leap.
const SMOOTH: f64 = 2.0;
/// Curves whose steps are so many times those of another reading are made of rows that do not belong together.
const ROUGH: f64 = 4.0;
/// A few things may take turns at one place; a measurement has more values than this.
const FEW_VALUES: usize = 8;

pub(super) fn doubt(outcome: &Outcome) -> Option<Doubt> {
    let (curves, &[column]) = (outcome.curves?, &outcome.table.roles.split[..]) else { return None };
    let values = outcome.survey.columns.iter().find(|values| values.column == column)?;
    let mut rows_of: HashMap<&str, usize> = HashMap::new();
    values.by_row().into_iter().for_each(|value| *rows_of.entry(value).or_default() += 1);

    let whole = [Vec::from_iter(0..outcome.rows())];
    let other = outcome.next_split.map_or(&whole[..], |(_, curves)| curves);
    let (by_row, is_smooth) = (values.by_row(), goes_smoothly_on(outcome, values));
    // Each subject may have a trial 1.
    let comes_back_in = |rows: &Vec<usize>| {
        let mut changes = Vec::from_iter(rows.iter().filter_map(|&row| by_row.get(row)));
        changes.dedup();
        HashSet::<_>::from_iter(&changes).len() < changes.len()
    };
    let comes_back = other.iter().any(comes_back_in);
    let is_rough = rows_of.len() > FEW_VALUES && mean_step(outcome, curves) > ROUGH * mean_step(outcome, other);
    let takes_turns = 5 * values.runs.len() > 4 * values.rows && rows_of.len() <= FEW_VALUES;
    let is_a_measurement =
        values.are_numbers() && !values.count_up() && (is_smooth && comes_back && !takes_turns || is_rough)
            || values.have_fractions() && (is_smooth || rows_of.len() > FEW_VALUES && comes_back);
    let has_one_usual_value = rows_of.values().any(|&rows| 2 * rows > values.rows + 1);
    let is_a_lone_mark = rows_of.len() == 2 && rows_of.values().any(|&rows| rows == 1) && values.rows > 3;

    let title = outcome.table.title(column);
    let sign = if is_a_measurement {
        format!("{title} varies like a measurement")
    } else if is_smooth && has_one_usual_value && (comes_back || is_a_lone_mark) {
        format!("{title} marks some points of a track that goes smoothly on")
    } else {
        let (points, all) = (curves.iter().filter(|rows| rows.len() == 1).count(), curves.len());
        let sign = format!(
            "{title} cuts it into {all} curves, of which {points} are single points; --split-by chooses another column, or none"
        );
        return (all > 3 && 2 * points > all).then_some(Doubt { sign, readings: None });
    };
    let next = outcome.next_split.map(|(column, _)| column);
    Some(Doubt { sign, readings: outcome.split_instead(next.as_slice()) })
}

fn mean_step(outcome: &Outcome, curves: &[Vec<usize>]) -> f64 {
    curves.iter().map(|rows| outcome.length(rows)).sum::<f64>() / (outcome.rows() - curves.len()).max(1) as f64
}

/// Whether the rows mostly take no leap where the value changes. If it never stays, there is no telling.
fn goes_smoothly_on(outcome: &Outcome, values: &Values) -> bool {
    let mut at_changes =
        Vec::from_iter(values.runs.iter().skip(1).map(|run| outcome.step(run.first_row - 1, run.first_row)));
    let stays = values.rows - values.runs.len();
    if at_changes.is_empty() || stays == 0 {
        return false;
    }
    let all: f64 = (1..values.rows).map(|row| outcome.step(row - 1, row)).sum();
    let usual = (all - at_changes.iter().sum::<f64>()) / stays as f64;
    at_changes.sort_by(f64::total_cmp);
    at_changes[at_changes.len() / 2] <= SMOOTH * usual
}

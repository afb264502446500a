//! Which rows are one curve.

use std::collections::HashMap;

use crate::geometry::segment::distance;

/// How sure it is that a column tells curves apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Trust {
    /// The user said so.
    Given,
    Strong,
    /// It may be the kind of each point, like a logger's `TAG`.
    Doubtful,
    /// It may also label single points, like `name`.
    Weak,
}

/// The rows that agree in all `columns`, in order of appearance.
fn rows_by_value(columns: &[&[&str]]) -> Vec<Vec<usize>> {
    let (mut seen, mut groups, mut group) = (HashMap::new(), Vec::new(), 0);
    for row in 0..columns[0].len() {
        if row == 0 || columns.iter().any(|values| values[row] != values[row - 1]) {
            group = *seen.entry(Vec::from_iter(columns.iter().map(|values| values[row]))).or_insert(groups.len());
            groups.resize_with(seen.len(), Vec::new);
        }
        groups[group].push(row);
    }
    groups
}

/// The rows of each curve; `None` if the values label rows rather than curves.
pub(super) fn curves<'a>(
    columns: &[&[&str]],
    trust: Trust,
    vertex: impl Fn(usize) -> &'a [f64],
) -> Option<Vec<Vec<usize>>> {
    let values = columns[0];
    let ascends = || values.windows(2).all(|pair| (pair[0].len(), pair[0]) < (pair[1].len(), pair[1]));
    if trust != Trust::Given && ascends() || trust == Trust::Weak && values.contains(&"") {
        return None;
    }
    let groups = rows_by_value(columns);
    let is_believed = match trust {
        Trust::Given => true,
        Trust::Strong => groups.len() < values.len(),
        Trust::Doubtful => groups.len() < values.len() && !marks_points(values, &groups, vertex),
        Trust::Weak => 2 * groups.len() <= values.len() + 1 && !marks_points(values, &groups, vertex),
    };
    is_believed.then_some(groups)
}

/// Whether the rows are one track that goes smoothly through every change of value, with one value for most of it.
fn marks_points<'a>(values: &[&str], groups: &[Vec<usize>], vertex: impl Fn(usize) -> &'a [f64]) -> bool {
    let steps = |is_change: bool| (1..values.len()).filter(move |&row| (values[row] != values[row - 1]) == is_change);
    let longest = |is_change| steps(is_change).map(|row| distance(vertex(row - 1), vertex(row))).fold(0.0, f64::max);
    let comes_back = steps(true).count() >= groups.len();
    let is_a_lone_mark = groups.len() == 2 && groups.iter().any(|rows| rows.len() == 1) && values.len() > 3;
    groups.iter().any(|rows| 2 * rows.len() > values.len() + 1)
        && (comes_back || is_a_lone_mark)
        && longest(true) <= 2.0 * longest(false)
}

/// Whether the rows zigzag between places that the values tell apart, or leap where the value changes.
pub(super) fn is_plainly_several(values: &[&str], points: &[Vec<f64>]) -> bool {
    let groups = rows_by_value(&[values]);
    let length = |rows: &[usize]| rows.windows(2).map(|two| distance(&points[two[0]], &points[two[1]])).sum::<f64>();
    let (joined, apart) =
        (length(&Vec::from_iter(0..values.len())), groups.iter().map(|rows| length(rows)).sum::<f64>());
    let moves = |rows: &Vec<usize>| rows.len() > 2 && length(rows) > 0.0;
    groups.len() > 1 && 2 * groups.iter().filter(|rows| moves(rows)).count() > groups.len() && joined > 3.0 * apart
}

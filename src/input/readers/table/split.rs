//! Which rows are one curve.

use std::collections::HashMap;

/// How sure it is that a column tells curves apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Trust {
    /// The user said so.
    Given,
    Strong,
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
pub(super) fn curves(columns: &[&[&str]], trust: Trust) -> Option<Vec<Vec<usize>>> {
    let values = columns[0];
    let ascends = || values.windows(2).all(|pair| (pair[0].len(), pair[0]) < (pair[1].len(), pair[1]));
    if trust != Trust::Given && ascends() || trust == Trust::Weak && values.contains(&"") {
        return None;
    }
    let groups = rows_by_value(columns);
    let is_believed = match trust {
        Trust::Given => true,
        Trust::Strong => groups.len() < values.len(),
        Trust::Weak => 2 * groups.len() <= values.len() + 1,
    };
    is_believed.then_some(groups)
}

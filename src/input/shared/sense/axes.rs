//! Signs that the wrong columns were taken for the coordinates.

use super::outcome::{Doubt, Outcome, Overruling};
use crate::input::shared::names::{Meaning, meaning};

pub(super) fn doubt(outcome: &Outcome) -> Option<Doubt> {
    let (Outcome { table, all, .. }, dimension) = (outcome, outcome.all.dimension);
    let is_still = |&axis: &usize| all.vertices().all(|vertex| vertex[axis] == all.vertex(0)[axis]);
    let still = (0..dimension).filter(is_still).count();
    if let Some(other) = outcome.other_axes.filter(|_| still == dimension || dimension > 3) {
        let sign = match still == dimension {
            true => format!("{} and the like never move", table.title(table.roles.axes[0])),
            false => format!(
                "{} and the like would make {dimension} dimensions, beside a plain position",
                table.title(table.roles.axes[0])
            ),
        };
        let readings = [other, &table.roles.axes].map(|columns| Overruling::Columns(table.words_for(columns)));
        return Some(Doubt { sign, readings: Some(readings) });
    }
    let might_be_an_axis = |column| matches!(meaning(table.name(column)), Meaning::Axis(..) | Meaning::Unknown);
    let mut others = outcome.survey.columns.iter().filter(|values| might_be_an_axis(values.column));
    let sign = if still == dimension {
        let moving = others.find(|values| values.runs.len() > 2 && values.are_numbers())?;
        format!("its coordinates never move, though {} does", table.title(moving.column))
    } else if dimension > 3 && 2 * still >= dimension && !table.names.is_empty() {
        format!("{still} of its {dimension} coordinates never move")
    } else {
        return None;
    };
    Some(Doubt { sign: format!("{sign}; --columns chooses others"), readings: None })
}

//! The row or two above the key bar: a message, the progress of a job, or something worth knowing about the curves.

use super::app::{App, Notice};
use super::explorer::Explorer;
use super::files::Report;
use super::layout::LEAST;
use super::look::shortened;
use crate::Frame;
use crate::explain::{Hint, Tool, caveats, variants};
use crate::picture::Role;

const MOST_ROWS: usize = 2;
const MORE: &str = " ? shows all";

pub(super) struct Banner {
    pub role: Role,
    pub rows: Vec<String>,
    /// All of its text, if the rows have only the start.
    pub in_full: Option<String>,
}

pub(super) fn banner(app: &App) -> Option<Banner> {
    let (role, text) = match (&app.notice, app.task.current()) {
        (Some(Notice::Failure(text)), _) => (Role::No, format!("Error: {text}")),
        (Some(Notice::Warning(text)), _) => (Role::Timeout, format!("Warning: {text}")),
        (Some(Notice::Remark(text)), _) | (None, Some(Report::Progress(text))) => (Role::Accent, text.clone()),
        (None, _) => {
            let explorer = at_rest(app)?;
            let hint = || hint(app).map(Hint::for_the_explorer);
            (Role::Accent, subject(explorer).or_else(hint).or_else(|| long_leash(explorer))?)
        }
    };
    let width = app.area.width.max(LEAST.width) - 2;
    let mut rows = app.look.wrap(&text, width);
    let is_cut = rows.len() > MOST_ROWS;
    if is_cut {
        let rest = rows.split_off(MOST_ROWS - 1).join(" ");
        rows.push(shortened(&rest, usize::from(width) - MORE.len() - 1) + MORE);
    }
    Some(Banner { role, rows, in_full: is_cut.then_some(text) })
}

/// The explorer, if it shows the start or the end of a search and nothing else.
fn at_rest(app: &App) -> Option<&Explorer> {
    let is_plain =
        |explorer: &Explorer| explorer.tool() == Tool::Search && !explorer.is_inspecting() && !explorer.is_inside();
    app.shown().filter(|explorer| {
        app.touring().is_none() && is_plain(explorer) && (explorer.call() == 0 || explorer.is_over())
    })
}

/// The hint, if it is to be shown.
pub(super) fn hint(app: &App) -> Option<&Hint> {
    let hint = at_rest(app).filter(|explorer| subject(explorer).is_none())?.results().hint()?;
    (!hint.is_of_degrees() || app.options.p.frame.is_none()).then_some(hint)
}

fn subject(explorer: &Explorer) -> Option<String> {
    // At the result, only the discrete distance could be mistaken for the number on screen.
    let variant = explorer.subject().variant();
    let is_shown = variant.discrete || variant.has_an_overview() && explorer.call() == 0;
    let overview = explorer.subject().overview().filter(|_| is_shown)?;
    let words = variants::subject(explorer.comparison(), overview, explorer.trace()?.lengths());
    Some(format!("{words}. K, Enter shows the overview."))
}

fn long_leash(explorer: &Explorer) -> Option<String> {
    let trace =
        explorer.trace().filter(|_| explorer.is_over() && explorer.comparison().frame() == Frame::Geographic)?;
    Some(format!("Note: {}.", caveats::on_a_long_leash(trace.bracket(explorer.call()).upper, trace.settings.eps)?))
}

//! What surrounds the panes: the header, the hints, and notices.

use crate::explain::{Hint, Tool, caveats, variants};
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::Pen;
use super::pen::shortened;
use crate::explain::numbers::{count, significant};
use crate::explain::scene::Phrase;
use crate::geometry::Side;
use crate::picture::Role;
use crate::tui::app::{App, Notice};
use crate::tui::bindings::{self, Context};
use crate::tui::explorer::Explorer;
use crate::tui::files::Report;
use crate::tui::layout::padded;
use crate::{Driver, Frame, Variant};

pub(super) fn brand(pen: &Pen) -> Span<'static> {
    pen.inverse(Role::Accent, " leash ")
}

/// Where the search stands, for the right of the header.
fn status(pen: &Pen, explorer: &Explorer, place: &[Phrase]) -> Line<'static> {
    let speed = explorer.timeline().due().map(|_| format!("▶ ×{} ", significant(explorer.timeline().speed(), 2)));
    let place = place.iter().map(|phrase| pen.phrase(phrase));
    speed.map(|speed| pen.span(Role::Accent, speed)).into_iter().chain(place).chain([Span::raw(" ")]).collect()
}

pub(super) fn header(pen: &mut Pen, explorer: &Explorer, place: &[Phrase]) {
    let (comparison, settings) = (explorer.comparison(), explorer.settings());
    let area = pen.right(explorer.layout().header, status(pen, explorer, place));
    let read = comparison.as_read();
    let space =
        if comparison.frame() == Frame::Geographic { "Earth".into() } else { format!("{}-D", read.p.dimension()) };
    let sizes = pen.span(
        Role::Muted,
        format!("  P {} · Q {} · {space}", count(read.p.vertex_count()), count(read.q.vertex_count())),
    );
    let mut tail = vec![pen.span(Role::Text, format!("  ε {}  {}", significant(settings.eps, 6), settings.driver))];
    if settings.budget_scale != 1.0 && settings.driver == Driver::Fallible {
        tail.push(pen.bold(Role::Timeout, format!("  budget ×{}", significant(settings.budget_scale, 6))));
    }
    let title = format!(" {}{}", if explorer.has_unsaved_edits() { "*" } else { "" }, explorer.title());
    if explorer.tool().is(Tool::OVERVIEW) {
        tail.clear();
    }
    let is_gliding = comparison.variant().discrete && !explorer.tool().is(Tool::OVERVIEW);
    let variant = Variant { discrete: comparison.variant().discrete && !is_gliding, ..comparison.variant().clone() };
    let names = variants::names(&variant).into_iter().chain(is_gliding.then(|| "continuous".into()));
    tail.extend(names.map(|name| pen.bold(Role::Accent, format!("  {name}"))));
    let reversed = Side::BOTH.into_iter().filter(|&side| comparison.runs_backwards(side));
    tail.extend(reversed.map(|side| pen.bold(Role::of(side), format!("  {side} reversed"))));
    let room_beside =
        |tail: &[Span]| usize::from(area.width).saturating_sub(7 + tail.iter().map(Span::width).sum::<usize>());
    // Which distance it is matters more than ε and the driver.
    if room_beside(&tail) < 4 && !explorer.tool().is(Tool::OVERVIEW) {
        tail.remove(0);
    }
    let room = room_beside(&tail);
    let title = pen.bold(Role::Text, shortened(&title, room.max(4)));
    let sizes = Some(sizes).filter(|sizes| title.width() + sizes.width() <= room);
    pen.line(area, [brand(pen), title].into_iter().chain(sizes).chain(tail).collect::<Vec<_>>());
}

/// The hints of `contexts`, for keys that no inner context has taken.
pub(super) fn hints_of(contexts: &[Context], all: &[Context]) -> Vec<(String, &'static str)> {
    let is_live = |binding: &&bindings::Binding| {
        !binding.hint.is_empty() && bindings::action_for(binding.keys[0], all) == Some(binding.action)
    };
    let hinted: Vec<_> = bindings::active(contexts).filter(is_live).collect();
    let group = |same: &[&bindings::Binding]| {
        let names: Vec<String> = same.iter().map(|binding| binding.keys[0].name()).collect();
        (names.join(if names[0].is_ascii() { "/" } else { "" }), same[0].hint)
    };
    hinted.chunk_by(|a, b| a.hint == b.hint).map(group).collect()
}

pub(super) fn explorer_hints(pen: &mut Pen, app: &App, explorer: &Explorer) {
    let all = app.contexts();
    let is_inner = |context: &Context| {
        matches!(context, Context::Cursor | Context::Inside) || Context::of_tool(explorer.tool()) == Some(*context)
    };
    let has_tool = all.iter().any(is_inner) || explorer.tool() != Tool::Search;
    let own: Vec<Context> =
        all.iter().copied().filter(|context| !has_tool || is_inner(context) || *context == Context::Tour).collect();
    let mut hints = hints_of(&own, &all);
    if app.touring().is_some_and(|tour| tour.holds_an_answer_back()) {
        hints.iter_mut().filter(|(_, word)| *word == "next stop").for_each(|(_, word)| *word = "answer");
    }
    let extra: &[(&str, &str)] = match explorer.tool() {
        Tool::Edit(_) => &[("u", "undo"), ("X", "export")],
        Tool::Bottleneck => &[("x", "probe here"), ("i", "inspect"), ("+/-", "zoom")],
        Tool::Overview { .. } => &[("+/-", "zoom"), ("K", "which distance")],
        Tool::Slow(_) => &[("←→", "call"), ("S", "shrink")],
        _ => &[
            ("s", "cells"),
            ("i", "inspect"),
            ("x", "probe"),
            ("y", "why slow"),
            ("b", "bottleneck"),
            ("w", "walk"),
            ("U", "original"),
            ("V", "swap"),
            ("+/-", "zoom"),
            ("Tab", "pane"),
            ("a", "samples"),
        ],
    };
    hints.extend(extra.iter().map(|&(keys, word)| (keys.to_owned(), word)));
    let always: &[(&str, &str)] = match () {
        () if explorer.is_running() => &[("Esc", "cancel"), ("?", "help"), ("q", "quit")],
        () if app.touring().is_some() => &[("Esc", "free play"), ("?", "help")],
        () if has_tool => &[("Esc", "leave"), ("?", "help")],
        () => &[(":", "commands"), ("?", "help"), ("q", "quit")],
    };
    pen.hints(explorer.layout().hints, &hints, always);
}

fn hint(app: &App, explorer: &Explorer) -> Option<String> {
    explorer
        .results()
        .hint()
        .filter(|_| explorer.tool() == Tool::Search && !explorer.is_inspecting())
        .filter(|hint| !hint.is_of_degrees() || app.options.frame.is_none())
        .map(Hint::for_the_explorer)
}

fn subject(explorer: &Explorer) -> Option<String> {
    // At the result, only the discrete distance could be mistaken for the number on screen.
    let variant = explorer.subject().variant();
    let is_shown = (variant.discrete || variant.has_an_overview() && explorer.call() == 0)
        && explorer.tool() == Tool::Search
        && !explorer.is_inspecting();
    let overview = explorer.subject().overview().filter(|_| is_shown)?;
    Some(format!("{}. K shows why.", variants::subject(explorer.comparison(), overview, explorer.trace()?.lengths())))
}

fn long_leash(explorer: &Explorer) -> Option<String> {
    let trace = explorer.trace().filter(|_| {
        explorer.is_over() && explorer.tool() == Tool::Search && explorer.comparison().frame() == Frame::Geographic
    })?;
    Some(format!("Note: {}.", caveats::on_a_long_leash(trace.bracket(explorer.call()).upper, trace.settings.eps)?))
}

/// A notice, or the progress of a job, across the bottom of `area`.
pub(super) fn notice(pen: &mut Pen, app: &App, area: Rect) {
    let (role, text) = match (&app.notice, app.task.current()) {
        (Some(Notice::Failure(text)), _) => (Role::No, format!("Error: {text}")),
        (Some(Notice::Warning(text)), _) => (Role::Timeout, format!("Warning: {text}")),
        (Some(Notice::Remark(text)), _) | (None, Some(Report::Progress(text))) => (Role::Accent, text.clone()),
        (None, _) => match app
            .shown()
            .filter(|explorer| app.touring().is_none() && (explorer.call() == 0 || explorer.is_over()))
            .and_then(|explorer| subject(explorer).or_else(|| hint(app, explorer)).or_else(|| long_leash(explorer)))
        {
            Some(text) => (Role::Accent, text),
            None => return,
        },
    };
    let lines = pen.fitted(padded(Rect { height: 6, ..area }), &text);
    let banner = Rect { y: area.bottom() - lines.len() as u16, height: lines.len() as u16, ..area };
    pen.clear(banner);
    pen.buffer.set_style(banner, pen.look.inverse(role));
    pen.lines(padded(banner), lines.into_iter().map(|line| Line::from(pen.inverse(role, line))).collect::<Vec<_>>());
}

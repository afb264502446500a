//! The explorer's scene, put together.

use super::{Request, Shown, axis, curves, free_space, narration, reports, search};
use crate::explain::inside::Progress;
use crate::explain::numbers::count;
use crate::explain::scene::{Phrase, Scene};
use crate::explain::{Inside, Part, Tool, Trace, tools};
use crate::picture::Role;

impl Shown<'_> {
    pub(crate) fn scene(&self) -> Scene {
        let third = reports::panel(self).unwrap_or_else(|| search::panel(self));
        let mut scene = Scene {
            place: path(self).unwrap_or_else(|| place(&self.request)),
            panels: vec![curves::panel(self), free_space::panel(self), third],
            words: narration::words(self).unwrap_or("Working…".into()),
            ..Scene::default()
        };
        axis::add(self, &mut scene);
        if let Some(said) =
            self.request.said.filter(|_| matches!(self.request.tool, Tool::Probe(_) | Tool::Overview { .. }))
        {
            scene.status = vec![Phrase::inverse(Role::No, format!(" {} ", tools::said(said, self.request.lengths())))];
        }
        scene
    }

    /// What is shown, as the heading of a figure has it.
    pub(crate) fn caption(&self) -> String {
        let inside = path(self).map(|path| String::from_iter(path.iter().map(|name| &*name.text)).replace("  ", " "));
        inside
            .map(|path| path.trim().trim_start_matches("search › ").into())
            .or(narration::caption(self))
            .unwrap_or_default()
    }
}

/// Inside a call, the way there: the search, the call, its part, and the step of that.
fn path(shown: &Shown) -> Option<Vec<Phrase>> {
    let (request, Inside { part, step }) = (&shown.request, shown.request.inside()?);
    let is_wide = request.viewport.columns >= 110;
    let mut names = match request.pictured_call() {
        None => vec!["probe".to_owned()],
        Some(call) => is_wide.then(|| "search".into()).into_iter().chain([format!("call {call}")]).collect(),
    };
    let is_spared = part == Part::Sweep && request.answered().is_some_and(|call| call.climbed.is_some());
    names.push(if is_spared { "a sweep not run".into() } else { part.title() });
    names.extend(step.map(|_| match shown.step().map(|told| told.progress) {
        Some(Progress { number, count: Some(all), .. }) if is_wide || all < 1000 => {
            format!("{} {} of {}", part.unit(), count(number), count(all))
        }
        Some(progress) => format!("{} {}", part.unit(), count(progress.number)),
        None => "…".into(),
    }));
    let last = Phrase::inverse(Role::Accent, format!(" {} ", names.pop()?));
    Some(names.into_iter().map(|name| Phrase::new(Role::Text, format!("{name} › "))).chain([last]).collect())
}

fn place(request: &Request) -> Vec<Phrase> {
    if request.is_aligning {
        return vec![Phrase::new(Role::Muted, "aligning…")];
    } else if let Some(name) = request.tool.in_place_of_the_call() {
        return vec![Phrase::inverse(Role::Leash, format!(" {name} "))];
    }
    let Some(number) = request.pictured_call() else {
        let last = request.trace().and_then(|trace| trace.call(request.call()));
        let last = last.map(|call| Phrase::new(Role::Muted, format!("call {}: {} ", request.call(), call.verdict)));
        return last.into_iter().chain([Phrase::inverse(Role::Accent, " result ")]).collect();
    };
    let Some(question) = request.question() else {
        return vec![Phrase::bold(Role::Text, request.trace().map_or("greedy bound", Trace::first_bound))];
    };
    let verdict = match request.answered() {
        Some(call) => Phrase::inverse(call.verdict.into(), format!(" {} ", call.verdict)),
        None if request.is_asking() || request.is_an_exercise => Phrase::inverse(Role::Accent, " ? "),
        None => Phrase::new(Role::Muted, "running"),
    };
    let phase = Phrase::new(Role::Muted, format!(" · {} ", question.phase));
    vec![Phrase::bold(Role::Text, format!("call {number}")), phase, verdict]
}

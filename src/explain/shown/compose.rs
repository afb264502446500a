//! The explorer's scene, put together.

use super::{Request, Shown, axis, curves, free_space, narration, reports, search};
use crate::explain::Trace;
use crate::explain::scene::{Phrase, Scene};
use crate::picture::Role;

impl Shown<'_> {
    pub(crate) fn scene(&self) -> Scene {
        let third = reports::panel(self).unwrap_or_else(|| search::panel(self));
        let mut scene = Scene {
            place: place(&self.request),
            panels: vec![curves::panel(self), free_space::panel(self), third],
            words: narration::words(self).unwrap_or("Working…".into()),
            ..Scene::default()
        };
        axis::add(self, &mut scene);
        scene
    }

    /// What is shown, as the heading of a figure has it.
    pub(crate) fn caption(&self) -> String {
        narration::caption(self).unwrap_or_default()
    }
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

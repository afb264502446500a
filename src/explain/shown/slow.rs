//! The pages of "why slow": their panel, and their words.

use super::Shown;
use crate::explain::diagnosis::{SHRINKING_EPS, growth_runs};
use crate::explain::numbers::{Rounding, brief, compact, counted, fitted, packedness, percent, rounded, significant};
use crate::explain::scene::{Axis, Bar, Panel, Phrase, Report, Row, resampled};
use crate::explain::slowness::{Slowness, table};
use crate::explain::{Aspect, DriverRun, Tool, theorem_bound, words};
use crate::geometry::Side;
use crate::picture::{HotSpot, Role, Series};
use crate::{Driver, Settings};

/// A tenth of a curve is to blame if it has this share of a call's cells.
const HOT: f64 = 0.3;

impl<'a> Shown<'a> {
    fn slowness(&self) -> Option<Slowness<'_>> {
        let trace = self.request.trace().filter(|trace| trace.is_complete())?;
        Some(Slowness {
            trace,
            distance: self.exact()?.distance,
            packedness: self.packedness()?.map(|ball| ball.at_least),
        })
    }

    /// The searches of the chart so far.
    pub(crate) fn growth(&self) -> &'a [DriverRun] {
        let runs =
            self.found.growth.get(&(self.request.subject.clone(), self.request.settings)).map_or(&[][..], |runs| runs);
        match self.request.tool {
            Tool::Slow(Aspect::Growth { stopped_after: Some(count) }) => &runs[..count.min(runs.len())],
            _ => runs,
        }
    }

    pub(crate) fn is_growth_complete(&self) -> bool {
        self.growth().len() == growth_runs(self.request.settings).count()
    }

    /// The costliest tenth of one of the curves, in the sweep of the call.
    pub(crate) fn hot_spot(&self) -> Option<HotSpot> {
        let is_swept = self.request.trace()?.is_swept(self.request.call());
        let counts = self.cell_counts().filter(|counts| counts.total > 0 && is_swept)?;
        let [p, q] = Side::BOTH.map(|side| counts.hot_spot(side));
        Some(if p.share_of_cells > q.share_of_cells { p } else { q })
    }
}

pub(super) fn panel(shown: &Shown, aspect: Aspect) -> Panel {
    let mut report = Report::new(shown.request.viewport.report.width);
    let (title, is_ready) = match aspect {
        Aspect::Cells => ("Why slow", whole_search(&mut report, shown)),
        Aspect::LongEdges => ("Why slow: long edges", long_edges(&mut report, shown)),
        Aspect::Drivers => ("Why slow: the drivers", drivers(&mut report, shown)),
        Aspect::Growth { .. } => match growth(shown) {
            Some(chart) => return chart,
            None => (GROWTH, None),
        },
    };
    if is_ready.is_none() {
        report.words(Role::Muted, "working…");
    }
    Panel::report(title, report)
}

pub(super) fn words(shown: &Shown, aspect: Aspect) -> Option<String> {
    Some(match aspect {
        Aspect::Cells => format!("{} {}", shown.slowness()?.verdict(), place(shown).unwrap_or_default()).trim_end().into(),
        Aspect::LongEdges => format!(
            "The proof calls an edge of Q long if it exceeds 4d\u{a0}=\u{a0}{}. Long edges inherit P's packedness; a short one fits in a small ball, which few edges of a packed P can meet.",
            shown.request.lengths().show(4.0 * shown.exact()?.distance)
        ),
        Aspect::Drivers => "Each driver has run its whole search on these curves, at this ε, and keeps the same promise. Work is in cells, some crossed in bulk, and for fast in looks.".into(),
        Aspect::Growth { stopped_after } => {
            let (done, all) = (shown.growth().len(), growth_runs(shown.request.settings).count());
            let state = match stopped_after {
                _ if done == all => String::new(),
                Some(_) => format!(" Stopped after {done} of {all} searches."),
                None => format!(" {done} of {all} searches are done."),
            };
            format!("The cells of each driver's whole search, and the looks of fast. The classic table and the theorem's bound are for one call, and are drawn for as many calls as fallible makes.{state}")
        }
    })
}

/// Where the cells of the call on screen lie, if it is one of the dear ones.
fn place(shown: &Shown) -> Option<String> {
    let (request, trace) = (&shown.request, shown.request.trace()?);
    let (own, dearest) = (trace.call(request.call()).map_or(0, |call| call.cells), trace.call(trace.dearest())?.cells);
    if 2 * own < dearest {
        return Some(format!("The dearest is call {}, and this one is far cheaper.", trace.dearest()));
    }
    let spot = shown.hot_spot()?;
    let [from, to] = spot.vertices.map(|vertex| words::vertex_number(request.comparison(), spot.side, vertex as f64));
    Some(match spot.share_of_cells >= HOT.max(2.0 * spot.share_of_edges) {
        true => format!(
            "Here {}\u{a0}{from}–{to}, {} of its edges, has {} of the cells.",
            spot.side,
            percent(spot.share_of_edges),
            percent(spot.share_of_cells)
        ),
        false => "No one stretch is to blame.".into(),
    })
}

fn gap(report: &mut Report, shown: &Shown) {
    if shown.request.viewport.report.height >= 16 {
        report.gap();
    }
}

fn whole_search(report: &mut Report, shown: &Shown) -> Option<()> {
    let (slowness, request) = (shown.slowness()?, &shown.request);
    let (trace, pair) = (slowness.trace, request.pair());
    report.heading(&format!(
        "{} {} in {}",
        compact(trace.work()),
        trace.units_of_work(),
        counted(trace.calls.len(), "call", "calls")
    ));
    if let Some(dearest) = trace.call(trace.dearest()) {
        report.numbers(Role::Text, [format!("call {}, the dearest", trace.dearest()), compact(dearest.cells)]);
        report.numbers(Role::Text, ["the classic table".into(), compact(table(pair))]);
        // The theorem says nothing of a staircase.
        if dearest.climbed.is_none() {
            let bound = theorem_bound(
                pair,
                trace.settings.eps_prime(),
                slowness.least_packedness(),
                slowness.distance,
                dearest.question.delta,
            );
            report.numbers(
                Role::Text,
                ["the theorem allows".into(), if bound < 1e18 { compact(bound as u64) } else { significant(bound, 2) }],
            );
        }
    }
    gap(report, shown);
    balls(report, shown)?;
    if let Some(counts) = shown.cell_counts() {
        gap(report, shown);
        report.heading(&if trace.is_swept(request.call()) {
            format!("Call {}, start to end", request.call())
        } else {
            "Reachable cells, start to end".into()
        });
        for side in Side::BOTH {
            let means = resampled(&counts.per_edge[side], report.width.saturating_sub(2), |cells| cells as f64);
            let most = means.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
            let bars = means.iter().map(|mean| Bar { role: Role::heat(mean / most), share: mean / most }).collect();
            report.rows.push(Row::Bars { label: Phrase::bold(Role::of(side), format!("{side} ")), bars, height: 1 });
        }
    }
    gap(report, shown);
    report.words(Role::Muted, "Each c is a lower bound, so the theorem may allow more.");
    Some(())
}

fn balls(report: &mut Report, shown: &Shown) -> Option<()> {
    let (request, balls) = (&shown.request, shown.packedness()?);
    report.heading("Packedness, in the circles");
    for side in Side::BOTH {
        let radius = request.lengths().with_digits(2).show(request.pair().to_given(balls[side].radius));
        report.line([
            Phrase::bold(Role::of(side), format!("{side} ")),
            Phrase::new(Role::Text, format!("c ≥ {}", packedness(balls[side].at_least))),
            Phrase::new(Role::Muted, format!(", radius {radius}")),
        ]);
    }
    Some(())
}

fn long_edges(report: &mut Report, shown: &Shown) -> Option<()> {
    let limit = shown.request.lengths().with_digits(4).show(4.0 * shown.exact()?.distance);
    report.heading("Q's edges in the proof");
    report.words(Role::Accent, &format!("━ long: over 4d = {limit}"));
    report.words(Role::Q, "━ short");
    gap(report, shown);
    balls(report, shown)
}

fn drivers(report: &mut Report, shown: &Shown) -> Option<()> {
    let runs = shown.found.runs.get(&(shown.request.subject.clone(), shown.request.settings))?;
    report.numbers(Role::Muted, ["driver", "calls", "work", "time"]);
    for run in runs.iter().rev() {
        let seconds = run.time.as_secs_f64();
        let time = if seconds < 1.0 { fitted(seconds * 1e3, 2, 5) + "ms" } else { fitted(seconds, 3, 5) + "s" };
        report.numbers(Role::Text, [run.driver.to_string(), run.calls.to_string(), brief(run.cells), time]);
    }
    report.gap();
    report.numbers(Role::Muted, ["driver", "d from", "to"]);
    let room = report.width.saturating_sub(12) / 2;
    let fitting = |bound, rounding| {
        let mut texts = (2..=7).rev().map(|digits| rounded(bound, digits, rounding));
        texts.find(|text| text.len() <= room).unwrap_or_else(|| rounded(bound, 1, rounding))
    };
    for run in runs.iter().rev() {
        let [lower, upper] = [fitting(run.bracket.lower, Rounding::Down), fitting(run.bracket.upper, Rounding::Up)];
        report.numbers(Role::Text, [run.driver.to_string(), lower, upper]);
    }
    (runs.len() == Driver::ALL.len()).then_some(())
}

const GROWTH: &str = "Cost as ε shrinks";

/// `None` before there is anything to draw.
fn growth(shown: &Shown) -> Option<Panel> {
    let (runs, pair) = (shown.growth(), shown.request.pair());
    let packedness = shown.packedness().filter(|_| !runs.is_empty())?.map(|ball| ball.at_least);
    let series = |role, name, driver, work: &dyn Fn(&DriverRun) -> f64| {
        let own = runs.iter().filter(|run| run.driver == driver);
        Series { role, name, points: own.map(|run| [1.0 / run.eps, work(run).max(1.0)]).collect() }
    };
    let allowed = |run: &DriverRun| {
        theorem_bound(
            pair,
            Settings { eps: run.eps, ..shown.request.settings }.eps_prime(),
            packedness.p.min(packedness.q),
            1.0,
            1.0,
        ) * run.calls as f64
    };
    let of_driver = |role, driver: Driver| series(role, driver.name(), driver, &|run| run.cells as f64);
    let all = [
        series(Role::Muted, "theorem", Driver::Fallible, &allowed),
        series(Role::No, "table", Driver::Fallible, &|run| table(pair) as f64 * run.calls as f64),
        of_driver(Role::Timeout, Driver::Halving),
        of_driver(Role::Accent, Driver::Fallible),
        of_driver(Role::Yes, Driver::Fast),
    ];
    let axes = ["1/ε", "work"].map(Axis::logarithmic);
    let across = [1.0, 1.0 / SHRINKING_EPS[SHRINKING_EPS.len() - 1]];
    Some(Panel::chart(GROWTH, axes, &all, Some(across)))
}

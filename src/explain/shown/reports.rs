//! What the tools put in the third panel, in place of the search.

use super::{Shown, charts};
use crate::explain::numbers::{Rounding, brief, count, fitted, packedness, percent, rounded, shares, significant};
use crate::explain::scene::{Bar, Cell, Panel, Phrase, Report, Row, resampled};
use crate::explain::{Aspect, Tool, Vertex, theorem_bound, variants, words};
use crate::geometry::Side;
use crate::picture::{Inspection, Role};
use crate::{Driver, Position, Verdict};

/// `None` if no tool has the panel.
pub(super) fn panel(shown: &Shown) -> Option<Panel> {
    let mut report = Report::new(shown.request.viewport.report.width);
    let (title, is_ready) = match shown.request.tool {
        _ if shown.request.view.cursor.is_some() => ("Inspect", inspect(&mut report, shown)),
        Tool::Bottleneck => ("Bottleneck", bottleneck(&mut report, shown)),
        Tool::Slow(Aspect::Drivers) => ("Why slow: the drivers", drivers(&mut report, shown)),
        Tool::Slow(Aspect::Cells) => ("Why slow: the cells", slow(&mut report, shown)),
        Tool::Slow(Aspect::LongEdges) => ("Why slow: long edges", slow(&mut report, shown)),
        Tool::Overview { share } => ("Overview", overview(&mut report, shown, share)),
        Tool::Edit(vertex) => ("Edit", edit(&mut report, shown, vertex)),
        Tool::Walk { time } => match shown.walk() {
            Some(walk) => return Some(charts::leash_over_time(shown.request.comparison(), walk, time)),
            None => (charts::LEASH_OVER_TIME, None),
        },
        Tool::Search | Tool::Probe(_) | Tool::Guess(_) => return None,
    };
    if is_ready.is_none() {
        report.words(Role::Muted, "working…");
    }
    Some(Panel::report(title, report))
}

fn length(shown: &Shown, length: f64, digits: usize) -> String {
    shown.request.lengths().with_digits(digits).show(length)
}

fn coordinates(point: &[f64], digits: usize) -> String {
    let shown: Vec<String> = point.iter().take(3).map(|&x| significant(x, digits)).collect();
    format!("({}{})", shown.join(", "), if point.len() > 3 { ", …" } else { "" })
}

fn inspect(report: &mut Report, shown: &Shown) -> Option<()> {
    let (comparison, picture) = (shown.request.comparison(), shown.diagram()?);
    let is_of_the_picture = |key: &super::diagram_picture::DiagramKey| {
        key.subject == shown.request.subject && key.request.diagram == picture.request.diagram
    };
    let ((_, cursor), &Inspection { cell, leash, region, sides }) =
        shown.found.inspection.latest().filter(|((key, _), _)| is_of_the_picture(key))?;
    report.heading(&format!("Column {}, row {}", count(cell.column + 1), count(cell.row + 1)));
    for (side, edge) in [(Side::P, cell.column), (Side::Q, cell.row)] {
        let number = |parameter: f64| words::vertex_number(comparison, side, parameter);
        let [from, to] = [edge, edge + 1].map(|vertex| number(picture.curves[side].original(vertex) as f64));
        report.fact(&format!("{side} edge"), format!("{from} → {to}"));
        report.fact("  cursor", number(picture.curves[side].to_original(picture.link(*cursor).on(side))));
    }
    report.fact("distance", length(shown, comparison.pair().to_given(leash), 5));
    report.fact("radius", length(shown, picture.request.diagram.radius, 5));
    let region = match region {
        Role::Reachable => "reachable",
        Role::Free => "free, but not reachable",
        _ => "blocked",
    };
    report.words(Role::Accent, region);
    report.cells(["side", "free", "reachable"].map(|text| Cell::Words(Phrase::new(Role::Muted, text))));
    for (name, side) in [("left", sides.left), ("bottom", sides.bottom), ("right", sides.right), ("top", sides.top)] {
        let texts = [name.into(), shares(side.free), shares(side.reachable)];
        report.cells(texts.map(|text: String| Cell::Words(Phrase::new(Role::Text, text))));
    }
    Some(())
}

fn bottleneck(report: &mut Report, shown: &Shown) -> Option<()> {
    let (exact, comparison) = (shown.exact()?, shown.request.comparison());
    report.fact("distance", length(shown, exact.distance, 10));
    if let Some(place) = exact.bottleneck {
        report.gap();
        report.words(Role::Accent, &format!("Decided by {}.", place.kind.title()));
        report.gap();
        let mut stops = Vec::from(place.vertices.map(|vertex| (place.side, vertex as f64)));
        stops.dedup();
        for (side, parameter) in stops.into_iter().chain([(place.side.other(), place.against.parameter())]) {
            let point = comparison.spot(side, Position::from_parameter(parameter)).coordinates;
            report.words(Role::of(side), &words::vertex(comparison, side, parameter));
            report.words(Role::Muted, &format!("  {}", coordinates(&point, 6)));
        }
    }
    Some(())
}

fn overview(report: &mut Report, shown: &Shown, share: f64) -> Option<()> {
    let overview = shown.request.overview()?;
    report.fact(if overview.gliding.is_some() { "hopping" } else { "distance" }, length(shown, overview.distance(), 6));
    if let Some(gliding) = overview.gliding {
        report.fact("gliding", length(shown, gliding, 6));
    }
    for (label, fact) in variants::facts(shown.request.comparison(), overview.alignment()) {
        report.fact(label, fact);
    }
    report.fact("", "");
    report.fact("Δ", length(shown, share * overview.distance(), 6));
    let (verdict, words) =
        if share >= 1.0 { (Verdict::Yes, "that is enough") } else { (Verdict::No, "that is too short") };
    report.words(verdict.into(), &format!("{verdict}: {words}"));
    Some(())
}

fn slow(report: &mut Report, shown: &Shown) -> Option<()> {
    let (request, pair, trace) = (&shown.request, shown.request.pair(), shown.request.trace()?);
    let gap = |report: &mut Report| {
        if request.viewport.report.height >= 20 {
            report.gap();
        }
    };
    if request.tool == Tool::Slow(Aspect::LongEdges) {
        report.heading("Q's edges in the proof");
        report.words(Role::Accent, &format!("━ long: over 4d = {}", length(shown, 4.0 * shown.exact()?.distance, 4)));
        report.words(Role::Q, "━ short");
    } else {
        let is_swept = trace.is_swept(request.call());
        report.heading(if is_swept { "Cells spent, start to end" } else { "Reachable cells, start to end" });
        for side in Side::BOTH {
            let cells = shown.cell_counts().map_or(&[][..], |counts| &counts.per_edge[side]);
            let means = resampled(cells, report.width.saturating_sub(2), |cells| cells as f64);
            let most = means.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
            let bars = means.iter().map(|mean| Bar { role: Role::heat(mean / most), share: mean / most }).collect();
            report.rows.push(Row::Bars { label: Phrase::bold(Role::of(side), format!("{side} ")), bars, height: 1 });
        }
    }
    gap(report);
    report.heading("Packedness, in the circles");
    let balls = shown.packedness()?;
    for side in Side::BOTH {
        report.line([
            Phrase::bold(Role::of(side), format!("{side} ")),
            Phrase::new(Role::Text, format!("c ≥ {}", packedness(balls[side].at_least))),
            Phrase::new(Role::Muted, format!(", radius {}", length(shown, pair.to_given(balls[side].radius), 2))),
        ]);
    }
    // The theorem says nothing of a staircase.
    if let Some(call) = request.answered().filter(|call| call.climbed.is_none()) {
        let (least, distance) = (balls.p.at_least.min(balls.q.at_least), shown.exact()?.distance);
        let bound = theorem_bound(pair, trace.settings.eps_prime(), least, distance, call.question.delta);
        gap(report);
        report.heading("Against the theorem");
        report.fact("cells", format!("{} ({})", count(call.cells), percent(call.cells as f64 / bound.max(1.0))));
        report.fact("bound", if bound < 1e15 { count(bound as u64) } else { significant(bound, 3) });
        report.words(Role::Muted, "The bound takes the smaller c, which is an estimate: the true bound may be higher.");
    }
    Some(())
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

fn edit(report: &mut Report, shown: &Shown, Vertex { side, index }: Vertex) -> Option<()> {
    let comparison = shown.request.comparison();
    let curve = &comparison.choices[side].track.curve;
    let number = comparison.file_vertex(side, comparison.anchor(side, index) as f64).round() as usize;
    report.line([Phrase::bold(
        Role::of(side),
        format!("{side} vertex {} of {}", count(number), count(curve.vertex_count())),
    )]);
    report.words(Role::Text, &coordinates(curve.vertex(index), 7));
    report.gap();
    let exact = shown.exact()?;
    report.fact("distance", length(shown, exact.distance, 6));
    if let Some(place) = exact.bottleneck {
        let cause = words::bottleneck(comparison, &place, shown.request.lengths().with_digits(4));
        report.words(Role::Muted, &format!("It is decided by {cause}."));
    }
    Some(())
}

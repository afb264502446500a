//! What the tools put in the side pane, in place of the search.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::Pen;
use crate::explain::numbers::{Lengths, Rounding, brief, count, fitted, packedness, percent, rounded, significant};
use crate::explain::{theorem_bound, variants, words};
use crate::geometry::Side;
use crate::picture::{DiagramPicture, Inspection, Layers, Pane, Role, Sketch, Symbol, Window};
use crate::tui::explorer::{Explorer, Tool, Vertex};
use crate::tui::layout::{padded, trimmed};
use crate::{Driver, Verdict};

/// Lines of labels and values.
struct Report<'a, 'b> {
    pen: &'a Pen<'b>,
    width: u16,
    lines: Vec<Line<'static>>,
}

impl Report<'_, '_> {
    fn fact(&mut self, label: &str, value: impl AsRef<str>) {
        self.lines
            .push(vec![self.pen.span(Role::Muted, format!("{label:<10}")), self.pen.span(Role::Text, value)].into());
    }

    fn words(&mut self, role: Role, text: &str) {
        self.lines.extend(self.pen.wrap(text, self.width).into_iter().map(|line| self.pen.span(role, line).into()));
    }

    fn heading(&mut self, text: &str) {
        self.lines.push(self.pen.bold(Role::Text, text).into());
    }

    fn gap(&mut self) {
        self.lines.push(Line::default());
    }
}

/// Returns whether a tool has the pane.
pub(super) fn pane(pen: &mut Pen, explorer: &Explorer) -> bool {
    let area = padded(explorer.layout().inside(Pane::Search));
    let mut report = Report { pen, width: area.width, lines: Vec::new() };
    let (title, is_ready) = match explorer.tool() {
        _ if explorer.is_inspecting() => {
            let inked = explorer.results().inked_diagram();
            (
                "Inspect",
                inked.and_then(|inked| inspect(&mut report, explorer, &inked.picture, inked.inspection.as_ref()?)),
            )
        }
        Tool::Bottleneck { .. } => ("Bottleneck", bottleneck(&mut report, explorer)),
        Tool::Slow { shows_long_edges } => {
            ("Why was it slow?", slow(&mut report, explorer, shows_long_edges, area.height > 20))
        }
        Tool::Why { share, .. } => ("Why", why(&mut report, explorer, share)),
        Tool::Compare => ("Drivers", compare(&mut report, explorer)),
        Tool::Edit(vertex) => ("Edit", edit(&mut report, explorer, vertex)),
        Tool::Walk { .. } => ("The leash over time", explorer.walk().map(drop)),
        Tool::Search | Tool::Sweep(_) | Tool::Probe(_) | Tool::Guess(_) => return false,
    };
    if is_ready.is_none() {
        report.words(Role::Muted, "working…");
    }
    let lines = report.lines;
    pen.title(explorer.layout().pane(Pane::Search), title, &[], explorer.camera().view().focus == Pane::Search);
    pen.lines(area, lines);
    if let (Tool::Walk { time }, None) = (explorer.tool(), explorer.camera().view().cursor) {
        leash_chart(pen, area, explorer, time);
    }
    true
}

fn lengths(explorer: &Explorer, digits: usize) -> Lengths {
    Lengths { frame: explorer.comparison().frame(), digits }
}

fn coordinates(point: &[f64], digits: usize) -> String {
    let shown: Vec<String> = point.iter().take(3).map(|&x| significant(x, digits)).collect();
    format!("({}{})", shown.join(", "), if point.len() > 3 { ", …" } else { "" })
}

fn inspect(report: &mut Report, explorer: &Explorer, picture: &DiagramPicture, inspection: &Inspection) -> Option<()> {
    let (comparison, link) = (explorer.comparison(), picture.link(explorer.cursor()?));
    let Inspection { cell, leash, region, sides } = *inspection;
    let region = match region {
        Role::Reachable => "reachable",
        Role::Free => "free, but not reachable",
        _ => "blocked",
    };
    report.heading(&format!("Column {}, row {}", count(cell.column + 1), count(cell.row + 1)));
    for (side, edge) in [(Side::P, cell.column), (Side::Q, cell.row)] {
        let number = |parameter: f64| words::vertex_number(comparison, side, parameter);
        let [from, to] = [edge, edge + 1].map(|vertex| number(picture.curves[side].original(vertex) as f64));
        report.fact(&format!("{side} edge"), format!("{from} → {to}"));
        report.fact("  cursor", number(picture.curves[side].to_original(link.on(side))));
    }
    report.fact("distance", lengths(explorer, 5).show(comparison.pair().to_given(leash)));
    report.fact("radius", lengths(explorer, 5).show(picture.request.diagram.radius));
    report.words(Role::Accent, region);
    report.words(Role::Muted, "side    free       reachable");
    for (name, side) in ["left", "bottom", "right", "top"].into_iter().zip(sides) {
        let interval = |from: Option<f64>| {
            from.zip(side.free).map_or("none".into(), |(from, free)| format!("{from:.2}–{:.2}", free.to))
        };
        report.words(
            Role::Text,
            &format!("{name:<7} {:<10} {}", interval(side.free.map(|free| free.from)), interval(side.reachable_from)),
        );
    }
    Some(())
}

fn bottleneck(report: &mut Report, explorer: &Explorer) -> Option<()> {
    let (exact, comparison) = (explorer.results().exact()?, explorer.comparison());
    report.fact("distance", lengths(explorer, 10).show(exact.distance));
    if let Some(place) = exact.bottleneck {
        report.gap();
        report.words(Role::Accent, &format!("Decided by {}.", place.kind.title()));
        report.gap();
        let mut stops = Vec::from(place.vertices.map(|vertex| (place.side, vertex as f64)));
        stops.dedup();
        for (side, parameter) in stops.into_iter().chain([(place.side.other(), place.against.parameter())]) {
            let point = comparison.spot(side, crate::Position::from_parameter(parameter)).coordinates;
            report.words(Role::of(side), &words::vertex(comparison, side, parameter));
            report.words(Role::Muted, &format!("  {}", coordinates(&point, 6)));
        }
    }
    Some(())
}

fn why(report: &mut Report, explorer: &Explorer, share: f64) -> Option<()> {
    let (overview, lengths) = (explorer.overview()?, lengths(explorer, 6));
    report.fact(if overview.gliding.is_some() { "hopping" } else { "distance" }, lengths.show(overview.distance()));
    if let Some(gliding) = overview.gliding {
        report.fact("gliding", lengths.show(gliding));
    }
    for (label, fact) in variants::facts(explorer.comparison(), overview.alignment()) {
        report.fact(label, fact);
    }
    report.gap();
    report.fact("Δ", lengths.show(share * overview.distance()));
    let (verdict, words) =
        if share >= 1.0 { (Verdict::Yes, "that is enough") } else { (Verdict::No, "that is too short") };
    report.words(verdict.into(), &format!("{verdict}: {words}"));
    Some(())
}

/// The share of the cells along a curve, as a row of bars.
fn sparkline(pen: &Pen, cells: &[u64], width: usize) -> Vec<Span<'static>> {
    let bins: Vec<u64> = (0..width)
        .map(|bin| {
            let from = bin * cells.len() / width;
            let stretch = &cells[from..((bin + 1) * cells.len() / width).max(from + 1)];
            // The worker's figures are exact; a few of each stretch are enough for a bar.
            let sample = stretch.iter().step_by(stretch.len() / 256 + 1);
            sample.clone().sum::<u64>().div_ceil(sample.count() as u64)
        })
        .collect();
    let most = bins.iter().copied().max().unwrap_or(0).max(1) as f64;
    let bars = match pen.look.glyphs {
        crate::tui::Glyphs::Braille => "▁▂▃▄▅▆▇█",
        crate::tui::Glyphs::Blocks => "░░▒▒▓▓██",
        crate::tui::Glyphs::Ascii => ".:-=+*%#",
    };
    let bar = |cells: u64| match Role::heat(cells as f64 / most) {
        role @ Role::Heat(level) if cells > 0 => {
            pen.span(role, bars.chars().nth(level.into()).unwrap_or(' ').to_string())
        }
        _ => Span::raw(" "),
    };
    bins.into_iter().map(bar).collect()
}

fn slow(report: &mut Report, explorer: &Explorer, shows_long_edges: bool, is_tall: bool) -> Option<()> {
    let (pen, pair, trace) = (report.pen, explorer.comparison().pair(), explorer.trace()?);
    let gap = |report: &mut Report| {
        if is_tall {
            report.gap();
        }
    };
    if shows_long_edges {
        report.heading("Q's edges in the proof");
        let limit = lengths(explorer, 4).show(4.0 * explorer.results().exact()?.distance);
        report
            .lines
            .push(vec![pen.swatch(Role::Accent), pen.span(Role::Text, format!(" long: over 4d = {limit}"))].into());
        report.lines.push(vec![pen.swatch(Role::Q), pen.span(Role::Text, " short")].into());
    } else {
        let is_swept = trace.is_swept(explorer.call());
        report.heading(if is_swept { "Cells spent, start to end" } else { "Reachable cells, start to end" });
        for side in Side::BOTH {
            let bars = explorer
                .results()
                .cell_counts()
                .map(|cell_counts| sparkline(pen, &cell_counts.per_edge[side], usize::from(report.width) - 2));
            report.lines.push(
                [pen.bold(Role::of(side), format!("{side} "))].into_iter().chain(bars.unwrap_or_default()).collect(),
            );
        }
    }
    gap(report);
    report.heading("Packedness, in the circles");
    let balls = explorer.results().packedness()?;
    for side in Side::BOTH {
        let (least, radius) =
            (packedness(balls[side].at_least), lengths(explorer, 2).show(pair.to_given(balls[side].radius)));
        report.lines.push(
            vec![
                pen.bold(Role::of(side), format!("{side} ")),
                pen.span(Role::Text, format!("c ≥ {}", least)),
                pen.span(Role::Muted, format!(", radius {radius}")),
            ]
            .into(),
        );
    }
    // The theorem says nothing of a staircase.
    if let Some(call) = trace.call(explorer.call()).filter(|call| call.climbed.is_none()) {
        let packedness = balls.p.at_least.min(balls.q.at_least);
        let bound = theorem_bound(
            pair,
            trace.settings.eps_prime(),
            packedness,
            explorer.results().exact()?.distance,
            call.question.delta,
        );
        gap(report);
        report.heading("Against the theorem");
        report.fact("cells", format!("{} ({})", count(call.cells), percent(call.cells as f64 / bound.max(1.0))));
        report
            .fact("bound", Some(count(bound as u64)).filter(|text| text.len() <= 19).unwrap_or(significant(bound, 3)));
        report.words(Role::Muted, "The bound takes the smaller c, which is an estimate: the true bound may be higher.");
    }
    Some(())
}

fn compare(report: &mut Report, explorer: &Explorer) -> Option<()> {
    let runs = explorer.results().runs();
    let run = |driver| runs.iter().find(|run| run.driver == driver);
    report.words(Role::Muted, "driver   calls   work    time");
    for driver in Driver::ALL {
        let figures = run(driver).map_or(" running…".into(), |run| {
            let seconds = run.time.as_secs_f64();
            let time = if seconds < 1.0 {
                format!("{}ms", fitted(seconds * 1e3, 2, 5))
            } else {
                format!("{}s", fitted(seconds, 3, 5))
            };
            format!("{:>6}{:>7}{time:>8}", run.calls, brief(run.cells))
        });
        report.lines.push(
            vec![report.pen.bold(Role::Text, format!("{driver:<8}")), report.pen.span(Role::Text, figures)].into(),
        );
    }
    report.gap();
    report.words(Role::Muted, "driver    d lies between");
    for run in Driver::ALL.into_iter().filter_map(run) {
        let fitting = |bound, rounding| {
            let texts = (1..=7).rev().map(|digits| rounded(bound, digits, rounding));
            texts
                .clone()
                .find(|text| text.len() <= usize::from(report.width - 13) / 2)
                .unwrap_or_else(|| rounded(bound, 1, rounding))
        };
        let [lower, upper] = [fitting(run.bracket.lower, Rounding::Down), fitting(run.bracket.upper, Rounding::Up)];
        report.lines.push(
            vec![
                report.pen.bold(Role::Text, format!("{:<10}", run.driver)),
                report.pen.span(Role::Text, format!("{lower} – {upper}")),
            ]
            .into(),
        );
    }
    Some(())
}

fn edit(report: &mut Report, explorer: &Explorer, vertex: Vertex) -> Option<()> {
    let total = explorer.comparison().choices[vertex.side].track.curve.vertex_count();
    report.lines.push(
        report
            .pen
            .bold(
                Role::of(vertex.side),
                format!(
                    "{} vertex {} of {}",
                    vertex.side,
                    count(
                        explorer
                            .comparison()
                            .file_vertex(vertex.side, explorer.comparison().anchor(vertex.side, vertex.index) as f64)
                            .round() as usize
                    ),
                    count(total)
                ),
            )
            .into(),
    );
    report.words(Role::Text, &coordinates(explorer.editor().coordinates_of(vertex), 7));
    report.words(
        Role::Muted,
        if explorer.has_unsaved_edits() { "unsaved: X exports the pair" } else { "no unsaved edits" },
    );
    report.gap();
    let exact = explorer.results().exact()?;
    report.fact("distance", lengths(explorer, 6).show(exact.distance));
    if let Some(place) = exact.bottleneck {
        report.words(
            Role::Muted,
            &format!("It is decided by {}.", words::bottleneck(explorer.comparison(), &place, lengths(explorer, 4))),
        );
    }
    Some(())
}

fn leash_chart(pen: &mut Pen, area: Rect, explorer: &Explorer, time: f64) {
    let Some(walk) = explorer.walk() else { return };
    let pair = explorer.comparison().pair();
    let now = walk.at(time).length(pair.work());
    let [now_text, longest] = [now, walk.longest].map(|length| lengths(explorer, 4).show(pair.to_given(length)));
    pen.lines(
        area,
        [
            pen.bold(Role::No, format!("▼ maximum {longest}")).into(),
            pen.bold(Role::Leash, format!("● now {now_text}")).into(),
        ],
    );
    let chart = Rect { height: area.height.saturating_sub(4).min(18), ..trimmed(area, 3, 0) };
    let window = Window { min: [0.0; 2], max: [1.0, if walk.longest.0 > 0.0 { walk.longest.0 } else { 1.0 }] };
    let mut sketch = Sketch::default();
    sketch.line(Role::Grid, [[0.0, window.max[1]], [0.0, 0.0], [1.0, 0.0]]);
    sketch.line(
        Role::Text,
        walk.profile.iter().enumerate().map(|(step, &leash)| [step as f64 / (walk.profile.len() - 1) as f64, leash.0]),
    );
    sketch.mark(Role::Leash, Symbol::Walker, [time, now.min(walk.longest).0]);
    pen.picture(chart, Layers::of(window, sketch));
    let peak = ((walk.longest_at * f64::from(chart.width)) as u16).min(chart.width - 1);
    pen.line(Rect::new(chart.x + peak, chart.y - 1, 1, 1), pen.bold(Role::No, "▼"));
    let below = Rect { y: chart.bottom(), height: 1, ..chart };
    pen.line(below, pen.span(Role::Muted, "start"));
    pen.right(below, pen.span(Role::Muted, "end"));
}

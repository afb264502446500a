//! What the tools put in the third panel, in place of the search.

use super::{Shown, charts, slow};
use crate::explain::numbers::{count, shares, significant};
use crate::explain::scene::{Cell, Panel, Phrase, Report};
use crate::explain::{Tool, Vertex, variants, words};
use crate::geometry::Side;
use crate::picture::{Inspection, Role};
use crate::{Position, Verdict};

/// `None` if no tool has the panel.
pub(super) fn panel(shown: &Shown) -> Option<Panel> {
    let mut report = Report::new(shown.request.viewport.report.width);
    let (title, is_ready) = match shown.request.tool {
        _ if shown.request.view.cursor.is_some() => ("Inspect", inspect(&mut report, shown)),
        Tool::Bottleneck => ("Bottleneck", bottleneck(&mut report, shown)),
        Tool::Slow(aspect) => return Some(slow::panel(shown, aspect)),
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

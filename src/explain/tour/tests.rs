//! What the stops claim, held against other means of computing it.

use std::collections::HashMap;

use super::counting::FreeCells;
use super::experiment::{Packed, cells, family};
use super::free_cells::free_cells;
use super::packing::{Ball, carried, is_long};
use super::*;
use crate::cancel::{Cancel, to_the_end};
use crate::geometry::segment::distance;
use crate::geometry::{Both, Curve, Packedness, Position, Side, Working};
use crate::picture::{Aim, Medium, Role, Size, Sketch, Viewport};
use crate::testing::{oracle, random};
use crate::{BottleneckKind, Driver, Settings};

fn in_view() -> InView {
    let size = Size::new(60, 60);
    let viewport = Viewport {
        medium: Medium::Characters,
        curves: size,
        free_space: size,
        inset: size,
        dot: 1.0,
        report: size,
        columns: 78,
        legible: None,
    };
    InView { viewport, aim: Aim::default(), selected: None }
}

fn lab(curves: Option<Both<Curve>>) -> Lab {
    let road = STOPS[Chapter::Packedness.stops().start].comparison();
    let comparison = curves.map_or(road.clone(), |curves| road.with_curves(curves).unwrap());
    Lab::new(&comparison.into(), Settings::new(Driver::Fallible, 0.5).unwrap(), in_view(), &Cancel::default()).unwrap()
}

#[test]
fn free_cells_are_those_with_a_free_point() {
    let mut rng = fastrand::Rng::with_seed(13);
    for _ in 0..20 {
        let curves = Both::from_fn(|_| random::walk(&mut rng, 6, 2));
        let radius = rng.f64();
        let found = to_the_end(|cancel| free_cells(&curves, Working(radius), cancel));
        for (column, row) in (0..5).flat_map(|column| (0..5).map(move |row| (column, row))) {
            let points = (0..=400).map(|step| curves.p.point_at(Position::on(column, f64::from(step) / 400.0)));
            let least = points.map(|point| curves.q.edge(row).distance_to(&point)).fold(f64::MAX, f64::min);
            let is_free = found.iter().any(|cell| (cell.column, cell.row) == (column, row));
            assert!(if is_free { least <= radius + curves.p.edge(column).length() / 400.0 } else { least > radius });
        }
    }
}

#[test]
fn the_road_has_both_kinds_of_edge_and_obeys_the_lemmas() {
    let mut lab = lab(None);
    let q = lab.curve(Side::Q).clone();
    let long: Vec<usize> = (0..q.edge_count()).filter(|&row| is_long(&lab, q.edge(row))).collect();
    assert!(long.len() >= 3 && q.edge_count() > 4 * long.len());
    for &row in &long {
        let stretch: f64 = carried(&lab, row).windows(2).map(|ends| distance(&ends[0], &ends[1])).sum();
        assert!(stretch >= q.edge(row).length() - 2.0 * lab.distance.0);
    }
    for (index, centre) in q.vertices().enumerate() {
        let inner = Ball { centre: [centre[0], centre[1]], radius: Working(0.2 * (index + 1) as f64) };
        let outer = Ball { radius: inner.radius + lab.distance * 4.0, ..inner };
        let of_long = inner.light(long.iter().map(|&row| q.edge(row)), Role::Q, &mut Sketch::default());
        assert!(of_long <= outer.light(lab.curve(Side::P).edges(), Role::P, &mut Sketch::default()) * 2.0);
    }
    for factor in [0.2, 1.0, 5.0] {
        let (c, eps) = (lab.packedness().unwrap().p.at_least, lab.settings.eps);
        let free = FreeCells::at(&lab, lab.distance * factor, &[Side::P]).unwrap();
        let (mut partners, mut charges) = (HashMap::new(), HashMap::new());
        for &cell in &free.cells {
            match long.contains(&cell.row) {
                true => *charges.entry(format!("{:?}", free.payer(cell))).or_insert(0.0) += 1.0,
                false => *partners.entry(cell.row).or_insert(0.0) += 1.0,
            }
        }
        assert!(partners.into_values().reduce(f64::max).unwrap() <= c * (18.0 + (24.0 + 48.0 / factor) / eps));
        assert!(charges.into_values().reduce(f64::max).unwrap() <= c * (21.0 + 24.0 / eps));
    }
}

fn at_stop(number: &str) -> (&'static Stop, Lab) {
    let stop = &STOPS[(0..STOPS.len()).find(|&index| Stop::number(index) == number).unwrap()];
    let settings = Settings::new(Driver::Fallible, stop.eps).unwrap();
    (stop, Lab::new(&stop.comparison().into(), settings, in_view(), &Cancel::default()).unwrap())
}

/// The numbers in the status of a stop that has been turned by `notches`.
fn numbers_at(number: &str, notches: i32) -> Vec<f64> {
    let (stop, mut lab) = at_stop(number);
    let scene = (stop.scene)(&mut lab, &Input { notches, ..Input::default() }).unwrap();
    let words = scene.status.iter().flat_map(|phrase| phrase.text.split_whitespace());
    words.filter_map(|word| word.replace(',', "").replace('M', "e6").parse().ok()).collect()
}

#[test]
fn each_example_shows_what_its_stop_says() {
    let (stop, mut lab) = at_stop("1.7");
    let scene = (stop.scene)(&mut lab, &Input::default()).unwrap();
    let regions = scene.panels[1].as_picture().unwrap().layers.regions.as_ref().unwrap();
    let (mut seen, mut next) = (std::collections::HashSet::new(), vec![[0_usize, 59]]);
    while let Some([x, y]) = next.pop() {
        if x < 60 && y < 60 && regions.row(y)[x] != Role::Background && seen.insert([x, y]) {
            next.extend([[x + 1, y], [x, y + 1], [x.wrapping_sub(1), y], [x, y.wrapping_sub(1)]]);
        }
    }
    assert!(seen.contains(&[59, 0]) && scene.status[1].text.starts_with("no path"));

    let (_, mut lab) = at_stop("1.8");
    let kinds = Vec::from_iter(events::gates(&mut lab).unwrap().iter().map(|gate| events::kind(&lab, gate)));
    assert_eq!(kinds, [BottleneckKind::EndPoint, BottleneckKind::VertexEdge, BottleneckKind::OutOfOrder]);

    let [_, of_p, of_s] = numbers_at("3.2", 0)[..] else { panic!() };
    assert!(of_s > 1.2 * of_p);
    let counts = [0, -30, -60].map(|notches| numbers_at("3.6", notches));
    assert!(counts.is_sorted_by(|a, b| 1.2 * a[1] < b[1]), "{counts:?}");
    assert!(counts.iter().all(|row| row[1] < row[2] && 2.0 * row[2] < row[row.len() - 1]), "{counts:?}");
}

#[test]
fn the_experiment_gives_two_lines_and_a_parabola() {
    for (packed, growth) in [(Packed::Both, 2.0), (Packed::One, 2.0), (Packed::Neither, 4.0)] {
        let [few, many] = [150, 300].map(|vertices| to_the_end(|cancel| cells(packed, vertices, 0.5, cancel)));
        assert!((many / few / growth - 1.0).abs() < 0.05, "{few} and {many}");
        let curves = family(packed, 40, 0.5);
        assert!(oracle::within(&curves.p, &curves.q, 1.0));
    }
    let one =
        family(Packed::One, 300, 0.5).map(|curve| to_the_end(|cancel| Packedness::estimate(curve, cancel)).at_least);
    assert!(one.p < 2.01 && one.q > 300.0);
}

#[test]
fn every_stop_copes_with_curves_edited_down_to_nothing() {
    let [point, segment] = [&[[1.0, 1.0]][..], &[[1.0, 1.0], [2.0, 1.0]]].map(|vertices| Curve::new(vertices).unwrap());
    for [p, q] in [[&point, &point], [&segment, &segment], [&point, &segment], [&segment, &point]] {
        let mut lab = lab(Some(Both { p: p.clone(), q: q.clone() }));
        for stop in STOPS {
            let scene = (stop.scene)(&mut lab, &Input { asked: vec![8.0], ..Input::default() }).unwrap();
            let text = scene.status.iter().fold(scene.words, |text, phrase| text + &phrase.text);
            assert!(!text.is_empty() && !text.contains("NaN"), "{}: {text}", stop.title);
        }
    }
}

#[test]
fn laps_raise_the_packedness_and_keep_the_curves_close() {
    for times in 1..=4 {
        let curves = experiment::laps(times, 160);
        let found = to_the_end(|cancel| Packedness::estimate(&curves.p, cancel)).at_least;
        assert!((found - 2.0 * times as f64).abs() < 0.01 && oracle::within(&curves.p, &curves.q, 1.0), "{times}");
    }
}

#[test]
fn the_work_of_a_staircase_is_near_linear_on_a_road_and_not_on_vectors() {
    let (_, lab) = at_stop("4.5");
    let [road, vectors] = [hardness::road, hardness::vectors]
        .map(|pair| hardness::looks(&lab, pair).unwrap())
        .map(|own| own[4][1] / own[0][1]);
    assert!(road < 32.0 && vectors > 64.0, "{road}, {vectors}");
}

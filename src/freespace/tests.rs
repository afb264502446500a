use super::*;
use crate::cancel::{Cancel, to_the_end};
use crate::geometry::Working;
use crate::geometry::segment::distance;
use crate::geometry::{Both, Curve};
use crate::testing::{oracle, random};

/// Seeded pairs, long enough for several levels of boxes, each with a radius that is often an exact tie.
pub(crate) fn cases(count: usize, most: usize) -> impl Iterator<Item = (Both<Curve>, Working)> {
    let mut rng = fastrand::Rng::with_seed(count as u64);
    (0..count).map(move |_| {
        let curves = random::pair(&mut rng, most);
        let mut any = |curve: &Curve| curve.vertex(rng.usize(..curve.vertex_count())).to_vec();
        let tie = distance(&any(&curves.p), &any(&curves.q));
        let radius = if rng.bool() { tie } else { tie * rng.f64() + distance(curves.p.vertex(0), curves.q.vertex(0)) };
        (curves, Working(radius))
    })
}

#[test]
fn the_tuned_sweep_matches_the_plain_one_row_by_row_with_and_without_vectors() {
    let mut verdicts = [0, 0];
    for (curves, radius) in cases(1500, 30).chain(cases(60, 700)) {
        for instructions in [Instructions::Portable, Instructions::Best] {
            let grid = Grid::with_instructions(&curves.p, &curves.q, instructions);
            let mut sweep = Sweep::new(&grid, radius);
            let mut reached = Vec::new();
            while !sweep.is_over() {
                let visits: Vec<_> = sweep.visits(0).collect();
                sweep.advance(Some(&mut reached));
                assert!(reached.iter().cloned().flatten().eq(visits.iter().map(|visit| visit.cell.column)));
                let tops = visits.iter().filter_map(|visit| Some((visit.cell.column, visit.top(&grid, radius)?)));
                assert!(
                    frontier::entries(&sweep.checkpoint().frontier, 0).map(|entry| (entry.column, entry.from)).eq(tops)
                );
            }
            assert_eq!(plain::Count { cells: sweep.cells(), arrived: sweep.arrived() }, plain::sweep(&grid, radius));
            verdicts[usize::from(sweep.arrived())] += 1;
        }
    }
    assert!(verdicts.iter().all(|&count| count > 300), "{verdicts:?}");
}

#[test]
fn the_count_is_the_same_with_the_curves_swapped() {
    for (curves, radius) in cases(800, 30) {
        assert_eq!(
            plain::sweep(&Grid::new(&curves.p, &curves.q), radius),
            plain::sweep(&Grid::new(&curves.q, &curves.p), radius)
        );
    }
}

#[test]
fn the_plain_sweep_agrees_with_the_full_table() {
    for (curves, radius) in cases(1000, 12) {
        let arrived = plain::sweep(&Grid::new(&curves.p, &curves.q), radius).arrived;
        let nudge = if arrived { 1e-9 } else { -1e-9 };
        assert_eq!(oracle::within(&curves.p, &curves.q, radius.0 + nudge), arrived, "{curves:?} at {radius:?}");
    }
}

#[test]
fn every_verdict_has_a_path_or_a_cut_and_never_both() {
    for (curves, radius) in cases(1500, 30).chain(cases(40, 400)) {
        let grid = Grid::new(&curves.p, &curves.q);
        let matching = to_the_end(|cancel| Matching::find(&grid, radius, cancel));
        let cut = to_the_end(|cancel| Cut::find(&mut RewindableSweep::new(&grid, radius), cancel));
        assert_eq!(matching.is_some(), plain::sweep(&grid, radius).arrived);
        assert_ne!(matching.is_some(), cut.is_some());
        if let Some(matching) = matching {
            assert!(
                crate::search::verify::longest_leash(&curves, matching.links()).unwrap() <= radius + Working(1e-11)
            );
        }
        if let Some(cut) = cut {
            let clearance = crate::search::verify::clearance(&curves, &cut.points).unwrap();
            assert!(clearance >= radius - Working(1e-11), "{clearance:?} < {radius:?} on {curves:?}: {cut:?}");
        }
    }
}

#[test]
fn a_cancelled_sweep_stops() {
    let curve = Curve::new([[0.0], [1.0], [2.0]]).unwrap();
    let cancel = Cancel::default();
    cancel.raise();
    assert!(Sweep::new(&Grid::new(&curve, &curve), Working(1.0)).run(u64::MAX, &cancel).is_err());
}

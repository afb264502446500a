use super::*;
use crate::cancel::to_the_end;

use crate::freespace::Cell;
use crate::geometry::{Curve, Pair};
use crate::input::samples::Sample;

fn paint_request(pair: &Pair, request: DiagramRequest) -> DiagramPicture {
    to_the_end(|cancel| DiagramPainter::new(pair, request.diagram).paint(request, cancel, &mut |_| {}))
}

fn paint(pair: &Pair, radius: f64, pause: Pause, size: Size) -> DiagramPicture {
    paint_request(pair, DiagramRequest::whole(Diagram::exact(radius), pause, size))
}

fn line(vertices: usize) -> Curve {
    Curve::new((0..vertices).map(|i| [i as f64 / (vertices - 1) as f64])).unwrap()
}

#[test]
fn a_band_far_thinner_than_a_pixel_shows_in_every_row_and_column() {
    for [n, m] in [[20_000, 9_000], [20_000, 3], [3, 20_000]] {
        let picture = paint(&Pair::new(line(n), line(m)).unwrap(), 1e-7, Pause::AtEnd, Size::new(40, 30));
        assert!((0..30).all(|y| picture.whole.row(y).contains(&Role::Reachable)), "{n} × {m}");
        assert!((0..40).all(|x| (0..30).any(|y| picture.whole.row(y)[x] == Role::Reachable)), "{n} × {m}");
    }
}

#[test]
fn so_does_a_thin_band_that_is_only_free() {
    let bent = Curve::new((0..9000).map(|i| [(f64::from(i) / 8999.0).powf(1.3)])).unwrap();
    let picture = paint(&Pair::new(line(20_000), bent).unwrap(), 1e-5, Pause::BeforeStart, Size::new(40, 30));
    assert!((0..30).all(|y| (1..5).contains(&picture.whole.row(y).iter().filter(|&&role| role == Role::Free).count())));
}

#[test]
fn a_budget_paints_just_that_many_cells() {
    let picture = paint_request(
        &Pair::new(line(11), line(11)).unwrap(),
        DiagramRequest::whole(Diagram { limit: 25, ..Diagram::exact(2.0) }, Pause::AtEnd, Size::new(100, 100)),
    );
    let reached: usize =
        (0..100).map(|y| picture.whole.row(y).iter().filter(|&&role| role == Role::Reachable).count()).sum();
    assert_eq!((reached, picture.paused.map(|paused| paused.cell)), (2500, Some(Cell { column: 4, row: 2 })));
}

#[test]
fn the_gate_that_shuts_on_britain_is_the_bottleneck_and_what_lies_behind_it_is_lost() {
    let britain = Sample::named("britain").unwrap().load();
    let size = Size::new(80, 80);
    let following = Following {
        projection: Projection::first_for(&britain),
        most_cells_whole: Size::new(40, 40),
        most_cells: Size::new(999, 999),
    };
    let request = DiagramRequest {
        before: Some(Diagram::exact(0.37)),
        following: Some(following),
        ..DiagramRequest::whole(Diagram::exact(0.357), Pause::AtEnd, size)
    };
    let picture = paint_request(britain.pair(), request);
    let [p, q] = picture.point(picture.place().unwrap());
    assert!(p == 2799.0 && (359.0..361.0).contains(&q), "{p} {q}");
    let close_up = picture.close_up.unwrap();
    assert!(close_up.window.span()[0] < 600.0);
    for role in [Role::Reachable, Role::Lost, Role::CutOff] {
        assert!(close_up.share_of(|own| own == role) > 0.005, "{role:?}");
    }
    assert_eq!(close_up.share_of(|own| own == Role::Gained), 0.0);
    assert!((picture.along_p.unwrap().iter().sum::<f64>() - picture.cells as f64).abs() < 1e-3);
}

#[test]
fn a_straight_border_is_straight_however_the_cells_fall_on_the_pixels() {
    // The peak of P lifts the walker on Q to one height, below which nothing after it is reachable.
    let q = Curve::new([[0.0], [1.0], [2.0]]).unwrap();
    for vertices in [50, 61, 83, 140] {
        let p = Curve::new([[0.0], [1.73]].into_iter().chain((0..vertices).map(|_| [1.0]))).unwrap();
        let whole = paint(&Pair::new(p, q.clone()).unwrap(), 1.0, Pause::AtEnd, Size::new(100, 37)).whole;
        assert!((0..37).all(|y| whole.row(y)[10..].iter().all(|&role| role == whole.row(y)[10])), "{vertices}");
        assert!(whole.row(36)[10] == Role::Free && whole.row(10)[10] == Role::Reachable);
    }
}

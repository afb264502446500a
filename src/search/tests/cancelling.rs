//! Every long call heeds its flag. How soon is measured by the benchmark `cancelling`.

use std::sync::atomic::{AtomicUsize, Ordering};

use super::*;
use crate::{Cancelled, Collection, Wanted};

fn tangle() -> Pair {
    let mut rng = Rng::with_seed(2);
    paired(&Both::from_fn(|_| {
        let inner: Vec<[f64; 2]> = (0..1500).map(|_| [rng.f64(), rng.f64()]).collect();
        Curve::new([[0.5; 2]].into_iter().chain(inner).chain([[0.5; 2]])).unwrap()
    }))
}

#[test]
fn a_raised_flag_stops_even_what_the_quick_pass_would_settle() {
    let pair = paired(&Both::from_fn(|_| random::track(&mut Rng::with_seed(1), 5000)));
    let pair = Pair::new(pair.p().clone(), random::mapped(pair.q(), |x| x + 0.1)).unwrap();
    let (measurement, cancel) = (Measurement::of(&pair, Options::default()).unwrap(), Cancel::default());
    cancel.raise();
    assert_eq!(within_until(&pair, 1.0, &cancel), Err(Cancelled));
    assert_eq!(distance_until(&pair, 0.1, &cancel), Err(SearchError::Cancelled));
    assert!(measurement.matching(&cancel).is_err() && measurement.certificate(&cancel).is_err());
    let collection = Collection::new(vec![pair.q().clone()]).unwrap();
    assert_eq!(collection.nearest(pair.p(), Wanted::Within(1.0), 0.1, &cancel), Err(SearchError::Cancelled));
}

#[test]
fn progress_tells_of_true_brackets_and_can_cancel() {
    let (pair, cancel, reports) = (tangle(), Cancel::default(), AtomicUsize::new(0));
    let truth = Measurement::exact(&pair, &cancel).unwrap().distance();
    let listen = |progress| {
        assert!(matches!(progress, Progress::Bracket(bracket) if bracket.lower <= truth && truth <= bracket.upper));
        reports.fetch_add(1, Ordering::Relaxed);
        cancel.raise();
    };
    let options = Options::default().with_cancel(&cancel).with_progress(&listen);
    assert_eq!(Measurement::of(&pair, options).err(), Some(SearchError::Cancelled));
    assert_eq!(reports.into_inner(), 1);
}

#[test]
fn the_progress_of_the_better_direction_is_true_of_both() {
    let either_way = crate::Variant { reverse: Some(crate::Reverse::Best), ..Default::default() };
    for (seed, mut rng) in seeds(6) {
        let inner = |_| (0..5000).map(|_| [rng.f64(), rng.f64()]).collect::<Vec<_>>();
        let pair = paired(
            &Both::from_fn(inner).map(|inner| Curve::new([&[[0.5; 2]], &inner[..], &[[0.5; 2]]].concat()).unwrap()),
        );
        let told = std::sync::Mutex::new(Vec::new());
        let listen = |progress| told.lock().unwrap().push(progress);
        let truth = distance_with(&pair, Options::default().with_variant(&either_way).with_progress(&listen)).unwrap();
        let is_true = |progress: &Progress| matches!(progress, Progress::Bracket(own) if own.lower <= truth.upper && truth.lower <= own.upper);
        assert!(told.lock().unwrap().len() > 1 && told.lock().unwrap().iter().all(is_true), "seed {seed}");
    }
}

//! A matching as something that happens in time.

use crate::geometry::Working;
use std::sync::Arc;

use crate::freespace::{Link, Matching};
use crate::geometry::segment::distance;
use crate::geometry::{Both, Curve};

/// How finely the leash's length is recorded.
const PROFILE_STEPS: usize = 1024;

/// Time runs from 0 to 1, at a pace that keeps the faster walker's speed even.
#[derive(Debug)]
pub(crate) struct Walk {
    pub(super) matching: Arc<Matching>,
    /// The time of each link.
    times: Vec<f64>,
    /// The longest leash in each equal stretch of time.
    pub profile: Vec<Working>,
    pub longest: Working,
    pub longest_at: f64,
}

impl Walk {
    pub(crate) fn new(curves: &Both<Curve>, matching: &Arc<Matching>) -> Self {
        let ends = |link: &Link| Both { p: curves.p.point_at(link.p), q: curves.q.point_at(link.q) };
        let (mut times, mut leashes) = (Vec::new(), Vec::new());
        let (mut clock, mut before) = (0.0, ends(&Link::default()));
        for now in matching.links().iter().map(ends) {
            clock += distance(&before.p, &now.p).max(distance(&before.q, &now.q));
            times.push(clock);
            leashes.push(Working(distance(&now.p, &now.q)));
            before = now;
        }
        times.iter_mut().for_each(|time| *time = if clock > 0.0 { *time / clock } else { 0.0 });
        let mut walk =
            Self { matching: matching.clone(), times, profile: Vec::new(), longest: Working::ZERO, longest_at: 0.0 };
        walk.profile =
            (0..PROFILE_STEPS).map(|step| walk.at(step as f64 / (PROFILE_STEPS - 1) as f64).length(curves)).collect();
        for (&time, leash) in walk.times.iter().zip(leashes) {
            let slot = &mut walk.profile[(time * (PROFILE_STEPS - 1) as f64).round() as usize];
            *slot = slot.max(leash);
            if leash > walk.longest {
                walk.longest = leash;
                walk.longest_at = time;
            }
        }
        walk
    }

    /// Its corners in the free space.
    pub(crate) fn points(&self) -> impl Iterator<Item = super::Point> + '_ {
        self.matching.links().iter().map(|link| link.point())
    }

    pub(crate) fn at(&self, time: f64) -> Link {
        let links = self.matching.links();
        let index = self.times.partition_point(|&at| at <= time).max(1) - 1;
        let Some(next) = links.get(index + 1) else { return links[index] };
        let share = (time - self.times[index]) / (self.times[index + 1] - self.times[index]);
        let (from, to) = (links[index].point(), next.point());
        Link::from_point([0, 1].map(|k| from[k] + share * (to[k] - from[k])))
    }
}

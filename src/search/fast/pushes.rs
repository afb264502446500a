//! Which corner of a staircase was made from which. The pushes that led to a dead end are the proof of a No.

use super::ground::Push;

/// So many pushes are remembered before any are forgotten. Tuned.
const LEAST_ROOM: usize = 1 << 16;

/// A place among the [`Pushes`].
#[derive(Clone, Copy, Debug)]
pub(super) struct PushId(u32);

#[derive(Clone, Copy)]
struct Entry {
    push: Push,
    /// That of the corner from which it started; `None` for the start and the goal.
    from: Option<PushId>,
}

#[derive(Clone, Default)]
pub(super) struct Pushes {
    entries: Vec<Entry>,
    /// How many were left when some were last forgotten.
    needed: usize,
}

impl Pushes {
    #[inline(always)]
    pub(super) fn clear(&mut self) {
        self.entries.clear();
        self.entries.reserve(40);
        self.needed = 0;
    }

    #[inline(always)]
    pub(super) fn add(&mut self, push: Push, from: Option<PushId>) -> PushId {
        self.entries.push(Entry { push, from });
        PushId(self.entries.len() as u32 - 1)
    }

    #[inline(always)]
    pub(super) fn get(&self, id: PushId) -> Push {
        self.entries[id.0 as usize].push
    }

    /// The pushes that led to `last`, in order, and that one.
    pub(super) fn chain(&self, last: PushId) -> Vec<Push> {
        let ids = std::iter::successors(Some(last), |id| self.entries[id.0 as usize].from);
        let mut chain = Vec::with_capacity(16);
        chain.extend(ids.map(|id| self.get(id)));
        chain.reverse();
        chain
    }

    #[inline(always)]
    pub(super) fn is_crowded(&self) -> bool {
        self.entries.len() > LEAST_ROOM + 2 * self.needed
    }

    /// Forgets all that led to none of `ids`, and renumbers those.
    pub(super) fn keep_only<'a>(&mut self, ids: impl Iterator<Item = &'a mut PushId>) {
        let ids = Vec::from_iter(ids);
        let mut is_needed = vec![false; self.entries.len()];
        ids.iter().for_each(|id| is_needed[id.0 as usize] = true);
        for (index, entry) in self.entries.iter().enumerate().rev() {
            if let Some(from) = entry.from.filter(|_| is_needed[index]) {
                is_needed[from.0 as usize] = true;
            }
        }
        let mut renumbered = Vec::with_capacity(self.entries.len());
        self.needed = 0;
        for (index, is_needed) in is_needed.into_iter().enumerate() {
            renumbered.push(PushId(self.needed as u32));
            if is_needed {
                let Entry { push, from } = self.entries[index];
                self.entries[self.needed] = Entry { push, from: from.map(|from| renumbered[from.0 as usize]) };
                self.needed += 1;
            }
        }
        self.entries.truncate(self.needed);
        ids.into_iter().for_each(|id| *id = renumbered[id.0 as usize]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Side;

    #[test]
    fn forgetting_leaves_the_chains_that_are_needed() {
        let (mut pushes, mut ids, mut rng) = (Pushes::default(), Vec::new(), fastrand::Rng::with_seed(1));
        for vertex in 0..500 {
            ids.push(pushes.add(Push { side: Side::P, vertex }, rng.choice(&ids).copied()));
        }
        let chain = |pushes: &Pushes, id| Vec::from_iter(pushes.chain(id).iter().map(|push| push.vertex));
        let mut needed = [ids[499], ids[320], ids[7]];
        let before = needed.map(|id| chain(&pushes, id));
        pushes.keep_only(needed.iter_mut());
        assert_eq!(needed.map(|id| chain(&pushes, id)), before);
        assert!(pushes.entries.len() <= before.concat().len());
    }
}

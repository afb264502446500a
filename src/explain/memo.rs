//! The last result of some work, and what it was for.

#[derive(Clone, Debug)]
pub(crate) struct Memo<K, V>(Option<(K, V)>);

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Self(None)
    }
}

impl<K: PartialEq, V> Memo<K, V> {
    pub(crate) fn latest(&self) -> Option<(&K, &V)> {
        self.0.as_ref().map(|(key, value)| (key, value))
    }

    /// The result, if `fits` accepts what it was for.
    pub(crate) fn if_for(&self, fits: impl FnOnce(&K) -> bool) -> Option<&V> {
        self.latest().filter(|(key, _)| fits(key)).map(|(_, value)| value)
    }

    pub(crate) fn get(&self, key: &K) -> Option<&V> {
        self.if_for(|own| own == key)
    }

    pub(crate) fn set(&mut self, key: K, value: V) {
        self.0 = Some((key, value));
    }

    /// The result for `key`, which `work` makes unless it is there. If that fails, the old one stays.
    pub(crate) fn fill<E>(&mut self, key: K, work: impl FnOnce() -> Result<V, E>) -> Result<&mut V, E> {
        if self.get(&key).is_none() {
            return Ok(&mut self.0.insert((key, work()?)).1);
        }
        Ok(&mut self.0.as_mut().expect("it has just been found").1)
    }
}

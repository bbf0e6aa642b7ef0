//! A bounded table of finished results.

use std::cell::RefCell;
use std::collections::HashMap;
use std::convert::Infallible;
use std::hash::Hash;

/// Keeps at most twice `SIZE` values, among them the `SIZE` used last.
pub struct Cache<K, V, const SIZE: usize> {
    recent: RefCell<HashMap<K, V>>,
    older: RefCell<HashMap<K, V>>,
}

impl<K, V, const SIZE: usize> Default for Cache<K, V, SIZE> {
    fn default() -> Self {
        let (recent, older) = Default::default();
        Self { recent, older }
    }
}

impl<K: Eq + Hash, V: Clone, const SIZE: usize> Cache<K, V, SIZE> {
    /// The value for a key. The computation may use this cache too.
    pub fn try_get<E>(&self, key: K, compute: impl FnOnce() -> Result<V, E>) -> Result<V, E> {
        if let Some(value) = self.recent.borrow().get(&key) {
            return Ok(value.clone());
        }
        let older = self.older.borrow_mut().remove(&key);
        let value = older.map_or_else(compute, Ok)?;
        if self.recent.borrow().len() >= SIZE {
            self.older.replace(self.recent.take());
        }
        self.recent.borrow_mut().insert(key, value.clone());
        Ok(value)
    }

    pub fn get(&self, key: K, compute: impl FnOnce() -> V) -> V {
        let Ok(value) = self.try_get(key, || Ok::<V, Infallible>(compute()));
        value
    }
}

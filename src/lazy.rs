//! Values computed at first use, by computations that can fail, and the one bounded cache.

use std::cell::{OnceCell, RefCell};
use std::collections::HashMap;
use std::convert::Infallible;
use std::hash::{Hash, Hasher};

use crate::error::Result;

/// The value in the cell, computed now if need be. A failure leaves the cell empty.
pub fn cached<T>(cell: &OnceCell<T>, compute: impl FnOnce() -> Result<T>) -> Result<&T> {
    if let Some(value) = cell.get() {
        return Ok(value);
    }
    let value = compute()?;
    Ok(cell.get_or_init(|| value))
}

/// A cell that carries its own recipe.
pub struct Lazy<T> {
    value: OnceCell<T>,
    recipe: Box<dyn Fn() -> Result<T>>,
}

impl<T> Lazy<T> {
    pub fn new(recipe: impl Fn() -> Result<T> + 'static) -> Self {
        Self {
            value: OnceCell::new(),
            recipe: Box::new(recipe),
        }
    }

    pub fn get(&self) -> Result<&T> {
        cached(&self.value, &self.recipe)
    }
}

/// A bounded table of finished results. It keeps at most twice `SIZE` values,
/// among them the `SIZE` used last.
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
    /// The value for a key, if it is kept.
    pub fn find(&self, key: &K) -> Option<V> {
        if let Some(value) = self.recent.borrow().get(key) {
            return Some(value.clone());
        }
        let (key, value) = self.older.borrow_mut().remove_entry(key)?;
        self.keep(key, value.clone());
        Some(value)
    }

    pub fn keep(&self, key: K, value: V) {
        if self.recent.borrow().len() >= SIZE {
            self.older.replace(self.recent.take());
        }
        self.recent.borrow_mut().insert(key, value);
    }

    /// The value for a key, computed now if need be. The computation may use this cache too.
    pub fn try_get<E>(
        &self,
        key: K,
        compute: impl FnOnce() -> std::result::Result<V, E>,
    ) -> std::result::Result<V, E> {
        if let Some(value) = self.find(&key) {
            return Ok(value);
        }
        let value = compute()?;
        self.keep(key, value.clone());
        Ok(value)
    }

    pub fn get(&self, key: K, compute: impl FnOnce() -> V) -> V {
        let Ok(value) = self.try_get(key, || Ok::<V, Infallible>(compute()));
        value
    }
}

/// A key that has no hash, with the test for two to be the same. A `Cache` compares it with every
/// key that it keeps, so that cache should be small.
pub struct Compared<K>(pub K, pub fn(&K, &K) -> bool);

impl<K> PartialEq for Compared<K> {
    fn eq(&self, other: &Self) -> bool {
        (self.1)(&self.0, &other.0)
    }
}

impl<K> Eq for Compared<K> {}

impl<K> Hash for Compared<K> {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cache_keeps_what_was_used_last_and_no_failure() {
        let cache = Cache::<Compared<u32>, u32, 4>::default();
        let key = |n| Compared(n, |a, b| a % 100 == b % 100);
        assert_eq!(cache.try_get(key(0), || Err(())), Err(()));
        for n in 0..50 {
            assert_eq!(cache.get(key(n), || n), n);
            assert_eq!(cache.find(&key(100)), Some(0));
        }
        assert!(cache.recent.borrow().len() + cache.older.borrow().len() <= 8);
        assert_eq!(cache.find(&key(147)), Some(47));
        assert_eq!(cache.find(&key(30)), None);
    }
}

//! Values computed at first use, by computations that can fail.

use std::cell::OnceCell;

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

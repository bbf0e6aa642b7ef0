//! Arguments for PARI, written as words that `decode` in `c/bridge.c` builds on PARI's stack.

use std::ffi::c_long;

use rug::{Integer, Rational};

use super::object::{Object, View};

#[derive(Clone, Copy)]
enum Tag {
    Integer,
    Fraction,
    Vector,
    Column,
    Matrix,
    Polynomial,
    Object,
}

/// A value that can be passed to PARI.
pub trait Argument {
    fn encode(&self, words: &mut Vec<c_long>);
}

/// A `t_COL`. A plain slice is a `t_VEC`.
pub struct Column<'a, T>(pub &'a [T]);

/// A `t_MAT` with these columns, all of one length. Our rows are PARI's columns.
pub struct Columns<'a, T>(pub &'a [Vec<T>]);

/// A `t_POL` in x, constant term first.
pub struct InX<'a, T>(pub &'a [T]);

/// A `t_POL` in y, which may be a coefficient of a polynomial in x.
pub struct InY<'a, T>(pub &'a [T]);

fn header(words: &mut Vec<c_long>, tag: Tag, size: c_long) {
    words.extend([tag as c_long, size]);
}

fn sequence<T: Argument>(words: &mut Vec<c_long>, tag: Tag, variable: Option<c_long>, items: &[T]) {
    header(words, tag, items.len() as c_long);
    words.extend(variable);
    items.iter().for_each(|item| item.encode(words));
}

impl Argument for Integer {
    fn encode(&self, words: &mut Vec<c_long>) {
        let limbs = self.as_limbs();
        let size = limbs.len() as c_long;
        header(
            words,
            Tag::Integer,
            if self.is_negative() { -size } else { size },
        );
        words.extend(limbs.iter().map(|&limb| limb as c_long));
    }
}

impl Argument for Rational {
    fn encode(&self, words: &mut Vec<c_long>) {
        if self.is_integer() {
            return self.numer().encode(words);
        }
        header(words, Tag::Fraction, 0);
        self.numer().encode(words);
        self.denom().encode(words);
    }
}

macro_rules! machine_integers {
    ($($type:ty),*) => {$(
        impl Argument for $type {
            fn encode(&self, words: &mut Vec<c_long>) {
                Integer::from(*self).encode(words);
            }
        }
    )*};
}
machine_integers!(i64, u32, u64, usize);

impl<T: Argument + ?Sized> Argument for &T {
    fn encode(&self, words: &mut Vec<c_long>) {
        (**self).encode(words);
    }
}

impl<T: Argument> Argument for [T] {
    fn encode(&self, words: &mut Vec<c_long>) {
        sequence(words, Tag::Vector, None, self);
    }
}

impl<T: Argument> Argument for Vec<T> {
    fn encode(&self, words: &mut Vec<c_long>) {
        self.as_slice().encode(words);
    }
}

impl<T: Argument> Argument for Column<'_, T> {
    fn encode(&self, words: &mut Vec<c_long>) {
        sequence(words, Tag::Column, None, self.0);
    }
}

impl<T: Argument> Argument for Columns<'_, T> {
    fn encode(&self, words: &mut Vec<c_long>) {
        header(words, Tag::Matrix, self.0.len() as c_long);
        self.0
            .iter()
            .for_each(|column| Column(column).encode(words));
    }
}

impl<T: Argument> Argument for InX<'_, T> {
    fn encode(&self, words: &mut Vec<c_long>) {
        sequence(words, Tag::Polynomial, Some(0), self.0);
    }
}

impl<T: Argument> Argument for InY<'_, T> {
    fn encode(&self, words: &mut Vec<c_long>) {
        sequence(words, Tag::Polynomial, Some(1), self.0);
    }
}

impl Argument for View<'_> {
    fn encode(&self, words: &mut Vec<c_long>) {
        header(words, Tag::Object, self.address() as c_long);
    }
}

impl Argument for Object {
    fn encode(&self, words: &mut Vec<c_long>) {
        self.view().encode(words);
    }
}

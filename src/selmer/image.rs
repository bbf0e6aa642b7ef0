//! The classes of the points of a variety over K_v, and the one loop that samples them.
//!
//! A theorem gives the number of classes. Each class is open, so a dense sequence of points reaches
//! that number, and no bound on the search is needed.

use std::cell::OnceCell;
use std::rc::Rc;

use rug::Integer;

use super::{LocalGroup, LocalSubgroup, Obstructions};
use crate::abelian::Sparse;
use crate::arith::CommonKernel;
use crate::control;
use crate::error::{Error, Result};
use crate::field::{FieldElement, Place};
use crate::lazy::{Cache, cached};
use crate::local::{Class, Completion, embed};
use crate::scheme::GroupScheme;

/// A local point, and the class of its function modulo n-th powers.
pub struct Sample<P> {
    pub point: P,
    pub class: Class,
}

pub struct LocalImage<P> {
    v: Completion,
    n: u32,
    /// The points that added classes, in the order in which they were found.
    samples: Vec<Sample<P>>,
    /// The characters that vanish on the functions of all points, or for a coset on their quotients.
    annihilator: CommonKernel,
    /// Whether the variety is a torsor with no given origin. The first sample then stands in for one.
    is_coset: bool,
    order: Integer,
    subgroup: OnceCell<LocalSubgroup>,
}

impl<P> LocalImage<P> {
    /// The class of the origin alone, among vectors over Z/n of some width.
    pub fn trivial(v: &Completion, n: u32, width: usize) -> Self {
        Self {
            v: v.clone(),
            n,
            samples: Vec::new(),
            annihilator: CommonKernel::everything(width, n.into()),
            is_coset: false,
            order: 1.into(),
            subgroup: OnceCell::new(),
        }
    }

    /// No class yet, where they will fill a coset and count only modulo some `ignored` ones.
    pub fn empty_coset(v: &Completion, n: u32, width: usize, ignored: &[Class]) -> Self {
        let mut image = Self::trivial(v, n, width);
        (image.is_coset, image.order) = (true, 0.into());
        for class in ignored {
            image.annihilator.cut(class);
        }
        image
    }

    /// Takes samples until they give `wanted` classes. If that number is not known, the samples are
    /// finitely many and meet every class.
    ///
    /// `growth` gives the factor by which a point enlarges the group of classes, and is told the
    /// factor by which it enlarges that of their functions.
    fn sample<I: Iterator<Item = Result<Sample<P>>>>(
        mut self,
        wanted: Option<Integer>,
        samples: impl FnOnce() -> Result<I>,
        mut growth: impl FnMut(&P, u64) -> Result<u64>,
    ) -> Result<Self> {
        if wanted.as_ref() == Some(&self.order) {
            return Ok(self);
        }
        let _stage = control::stage(format!("the local points at {}", self.v.name()?));
        for sample in samples()? {
            control::check()?;
            let (sample, n) = (sample?, u64::from(self.n));
            let mut class = sample.class.clone();
            if let Some(origin) = self.origin() {
                let pairs = class.iter_mut().zip(&origin.class);
                pairs.for_each(|(a, b)| *a = (*a + n - b) % n);
            }
            let order = match self.order.is_zero() {
                true => Integer::from(1),
                false => self.order.clone() * growth(&sample.point, self.annihilator.cut(&class))?,
            };
            if order > self.order {
                self.order = order;
                self.samples.push(sample);
            }
            if wanted.as_ref().is_some_and(|wanted| self.order >= *wanted) {
                break;
            }
        }
        match wanted {
            Some(wanted) if self.order != wanted => Err(Error::internal(
                "the local points have the wrong number of classes",
            )),
            _ => Ok(self),
        }
    }

    /// Samples, where the function of a point determines its class.
    pub fn fill<I: Iterator<Item = Result<Sample<P>>>>(
        self,
        wanted: Option<Integer>,
        samples: impl FnOnce() -> Result<I>,
    ) -> Result<Self> {
        self.sample(wanted, samples, |_, factor| Ok(factor))
    }

    /// Samples, where it does not, so that the classes are counted in the local group of G.
    pub fn fill_in<I: Iterator<Item = Result<Sample<P>>>>(
        self,
        group: &GroupScheme,
        class_of: impl Fn(&LocalGroup, &P) -> Result<Sparse>,
        wanted: Option<Integer>,
        samples: impl FnOnce() -> Result<I>,
    ) -> Result<Self> {
        let (v, n, mut characters) = (self.v.clone(), self.n, None);
        self.sample(wanted, samples, |point, _| {
            let local = LocalGroup::of(group, &v)?;
            let class = embed(&class_of(&local, point)?, local.orders(), n);
            let all = || CommonKernel::everything(class.len(), n.into());
            Ok(characters.get_or_insert_with(all).cut(&class))
        })
    }

    /// For a coset, the point that stands in for an origin.
    fn origin(&self) -> Option<&Sample<P>> {
        self.samples.first().filter(|_| self.is_coset)
    }

    /// The number of classes.
    pub fn order(&self) -> &Integer {
        &self.order
    }

    /// Points whose classes generate.
    pub fn samples(&self) -> &[Sample<P>] {
        &self.samples
    }

    /// The condition on functions with these classes, to be that of a point up to the span of `also`.
    pub fn obstructions(&self, classes: &[Class], also: &[Class]) -> Obstructions {
        let mut annihilator = self.annihilator.clone();
        for class in also {
            annihilator.cut(class);
        }
        let account = match &self.order {
            order if *order == 1 => "the local points have one class".into(),
            order => format!("the local points have {order} classes"),
        };
        Obstructions {
            account: vec![account],
            rows: classes.iter().map(|c| annihilator.values(c)).collect(),
            offset: self
                .origin()
                .map(|origin| annihilator.values(&origin.class)),
        }
    }

    /// The classes as a subgroup of the local group of G.
    pub fn subgroup(
        &self,
        group: &GroupScheme,
        class_of: impl Fn(&LocalGroup, &P) -> Result<Sparse>,
    ) -> Result<LocalSubgroup> {
        let compute = || {
            let local = LocalGroup::of(group, &self.v)?;
            let classes = self.samples.iter().map(|s| class_of(&local, &s.point));
            let classes = classes.collect::<Result<Vec<_>>>()?;
            let subgroup = LocalSubgroup::new(local, &classes)?;
            match subgroup.invariants().iter().product::<Integer>() == self.order {
                true => Ok(subgroup),
                false => Err(Error::internal(
                    "the cocycles and the functions of the local points give different groups",
                )),
            }
        };
        cached(&self.subgroup, compute).cloned()
    }
}

type PlaceKey = (Option<Place>, Option<FieldElement>);

/// What a descent has found at each place of its field, so that it searches there only once.
pub struct ByPlace<T>(Cache<PlaceKey, Rc<T>, 64>);

impl<T> Default for ByPlace<T> {
    fn default() -> Self {
        Self(Cache::default())
    }
}

impl<T> ByPlace<T> {
    pub fn get(&self, v: &Completion, compute: impl FnOnce() -> Result<T>) -> Result<Rc<T>> {
        let key = (v.prime().cloned(), v.marker().cloned());
        self.0.try_get(key, || compute().map(Rc::new))
    }
}

//! The image of E'(K_v) in H^1(K_v, G), and the condition that it puts on global classes.

use std::cell::OnceCell;

use rug::Integer;

use super::samples::Samples;
use crate::arith::CommonKernel;
use crate::cohomology::Torsor;
use crate::control;
use crate::curves::elliptic::Descent;
use crate::error::{Error, Result};
use crate::field::{Factored, FieldElement, FieldPolynomial, Place};
use crate::lazy::cached;
use crate::local::{Class, Completion, Kind, PowerClasses, divisible_depth};
use crate::selmer::{LocalCondition, splits};

/// The two opposite local points with one x, and the class of the descent function at one of them.
struct Pair {
    x: FieldElement,
    class: Class,
}

fn is_zero(class: &[u64]) -> bool {
    class.iter().all(|&c| c == 0)
}

struct Image {
    /// The characters that vanish on the functions of all local points.
    annihilator: CommonKernel,
    /// If the function is not faithful: one for each class and its inverse, but the trivial class.
    pairs: Vec<Pair>,
    size: Integer,
}

pub struct LocalImage<'a> {
    descent: &'a Descent,
    v: &'a Completion,
    classes: OnceCell<PowerClasses>,
    image: OnceCell<Image>,
}

impl<'a> LocalImage<'a> {
    pub fn new(descent: &'a Descent, v: &'a Completion) -> Self {
        Self {
            descent,
            v,
            classes: OnceCell::new(),
            image: OnceCell::new(),
        }
    }

    fn classes(&self) -> Result<&PowerClasses> {
        let Descent { kernel, n, .. } = self.descent;
        cached(&self.classes, || {
            PowerClasses::new(self.v, kernel.dual_points.structure(), *n)
        })
    }

    /// The index of the image of E(K_v) in E'(K_v) at a finite place.
    pub(super) fn index(&self, place: &Place) -> Result<Integer> {
        let Descent {
            isogeny,
            kernel,
            integers,
            ..
        } = self.descent;
        let points = self.v.count_points(kernel.points.structure())?;
        let index = isogeny.local_quotient(integers, place)? * points;
        match index.is_integer() {
            true => Ok(index.into_numer_denom().0),
            false => Err(Error::internal("the size of a local image is no integer")),
        }
    }

    /// The pair above x, if there is one over K_v that is neither in G* nor of order 2.
    fn pair(&self, x: FieldElement) -> Result<Option<Pair>> {
        let Descent { isogeny, n, .. } = self.descent;
        let square = isogeny.target().cubic().0.evaluate(&x);
        if self.descent.is_special(&x)? {
            return Ok(None);
        }
        let Kind::Finite(place) = &self.v.kind else {
            // For an even n, f(P) f(-P) is positive, so their mean has their sign: Y may be left out.
            let class = self
                .classes()?
                .of_approximations(self.descent.functions_at(&x, &x.field().zero()), 0)?;
            return Ok(class.map(|class| Pair { x, class }));
        };
        let mut digits = if *n == 2 {
            0
        } else {
            1 + divisible_depth(place, *n) as u32
        };
        while let Some((y, k)) = self.v.square_root(place, &square, digits)? {
            if let Some(class) = self
                .classes()?
                .of_approximations(self.descent.functions_at(&x, &y), k)?
            {
                return Ok(Some(Pair { x, class }));
            }
            digits = 2 * digits + 1;
        }
        Ok(None)
    }

    /// Whether the isogeny reaches a local point whose x is a root of f, where all roots belong to
    /// local points. `None` in the finitely many cases where the fibre's x are not distinct.
    fn reaches(&self, f: &FieldPolynomial) -> Result<Option<bool>> {
        self.v
            .has_root(&self.descent.isogeny.abscissa()?.pull_back(f))
    }

    fn opposite(&self, class: &Class) -> Class {
        let n = u64::from(self.descent.n);
        class.iter().map(|c| (n - c) % n).collect()
    }

    /// The pairs that have a point with this class of the function.
    fn matching<'p>(&self, pairs: &'p [Pair], class: &'p Class) -> impl Iterator<Item = &'p Pair> {
        let opposite = self.opposite(class);
        pairs
            .iter()
            .filter(move |pair| pair.class == *class || pair.class == opposite)
    }

    /// How many classes a pair adds to the trivial one and those of others: 0, 1 or 2. `None` if its
    /// position is special. With `distinct`, it is known that the function tells the classes apart.
    fn new_classes(
        &self,
        known: &[Pair],
        Pair { x, class }: &Pair,
        distinct: bool,
    ) -> Result<Option<u32>> {
        let cubic = self.descent.isogeny.target().cubic();
        let reaches = |f: FieldPolynomial| {
            if distinct {
                Ok(Some(true))
            } else {
                self.reaches(&f)
            }
        };
        if self.matching(known, class).any(|other| other.x == *x) {
            return Ok(Some(0));
        }
        let differences = self
            .matching(known, class)
            .map(|other| cubic.sum_and_difference(x, &other.x));
        for difference in is_zero(class)
            .then(|| FieldPolynomial::linear(x))
            .into_iter()
            .chain(differences)
        {
            match reaches(difference)? {
                Some(false) => {}
                answer => return Ok(answer.map(|_| 0)),
            }
        }
        if *class != self.opposite(class) {
            return Ok(Some(2));
        }
        Ok(reaches(cubic.double(x))?.map(|is_own_inverse| if is_own_inverse { 1 } else { 2 }))
    }

    /// Searches until the image has its known size. Every class is open, and the samples are dense.
    /// At a real place the origin's component is divisible, and one point of the other is enough.
    fn search(&self) -> Result<Image> {
        let (curve, n) = (self.descent.isogeny.target(), self.descent.n);
        let wanted = self.v.prime().map(|place| self.index(place)).transpose()?;
        let annihilator = CommonKernel::everything(self.classes()?.width(), n.into());
        let mut image = Image {
            annihilator,
            pairs: Vec::new(),
            size: 1.into(),
        };
        if wanted == Some(1.into()) {
            return Ok(image);
        }
        let Some(mut samples) = Samples::new(self.v, curve, n)? else {
            return Ok(image);
        };
        let _stage = control::stage(format!("the local points at {}", self.v.name()?));
        let (faithful, mut span) = (self.descent.function_is_faithful(), Integer::from(1));
        loop {
            let Some(pair) = self.pair(samples.next(self.v, curve.cubic())?)? else {
                continue;
            };
            if faithful {
                span *= image.annihilator.cut(&pair.class);
                image.size.clone_from(&span);
            } else {
                let distinct = wanted.as_ref() == Some(&span);
                let Some(added) = self.new_classes(&image.pairs, &pair, distinct)? else {
                    continue;
                };
                span *= image.annihilator.cut(&pair.class);
                image.size += added;
                image.pairs.extend((added > 0).then_some(pair));
            }
            match &wanted {
                Some(wanted) if image.size > *wanted || span > *wanted => {
                    return Err(Error::internal("a local image is too large"));
                }
                Some(wanted) if image.size < *wanted => {}
                _ => return Ok(image),
            }
        }
    }

    fn image(&self) -> Result<&Image> {
        cached(&self.image, || self.search())
    }
}

impl LocalCondition for LocalImage<'_> {
    fn name(&self) -> Result<String> {
        self.v.name()
    }

    fn describe(&self) -> Result<String> {
        Ok(match &self.image()?.size {
            size if *size == 1 => "the local points have one class".into(),
            size => format!("the local points have {size} classes"),
        })
    }

    fn obstructions(&self, functions: &[Factored]) -> Result<Vec<Class>> {
        let (classes, annihilator) = (
            self.classes()?.of_functions(functions)?,
            &self.image()?.annihilator,
        );
        Ok(classes
            .iter()
            .map(|class| annihilator.values(class))
            .collect())
    }

    fn holds_for(&self, torsor: &Torsor) -> Result<bool> {
        let function = [torsor.descent_pair()?.function];
        if self.descent.function_is_faithful() {
            return Ok(is_zero(&self.obstructions(&function)?[0]));
        }
        let class = self.classes()?.of_functions(&function)?.swap_remove(0);
        if is_zero(&class) && splits(self.v, torsor, None)? {
            return Ok(true);
        }
        for pair in self.matching(&self.image()?.pairs, &class) {
            if splits(self.v, torsor, Some(&self.descent.cocycle_at(&pair.x)?))? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

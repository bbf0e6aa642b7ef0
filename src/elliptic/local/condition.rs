//! The image of E'(K_v) in H^1(K_v, G), and the condition that it puts on global classes.

use std::cell::OnceCell;

use rug::ops::Pow;
use rug::{Integer, Rational};

use super::classes::{PowerClasses, count_points, divisible_depth};
use super::field::{Kind, LocalField};
use super::samples::Samples;
use super::splitting::{PointCocycle, splits};
use crate::abelian::{LinearMap, Sparse, Subquotient};
use crate::cohomology::Torsor;
use crate::control;
use crate::elliptic::reduction::valuation;
use crate::elliptic::{Descent, FieldPolynomial};
use crate::error::{Error, Result};
use crate::lazy::cached;
use crate::order::{Factored, FieldElement, Place};

/// The two opposite local points with one x, and the class of the descent function at one of them.
struct Pair {
    x: FieldElement,
    class: Sparse,
}

struct Image {
    /// (L (x) K_v)* modulo n-th powers and the functions of local points.
    quotient: Subquotient,
    /// Generators of the image. If the function is not faithful: one for each class and its inverse.
    pairs: Vec<Pair>,
    size: Integer,
}

pub struct LocalCondition<'a> {
    descent: &'a Descent,
    v: &'a LocalField,
    classes: PowerClasses,
    image: OnceCell<Image>,
}

impl<'a> LocalCondition<'a> {
    pub fn new(descent: &'a Descent, v: &'a LocalField) -> Result<Self> {
        let classes = PowerClasses::new(v, descent.kernel.dual_points.structure(), descent.n)?;
        Ok(Self {
            descent,
            v,
            classes,
            image: OnceCell::new(),
        })
    }

    /// The index of the image of E(K_v) in E'(K_v) at a finite place: the order of G(K_v), times the
    /// ratio of the Tamagawa numbers, over the absolute value of the isogeny on minimal differentials.
    fn index(&self, place: &Place) -> Result<Integer> {
        let Descent {
            isogeny,
            kernel,
            integers,
            ..
        } = self.descent;
        let mut index = Rational::from(count_points(self.v, kernel.points.structure())?);
        let mut order = valuation(
            integers,
            place,
            &self.v.field().rational(isogeny.multiplier().clone()),
        )?;
        if isogeny.as_multiplication().is_none() {
            let (source, target) = (
                isogeny.source().reduction(place)?,
                isogeny.target().reduction(place)?,
            );
            index *= Rational::from((target.tamagawa_number, source.tamagawa_number));
            order += target.scaling - source.scaling;
        }
        index *= Rational::from(place.norm()).pow(order as i32);
        match index.is_integer() {
            true => Ok(index.into_numer_denom().0),
            false => Err(Error::internal("the size of a local image is no integer")),
        }
    }

    /// The pair above x, if there is one over K_v that is neither in G* nor of order 2.
    fn pair(&self, x: FieldElement) -> Result<Option<Pair>> {
        let Descent {
            isogeny,
            functions,
            n,
            ..
        } = self.descent;
        let square = isogeny.target().cubic().0.evaluate(&x);
        if square.is_zero() || isogeny.dual()?.kernel_polynomial().evaluate(&x).is_zero() {
            return Ok(None);
        }
        let Kind::Finite(place) = &self.v.kind else {
            // For an even n, f(P) f(-P) is positive, so their mean has their sign: Y may be left out.
            let class = self.classes.of_point(functions, &x, &x.field().zero(), 0)?;
            return Ok(class.map(|class| Pair { x, class }));
        };
        let mut digits = if *n == 2 {
            0
        } else {
            1 + divisible_depth(place, *n) as u32
        };
        while let Some((y, k)) = self.v.square_root(place, &square, digits)? {
            if let Some(class) = self.classes.of_point(functions, &x, &y, k)? {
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

    fn opposite(&self, class: &Sparse) -> Sparse {
        (-class).reduce(self.classes.orders())
    }

    /// The pairs that have a point with this class of the function.
    fn matching<'p>(&self, pairs: &'p [Pair], class: &'p Sparse) -> impl Iterator<Item = &'p Pair> {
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
        for difference in class
            .is_zero()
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
        let _stage = control::stage(format!("the local points at {}", self.v.name()?));
        let (curve, orders) = (self.descent.isogeny.target(), self.classes.orders());
        let wanted = self.v.prime().map(|place| self.index(place)).transpose()?;
        let mut image = Image {
            quotient: Subquotient::quotient(orders, &[])?,
            pairs: Vec::new(),
            size: 1.into(),
        };
        if wanted == Some(1.into()) {
            return Ok(image);
        }
        let Some(mut samples) = Samples::new(self.v, curve, self.descent.n)? else {
            return Ok(image);
        };
        let (everything, mut span): (Integer, _) = (orders.iter().product(), Integer::from(1));
        loop {
            let Some(pair) = self.pair(samples.next(self.v, curve.cubic())?)? else {
                continue;
            };
            let widens = !image
                .quotient
                .log(&pair.class)?
                .is_some_and(|log| log.is_zero());
            let added = match self.descent.function_is_faithful() {
                true => Some(u32::from(widens)),
                false => self.new_classes(&image.pairs, &pair, wanted.as_ref() == Some(&span))?,
            };
            let Some(added) = added else { continue };
            image.pairs.extend((added > 0).then_some(pair));
            if widens {
                let classes: Vec<Sparse> =
                    image.pairs.iter().map(|pair| pair.class.clone()).collect();
                image.quotient = Subquotient::quotient(orders, &classes)?;
                span = &everything / image.quotient.invariants().iter().product::<Integer>();
            }
            image.size = if self.descent.function_is_faithful() {
                span.clone()
            } else {
                image.size + added
            };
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

    /// The number of classes of local points, if a search has needed it.
    pub fn size(&self) -> Option<&Integer> {
        self.image.get().map(|image| &image.size)
    }

    /// A map on the group with these generators and orders, whose kernel is the functions that agree
    /// with that of a local point, modulo n-th powers.
    pub fn obstruction(&self, functions: &[Factored], orders: &[Integer]) -> Result<LinearMap> {
        let (source, mut rows) = (orders.to_vec(), self.classes.of_functions(functions)?);
        if rows.iter().all(Sparse::is_zero) {
            return Ok(LinearMap {
                source,
                target: Vec::new(),
                rows,
            });
        }
        let quotient = &self.image()?.quotient;
        for row in &mut rows {
            *row = quotient
                .log(row)?
                .ok_or_else(|| Error::internal("a quotient misses an element"))?;
        }
        Ok(LinearMap {
            source,
            target: quotient.invariants().to_vec(),
            rows,
        })
    }

    /// Whether a torsor under the descent's own group scheme is the class of a local point.
    pub fn holds_for(&self, torsor: &Torsor) -> Result<bool> {
        let function = [torsor.descent_pair()?.function];
        if self.descent.function_is_faithful() {
            return Ok(self.obstruction(&function, &[self.descent.n.into()])?.rows[0].is_zero());
        }
        let class = self.classes.of_functions(&function)?.swap_remove(0);
        if class.is_zero() && splits(self.v, torsor, None)? {
            return Ok(true);
        }
        for pair in self.matching(&self.image()?.pairs, &class) {
            if splits(
                self.v,
                torsor,
                Some(&PointCocycle::new(self.descent, &pair.x)?),
            )? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

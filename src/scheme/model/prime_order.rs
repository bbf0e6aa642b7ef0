//! Group schemes of prime order p, after Tate and Oort.
//!
//! The generic fibre is a character of the Galois group with values in F_p*. At a place v above p,
//! a model is x^p = a x for a divisor a of p, where F_p* acts on x by the Teichmüller character.
//! So inertia acts by the v(a)-th power of the fundamental character, and each v(a) from 0 to v(p)
//! that fits gives one model.

use rug::Integer;

use super::hopf_orders::{Builder, Model, require_normal};
use crate::arith::integer::is_prime;
use crate::arith::modular;
use crate::error::{Error, Result};
use crate::field::{
    AlgebraMap, AlgebraPlace, Element, EtaleAlgebra, FieldElement, Integers, Point,
};
use crate::order::{Ideal, Order};
use crate::scheme::galois::GaloisAction;
use crate::scheme::{GroupScheme, SchemeName, Spelling, sum};

/// A character, by the cyclic field that it cuts out.
pub struct Character {
    p: u64,
    structure: AlgebraMap,
    /// The powers of a generator of the Galois group, at which the character has the least positive
    /// logarithm.
    automorphisms: Vec<AlgebraMap>,
}

fn vanishes(place: &AlgebraPlace, a: &FieldElement) -> Result<bool> {
    Ok(place.valuation(a)?.is_none_or(|v| v > 0))
}

impl Character {
    /// From a torsor under F_p* over a field, with the action of the least primitive root.
    pub fn new(p: u64, structure: &AlgebraMap, action: &AlgebraMap) -> Result<Self> {
        let point = structure.points()[0].clone();
        let field = EtaleAlgebra::new(vec![point.embedding.target().clone()]);
        let degree = point.embedding.degree();
        // This power of the action is the first to keep a component in its place.
        let mut moved: Point = action.points()[0].clone();
        for _ in 1..(p as usize - 1) / degree {
            moved = action.restrict(&moved)?;
        }
        if moved.component != 0 {
            return Err(Error::internal("a torsor is not transitive on its fields"));
        }
        let generator = AlgebraMap::new(&field, &field, vec![moved]);
        let mut automorphisms = vec![AlgebraMap::identity(&field)];
        for i in 1..degree {
            automorphisms.push(automorphisms[i - 1].then(&generator)?);
        }
        Ok(Self {
            p,
            structure: AlgebraMap::new(structure.source(), &field, vec![point]),
            automorphisms,
        })
    }

    /// The element of F_p* with this logarithm.
    pub fn power(p: u64, logarithm: u64) -> Result<u64> {
        Ok(modular::pow(
            modular::root_of_unity(p as u32 - 1, p)?,
            logarithm,
            p,
        ))
    }

    fn logarithm(&self, automorphism: usize) -> u64 {
        (self.p - 1) / self.automorphisms.len() as u64 * automorphism as u64
    }

    fn above(&self, place: &AlgebraPlace) -> Result<AlgebraPlace> {
        let above = place.extensions(&self.structure)?.pop();
        above.ok_or_else(|| Error::internal("a place does not extend"))
    }

    /// The logarithm of the value on Frobenius, at an unramified place.
    pub fn frobenius(&self, place: &AlgebraPlace) -> Result<u64> {
        let (above, field) = (self.above(place)?, self.structure.target());
        // Only an automorphism that fixes the place keeps this generator of its residue field a unit.
        let [generator, _] = above.local_generator_candidates()?;
        let power = generator.pow(&place.norm())?;
        let generator = field.element(vec![generator]);
        for (i, automorphism) in self.automorphisms.iter().enumerate() {
            let image = automorphism.apply(&generator);
            if vanishes(&above, &(&image.parts()[0] - &power))? {
                return Ok(self.logarithm(i));
            }
        }
        Err(Error::internal("no automorphism is Frobenius"))
    }

    /// The power of the fundamental character that this is on inertia, at a place above p.
    pub fn inertia(&self, place: &AlgebraPlace) -> Result<u64> {
        let above = self.above(place)?;
        let (e, degree) = (
            above.ramification() / place.ramification(),
            self.automorphisms.len(),
        );
        let (generator, [_, uniformiser]) = (degree / e % degree, above.generators());
        if e == 1 {
            return Ok(0);
        }
        let tame = &self.automorphisms[generator].apply(&uniformiser) * &uniformiser.inverse()?;
        let value = Self::power(self.p, self.logarithm(generator))?;
        let (value, mut power) = (tame.algebra().rational(value.into()), tame.clone());
        for k in 1..e as u64 {
            if vanishes(&above, &(&power - &value).parts()[0])? {
                return Ok(k * (self.p - 1) / e as u64);
            }
            power = &power * &tame;
        }
        Err(Error::internal(
            "a tame character is no power of the fundamental one",
        ))
    }

    /// A small generator of the field over K.
    fn root(&self) -> Result<Element> {
        let field = self.structure.target();
        let integers = Integers::of(&field.fields()[0])?.basis().into_iter();
        let mut candidates = [field.fields()[0].zero()].into_iter().chain(integers);
        let moves = |a: &FieldElement| {
            let a = field.element(vec![a.clone()]);
            self.automorphisms[1..].iter().all(|s| s.apply(&a) != a)
        };
        let root = candidates
            .find(moves)
            .map_or_else(|| field.fields()[0].generator(), Ok);
        Ok(field.element(vec![root?]))
    }

    /// The character as an action on Z/p.
    pub fn action(&self) -> Result<GaloisAction> {
        let generator = 1 % self.automorphisms.len();
        let value = Self::power(self.p, self.logarithm(generator))?;
        let generators = vec![(
            self.automorphisms[generator].clone(),
            vec![vec![value.into()]],
        )];
        GaloisAction::new(
            &self.structure,
            &self.root()?,
            &[self.p as usize],
            generators,
        )
    }

    /// The twist of Z/p away from p, and its model in which a has these valuations above p.
    ///
    /// Its ring holds p times the maximal order. So the Teichmüller character is needed only modulo
    /// p, to project the functions of the right size onto the multiples of x.
    pub fn model(
        &self,
        action: &GaloisAction,
        base: &Order,
        valuations: &[(AlgebraPlace, usize)],
        scalars: &Spelling,
    ) -> Result<(GroupScheme, Model)> {
        let integers = Order::maximal(self.structure.target());
        let mut ideal = integers.as_ideal()?;
        for (place, n) in valuations {
            for above in place.extensions(&self.structure)? {
                let size =
                    n * (above.ramification() / place.ramification()) / (self.p as usize - 1);
                ideal = ideal.mul(&integers.ideal(&above.generators())?.pow(&size.into())?)?;
            }
        }
        let away = base.invert(&base.algebra().rational(self.p.into()))?;
        let module = action.twist()?;
        let group = module.etale_model(&away)?;
        let coordinate = |y: &Element| {
            let term = |m: usize| Ok(module.trace(m, y)?.scale(&m.into()));
            sum(group.algebra(), (1..self.p as usize).map(term))
        };
        let coordinates: Vec<_> = ideal
            .basis()?
            .iter()
            .map(coordinate)
            .collect::<Result<_>>()?;
        let builder = Builder::new(&group, base, scalars)?;
        let lattices = &builder.lattices;
        let floor = lattices
            .maximal
            .scale(&self.p.into())
            .sum(&lattices.constants()?)?;
        let name = SchemeName::OfOrder(group.order());
        let model = builder.model(&lattices.adjoin(&floor, &coordinates)?, &name)?;
        Ok((group, model))
    }
}

impl GroupScheme {
    /// The ideals (a) and (b) of a group scheme of prime order p. The dual has them exchanged.
    pub(crate) fn tate_oort_ideals(&self) -> Result<[Ideal; 2]> {
        let (p, base) = (Integer::from(self.order()), self.base());
        if !is_prime(&p)? {
            return Err(Error::undefined(format!(
                "the ideals of Tate and Oort need a prime order, and {} has order {p}",
                self.name()
            )));
        }
        require_normal(base, "the classification of Tate and Oort")?;
        let a = self.identity_ideal()?;
        let b = base
            .ideal(&[base.algebra().rational(p.into())])?
            .quotient(&a)?;
        Ok([a, b])
    }

    /// The scalars c for which c at the identity, and 0 elsewhere, is a function on G. On
    /// x^p = a x they are the multiples of a.
    pub(in crate::scheme) fn identity_ideal(&self) -> Result<Ideal> {
        let (scalars, identity) = (self.base().algebra(), self.identity()?);
        let at_identity = |c: &Element| {
            let function = identity.preimage(c)?;
            function.ok_or_else(|| Error::internal("the counit is not onto"))
        };
        let functions: Vec<_> = scalars
            .basis()
            .iter()
            .map(at_identity)
            .collect::<Result<_>>()?;
        let injection = crate::scheme::linear::coordinates(self.algebra(), &functions);
        let rows = self.ring().as_ideal()?.preimage(&injection)?;
        let order = scalars.rational(Integer::from(self.order()).into());
        let generators = rows.iter().map(|v| scalars.from_coordinates(v));
        self.base()
            .ideal(&Vec::from_iter(generators.chain([order])))
    }
}

//! The 2-torsion of the Jacobian as an étale group scheme, which the Weil pairing makes its own dual.

use std::rc::Rc;

use rug::Rational;

use super::HyperellipticCurve;
use super::resolvent::Resolvent;
use super::signs::Signs;
use crate::arith::Matrix;
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, Element, Embedding, FieldElement, FieldPolynomial, Point};
use crate::local::LocalPoint;
use crate::order::Order;
use crate::scheme::{
    FiniteGroup, FiniteScheme, GenericBasis, GroupScheme, Law, LinearFunction, SchemeName,
};
use crate::{control, limits};

/// The points of J[2], in terms of the branch points of a curve.
pub struct Labelling {
    pub curve: HyperellipticCurve,
    /// One for each field of the scheme.
    pub points: Vec<Signs>,
    /// The moments of a function phi such that the trace of e phi is never 0.
    pub moments: Vec<FieldElement>,
}

impl Labelling {
    pub fn at(&self, point: &Point) -> Result<Signs> {
        self.points[point.component].map(&point.embedding)
    }
}

/// The generic fibre.
struct Fibre {
    labelling: Rc<Labelling>,
    structure: AlgebraMap,
    /// The powers of the coordinate z^2.
    basis: GenericBasis,
    /// For each field, the minimal polynomial of the coordinate, and the generators in terms of that.
    fields: Vec<(FieldPolynomial, Vec<FieldPolynomial>)>,
}

impl Fibre {
    fn new(curve: &HyperellipticCurve) -> Result<Self> {
        let (branch, field) = (curve.branch()?, curve.field());
        let Resolvent {
            phi,
            polynomial,
            signs,
        } = Resolvent::new(branch)?;
        let coefficients = polynomial.coefficients().iter();
        let coefficients: Vec<_> = coefficients
            .map(|c| branch.base().element(vec![c.clone()]))
            .collect();
        let (structure, coordinate) = branch.base().extend(&coefficients)?;
        let basis = GenericBasis::powers(&structure, &coordinate);
        let (mut points, mut fields) = (Vec::new(), Vec::new());
        for (i, (point, x)) in structure
            .points()
            .iter()
            .zip(coordinate.parts())
            .enumerate()
        {
            control::check()?;
            let (base, factor) = (
                &point.embedding,
                polynomial
                    .derivative()
                    .evaluate_in(&point.embedding, x)
                    .inverse()?,
            );
            let multiple = signs
                .iter()
                .map(|f| &f.evaluate_in(base, x) * &factor)
                .collect();
            points.push(Signs::new(
                branch,
                base,
                FieldPolynomial::new(x.field(), multiple),
            )?);
            let minimal = base.characteristic_polynomial(x)?;
            let express = |a| {
                let terms = basis.coefficients(&structure.target().supported_at(i, a))?;
                let terms = terms.iter().map(|c| c.parts()[0].clone()).collect();
                Ok(FieldPolynomial::new(field, terms).div_rem(&minimal)?.1)
            };
            let generators = x
                .field()
                .generators()
                .into_iter()
                .map(express)
                .collect::<Result<_>>()?;
            fields.push((minimal, generators));
        }
        let labelling = Rc::new(Labelling {
            curve: curve.clone(),
            points,
            moments: branch.moments(&phi)?,
        });
        Ok(Self {
            labelling,
            structure,
            basis,
            fields,
        })
    }

    fn add(&self, g: &Point, h: &Point) -> Result<Point> {
        let labelling = &self.labelling;
        let sum = labelling
            .at(g)?
            .mul(labelling.curve.branch()?, &labelling.at(h)?)?;
        let x = sum.squared_trace(&labelling.moments);
        // The last field is the dearest to test, and needs no test.
        let (last, value) = (self.fields.len() - 1, |f: &FieldPolynomial| {
            f.evaluate_in(&sum.base, &x)
        });
        let component = (0..last)
            .find(|&i| value(&self.fields[i].0).is_zero())
            .unwrap_or(last);
        let images = self.fields[component].1.iter().map(value).collect();
        let embedding = Embedding::new(
            &self.structure.target().fields()[component],
            x.field(),
            images,
        );
        Ok(Point {
            component,
            embedding,
        })
    }
}

/// The Fourier transform of the Weil pairing, from functions to their densities.
fn density(group: &GroupScheme, labelling: &Labelling) -> Result<LinearFunction> {
    let _stage = control::stage("the Weil pairing");
    let (square, algebra) = (group.square()?, group.algebra());
    let value = |(g, h): (&Point, _)| {
        let sign = labelling
            .at(g)?
            .pairing(labelling.curve.branch()?, &labelling.at(h)?)?;
        Ok(g.embedding
            .target()
            .rational(Rational::from((sign, group.order()))))
    };
    let values = square
        .left()
        .points()
        .iter()
        .zip(square.right().points())
        .map(value);
    let kernel = square.algebra().element(values.collect::<Result<_>>()?);
    let row = |c: &Element| {
        Ok(square
            .left()
            .trace(&(&kernel * &square.right().apply(c)))?
            .coordinates())
    };
    let rows = algebra
        .basis()
        .iter()
        .map(row)
        .collect::<Result<Vec<_>>>()?;
    Ok(LinearFunction::new(
        algebra,
        algebra,
        Matrix::from_rows(&rows, rows.len()),
    ))
}

/// J[2] over a normal ring that lacks 2 and the bad primes.
pub fn two_torsion(
    curve: &HyperellipticCurve,
    base: &Order,
) -> Result<(GroupScheme, Rc<Labelling>)> {
    let (rank, limit) = (2 * curve.genus(), limits::GROUP_ORDER);
    if rank > limit.ilog2() as usize {
        return Err(Error::limit(format!(
            "J[2] has order 2^{rank}, and the limit on the order of a group scheme is {limit}"
        )));
    }
    let _stage = control::stage("the fields of J[2]");
    let fibre = Fibre::new(curve)?;
    let (labelling, basis) = (fibre.labelling.clone(), fibre.basis.clone());
    let ring = base.extend_locally(&fibre.structure, &[])?;
    let scheme = FiniteScheme::new(base.clone(), ring, fibre.structure.clone())?;
    let (labels, coordinate) = (labelling.clone(), basis.elements()[1].clone());
    let local_law = move |g: &LocalPoint, h: &LocalPoint| {
        let points = [g, h].map(|point| (&labels.points[point.component()], point));
        let value = Signs::local_squared_trace(labels.curve.branch()?, points, &labels.moments)?;
        Ok(vec![(coordinate.clone(), value)])
    };
    let law = Law::Points(Box::new(move |g, h| fibre.add(g, h)));
    let group = GroupScheme::new(scheme, law, &SchemeName::Torsion('J', 2), move || {
        Ok(basis.clone())
    })?
    .with_local_law(local_law)
    .with_geometric_groups(vec![FiniteGroup::abelian(&vec![2; rank])?]);
    let (own, labels) = (group.clone(), labelling.clone());
    Ok((
        group
            .clone()
            .with_dual(&group, move || density(&own, &labels)),
        labelling,
    ))
}

impl Labelling {
    /// For y^2 = a x^4 + b x^3 + c x^2 + d x + e, the same points on the Jacobian's Weierstrass model.
    /// The roots of its cubic are the -a (theta_1 theta_2 + theta_3 theta_4).
    pub fn on_cubic(&self, cubic: &HyperellipticCurve) -> Result<Self> {
        let (own, branch) = (self.curve.branch()?, cubic.branch()?);
        let [_, _, c, b, a] = [0, 1, 2, 3, 4].map(|i| self.curve.square().coefficient(i));
        let (moments, quarter) = (own.moments(&own.theta)?, Rational::from((1, 4)));
        let constant = &(&b * &b).div(&a)?.scale(&quarter) - &c;
        let label = |signs: &Signs| {
            let base = &signs.base;
            if signs.sum(own)? != 0 {
                return Ok(Signs::origin(base));
            }
            let root = &base.apply(&constant)
                - &(&base.apply(&a) * &signs.squared_trace(&moments)).scale(&quarter);
            // The signs are negative at that root and at infinity, which are rational.
            let polynomial = branch.polynomial.map(base);
            let infinity = -&polynomial.divide(&cubic.square().map(base))?.coefficient(0);
            let mut multiple = FieldPolynomial::constant(&base.target().one());
            for x in [root, infinity] {
                let others = polynomial.divide(&FieldPolynomial::linear(&x))?;
                multiple = &multiple - &others.times(&others.evaluate(&x).inverse()?).scale(2);
            }
            Signs::new(branch, base, multiple)
        };
        Ok(Self {
            curve: cubic.clone(),
            points: self.points.iter().map(label).collect::<Result<_>>()?,
            moments: branch.moments(&branch.infinite)?,
        })
    }
}

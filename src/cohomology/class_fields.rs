//! The structure of H^1(R, G) for an étale G, by class field theory.
//!
//! Let F split G, with a Galois group of order prime to the exponent n. Restriction to F is then an
//! isomorphism to the homomorphisms from a ray class group of F to G that commute with that group.

use rug::Integer;

use crate::abelian::{LinearMap, Provenance, Sparse, Step, Subquotient};
use crate::arith::modular::gcd;
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, Embedding, EtaleAlgebra, Integers, Point, SIntegers};
use crate::routes;
use crate::scheme::galois::{Cosets, FramedModule, Functor, GaloisModule, Representation};

/// Past this degree over the base, the splitting field is not worth building.
const SPLITTING_DEGREE: usize = 48;

/// The automorphisms over K of a splitting field, with the action of each on the module.
type Action = (Embedding, Vec<Embedding>, Representation);

/// `None` if the Galois group is large, or its order may not be prime to the exponent.
fn galois_action(module: &FramedModule) -> Result<Option<Action>> {
    let (frame, group) = (&module.frame, &module.group);
    let images = (0..group.rank()).map(|i| frame.images(&module.permutations, group.basis(i)));
    let images = Vec::from_iter(images);
    let matrix = |g: usize| Vec::from_iter(images.iter().map(|m| group.coordinates(m[g])));
    let (cosets, matrices) = Cosets::of_images((0..frame.order()).map(matrix));
    if cosets.count > SPLITTING_DEGREE || gcd(cosets.count as u64, group.exponent().into()) > 1 {
        return Ok(None);
    }
    let points = frame.algebra(&cosets)?;
    let first = &points.residues()[0];
    let structure = points.structure().points()[first.component]
        .embedding
        .clone();
    let (field, generator) = (structure.target(), structure.target().generator()?);
    let (mut automorphisms, mut action) =
        (Vec::new(), Representation::trivial(&group.invariants(), 0));
    for root in structure
        .characteristic_polynomial(&generator)?
        .map(&structure)
        .roots()?
    {
        // At the first point, the image of the generator has its value at the image of that point.
        let mut conjugates = points.residues().iter().zip(&matrices);
        let conjugate = conjugates.find(|(point, _)| {
            point.component == first.component
                && point.point.evaluate(&generator) == first.point.evaluate(&root)
        });
        let (_, matrix) =
            conjugate.ok_or_else(|| Error::internal("an automorphism moves no point"))?;
        action.matrices.push(matrix.clone());
        automorphisms.push(Embedding::from_generator(field, root)?);
    }
    if automorphisms.len() != structure.degree() {
        return Err(Error::internal("a splitting field is not normal"));
    }
    Ok(Some((structure, automorphisms, action)))
}

/// The invariants of the elements that every matrix fixes.
fn fixed_part(module: &Representation) -> Result<Vec<Integer>> {
    let (orders, rank) = (module.invariants(), module.rank());
    let row = |i: usize| {
        let entries = module.matrices.iter().enumerate().flat_map(|(s, matrix)| {
            let image = matrix[i].iter().map(|&c| Integer::from(c)).enumerate();
            image
                .chain([(i, (-1).into())])
                .map(move |(j, c)| (s * rank + j, c))
        });
        Sparse::from_iter(entries)
    };
    let differences = LinearMap {
        source: orders.clone(),
        target: vec![orders.clone(); module.matrices.len()].concat(),
        rows: (0..rank).map(row).collect(),
    };
    Ok(Subquotient::new(&orders, &differences.kernel()?, &[])?
        .invariants()
        .to_vec())
}

/// The invariants and their account, where the route applies and pays. The base is a normal domain.
pub fn by_class_fields(module: &GaloisModule) -> Result<Option<(Vec<Integer>, Provenance)>> {
    let (base, n, degrees) = (module.base(), module.exponent()?, module.degrees()?);
    if degrees.iter().any(|&d| gcd(d as u64, n.into()) > 1) || !module.is_etale()? {
        return Ok(None);
    }
    let largest =
        |degrees: Vec<usize>| degrees.into_iter().fold(1, usize::max) * base.algebra().dimension();
    if !routes::class_fields(largest(module.dual()?.degrees()?), largest(degrees)) {
        return Ok(None);
    }
    let Some((structure, automorphisms, action)) = galois_action(&*module.framed()?)? else {
        routes::give_up("class_fields");
        return Ok(None);
    };
    let field = EtaleAlgebra::new(vec![structure.target().clone()]);
    let point = Point {
        component: 0,
        embedding: structure.clone(),
    };
    let ring = base.extend_locally(&AlgebraMap::new(base.algebra(), &field, vec![point]), &[])?;
    let integers = Integers::of(structure.target())?;
    let removed = ring.removed_places(0)?;
    let (orders, matrices) = integers.ray_classes(&removed, n, &automorphisms)?;
    let classes = Representation { orders, matrices };
    let step = Step::new(format!(
        "The ray classes modulo {n} of the field F that splits G"
    ))
    .line(format!("F has degree {} over the base", structure.degree()))
    .group(
        "the classes, with any ramification at the removed and the real places",
        &classes.invariants(),
    );
    let invariants = fixed_part(&Functor::Hom.apply(&[classes, action], &[])?)?;
    let step = step.group(
        "their homomorphisms to G that commute with the Galois group",
        &invariants,
    );
    let provenance = SIntegers::of(&integers, &[])?.assumed(Provenance::default());
    Ok(Some((
        invariants,
        provenance.explained(move || Ok(vec![step.clone()])),
    )))
}

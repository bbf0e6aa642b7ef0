//! Duality at a place, and what it says of Selmer groups.

use rug::Integer;

use crate::lang::{Builtin, Call, Outcome, Subject, Value};
use crate::local::hilbert_symbol;
use crate::values::cohomology::TorsorValue;
use crate::values::curves::PlaceValue;
use crate::values::groups::{Group, Map, Origin, Pairing};
use crate::values::rings::{Ring, RingElement, RingIdeal};
use crate::values::schemes::{Scheme, SchemeMap, SchemePoint};
use crate::values::selmer::{
    LocalClass, LocalPointValue, Locality, SecondLocalClass, conditions, cup, duality,
};

pub const SUBJECT: Subject = Subject {
    title: "Local duality",
    builtins: &[
        Builtin {
            signatures: &["hilbert_symbol(a: Scalar, b: Scalar, n: Natural, v: Place)"],
            definition: "The Hilbert symbol (a, b) of order n at a place of a number field that has the n-th roots of unity. It is the root of unity by which the Artin symbol of b moves an n-th root of a, where uniformisers go to Frobenius. The field is that of v, a or b. Wild places are allowed.",
            example: &[
                (
                    "[hilbert_symbol(-1, 3, 2, v) for v in [2, 3, 5, \"infinity\"]]",
                    "[-1, -1, 1, 1]",
                ),
                (
                    "R = MaximalOrder(x^2 + 1); hilbert_symbol(R(x), R(x + 2), 4, 2)^2",
                    "-1",
                ),
            ],
            run: symbol,
        },
        Builtin {
            signatures: &[
                "tate_pairing(a: LocalClass, b: LocalClass)",
                "tate_pairing(T: Torsor, U: Torsor, at: Place = v)",
            ],
            definition: "Tate's pairing of classes under a commutative group scheme and its dual: the invariant of their cup product, a rational in [0, 1). It is perfect, and changes sign with the order of the two. For torsors, the sum over all places is 0.",
            example: &[(
                "R = Z[1/14]; T = kummer_torsor(3, 2, R); chi = base_change(gens(H1(Z[1/7], constant(3)))[1], R); sort([tate_pairing(T, chi, at = v) for v in [2, 3, 7]])",
                "[0, 1/3, 2/3]",
            )],
            run: pair_classes,
        },
        Builtin {
            signatures: &[
                "tate_pairing(c: LocalClass2, y: LocalPoint)",
                "tate_pairing(y: LocalPoint, c: LocalClass2)",
            ],
            definition: "The invariant of a class of `H2(G, at = v)` against a point of `H0(dual(G), at = v)`.",
            example: &[(
                "G = mu(4, Z); tate_pairing(gens(H2(G, at = 5))[1], gens(H0(dual(G), at = 5))[1])",
                "1/4",
            )],
            run: |call| {
                let i = usize::from(call.value(0)?.downcast::<LocalPointValue>().is_some());
                let value = call
                    .object::<SecondLocalClass>(i)?
                    .against(call.value(1 - i)?);
                Ok(value.map_err(|fault| call.blame(1, fault))?.into())
            },
        },
        Builtin {
            signatures: &["tate_pairing(G: GroupScheme, at: Place = v)"],
            definition: "The pairing of `H1(G, at = v)` with `H1(dual(G), at = v)`. It is called on two classes, and has `matrix`, `kernel`, `transpose`, `.left` and `.right`.",
            example: &[(
                "tate_pairing(mu(3, Z), at = 3)",
                "pairing of Z/3 x Z/3 with Z/3 x Z/3",
            )],
            run: |call| Ok(at(call, &scheme(call)?)?.pairing()?.into()),
        },
        Builtin {
            signatures: &["matrix(P: Pairing)"],
            definition: "The values of a pairing at the generators of its two groups.",
            example: &[(
                "matrix(tate_pairing(mu(2, Z), at = \"infinity\"))",
                "[[1/2]]",
            )],
            run: |call| Ok(call.object::<Pairing>(0)?.matrix()),
        },
        Builtin {
            signatures: &["kernel(P: Pairing)"],
            definition: "The elements of the left group that pair to 0 with everything. `kernel(transpose(P))` is the kernel on the right.",
            example: &[("kernel(tate_pairing(mu(4, Z), at = 2))", "trivial group")],
            run: |call| Ok(call.object::<Pairing>(0)?.kernel()?.into()),
        },
        Builtin {
            signatures: &["transpose(P: Pairing)"],
            definition: "The pairing with its arguments exchanged.",
            example: &[(
                "P = tate_pairing(mu(2, Z), at = 3); transpose(P) == tate_pairing(constant(2, Z), at = 3)",
                "true",
            )],
            run: |call| Ok(call.object::<Pairing>(0)?.transpose().into()),
        },
        Builtin {
            signatures: &["orthogonal(A: AbelianGroup)"],
            definition: "The annihilator of a subgroup of `H1(G, at = v)` under Tate's pairing, in `H1(dual(G), at = v)`.",
            example: &[(
                "G = mu(4, Z); orthogonal(flat_classes(G, 2)) == flat_classes(dual(G), 2)",
                "true",
            )],
            run: |call| {
                let group = duality::orthogonal(call.object(0)?);
                Ok(group.map_err(|fault| call.blame(0, fault))?.into())
            },
        },
        Builtin {
            signatures: &[
                "H0(G: GroupScheme, at: Place = v)",
                "H0(R: Ring, G: GroupScheme, at: Place = v)",
            ],
            definition: "The group G(K_v) of the points of a commutative group scheme over a completion. At a real place it is all of G(R).",
            example: &[(
                "[H0(mu(4, Z), at = v) for v in [2, 5, \"infinity\"]]",
                "[Z/2, Z/4, Z/2]",
            )],
            run: |call| Ok(LocalPointValue::group(&at(call, &scheme(call)?)?)?.into()),
        },
        Builtin {
            signatures: &[
                "H2(G: GroupScheme, at: Place = v)",
                "H2(R: Ring, G: GroupScheme, at: Place = v)",
            ],
            definition: "The local group H^2(K_v, G). A class is known by its invariants against the generators of `H0(dual(G), at = v)`, and prints them. At a real place they vanish on the norms from C.",
            example: &[
                (
                    "[H2(constant(4, Z), at = v) for v in [2, 5, \"infinity\"]]",
                    "[Z/2, Z/4, Z/2]",
                ),
                (
                    "gens(H2(mu(3, Z), at = 2))",
                    "[a class of degree 2 at 2: invariant 1/3]",
                ),
            ],
            run: |call| Ok(SecondLocalClass::group(&at(call, &scheme(call)?)?)?.into()),
        },
        Builtin {
            signatures: &["restriction(P: SchemePoint, v: Place)"],
            definition: "A point over the base, as an element of `H0(G, at = v)`.",
            example: &[(
                "[order(restriction(P, 5)) for P in points(mu(4, Z))]",
                "[1, 2]",
            )],
            run: |call| {
                let point: &SchemePoint = call.object(0)?;
                let locality = Locality::read(&point.scheme, call.value(1)?);
                let locality = locality.map_err(|fault| call.blame(1, fault))?;
                Ok(LocalPointValue::restriction(point, &locality)?.into())
            },
        },
        Builtin {
            signatures: &["order(c: LocalPoint | LocalClass2)"],
            definition: "The order of an element of `H0(G, at = v)` or `H2(G, at = v)`.",
            example: &[("order(gens(H2(mu(6, Z), at = 5))[1])", "6")],
            run: |call| Ok(even_order(call)?.into()),
        },
        Builtin {
            signatures: &["is_trivial(c: LocalPoint | LocalClass2)"],
            definition: "Whether an element of `H0(G, at = v)` or `H2(G, at = v)` is the identity.",
            example: &[("is_trivial(gens(H2(mu(2, Z), at = 5))[1]^2)", "true")],
            run: |call| Ok((even_order(call)? == 1).into()),
        },
        Builtin {
            signatures: &["pushforward(f: SchemeMap, c: LocalPoint | LocalClass | LocalClass2)"],
            definition: "The image of a local class of degree 0, 1 or 2 under a homomorphism.",
            example: &[(
                "f = hom(mu(2, Z), mu(4), x); pushforward(f, gens(H2(mu(2, Z), at = 3))[1])",
                "a class of degree 2 at 3: invariant 1/2",
            )],
            run: |call| {
                duality::push_forward(call.object(0)?, call.value(1)?)
                    .map_err(|fault| call.blame(1, fault))
            },
        },
        Builtin {
            signatures: &[
                "cup(a: LocalPoint | LocalClass, b: LocalClass)",
                "cup(a: LocalClass, b: LocalPoint)",
            ],
            definition: "The cup product of local classes under G and H, in the cohomology of `tensor(G, H)` at their place. If that has no model over the base, the orders are inverted. For the dual H of G, its invariant against the pairing of the two is `tate_pairing(a, b)`.",
            example: &[(
                "[a, b] = [restriction(kummer_torsor(2, k, Z[1/6]), 2) for k in [-1, 3]]; cup(a, b)",
                "a class of degree 2 at 2: invariant 1/2",
            )],
            run: |call| cup(call.value(0)?, call.value(1)?).map_err(|fault| call.blame(1, fault)),
        },
        Builtin {
            signatures: &["H0(f: SchemeMap, at: Place = v)"],
            definition: "The map on `H0(G, at = v)` that a homomorphism induces.",
            example: &[("cokernel(H0(hom(mu(4, Z), mu(2), x^2), at = 3))", "Z/2")],
            run: |call| induced(call, LocalPointValue::group),
        },
        Builtin {
            signatures: &["H1(f: SchemeMap, at: Place = v)"],
            definition: "The map on `H1(G, at = v)` that a homomorphism induces.",
            example: &[("kernel(H1(hom(mu(2, Z), mu(4), x), at = 3))", "Z/2")],
            run: |call| induced(call, Locality::group),
        },
        Builtin {
            signatures: &["H2(f: SchemeMap, at: Place = v)"],
            definition: "The map on `H2(G, at = v)` that a homomorphism induces.",
            example: &[("kernel(H2(hom(mu(4, Z), mu(2), x^2), at = 3))", "Z/2")],
            run: |call| induced(call, SecondLocalClass::group),
        },
        Builtin {
            signatures: &[
                "dual_selmer(G: GroupScheme)",
                "dual_selmer(G: GroupScheme, conditions: List)",
            ],
            definition: "The Selmer group of the dual of G, for the conditions that are orthogonal at every place to those of `Selmer(G, conditions)`. So unless a condition says otherwise, its classes are trivial at the real places and at the primes that the base lacks. The base must be a normal domain.",
            example: &[(
                "dual_selmer(constant(3, Z), [[31, \"all\"], [2, \"zero\"]])",
                "Z/3",
            )],
            run: |call| {
                let (scheme, pairs) = (
                    call.object::<Scheme>(0)?.settled()?,
                    call.optional::<Vec<Value>>(1)?.unwrap_or_default(),
                );
                scheme.group()?.require_commutative("a Selmer group")?;
                let conditions =
                    conditions::read(&scheme, &pairs).map_err(|fault| call.blame(1, fault))?;
                let origin = Origin::DualConditions {
                    scheme: scheme.clone().into(),
                    conditions: pairs,
                };
                Ok(duality::dual_selmer(&scheme, &conditions)?
                    .made_as(origin)
                    .into())
            },
        },
        Builtin {
            signatures: &["Sha(G: GroupScheme)"],
            definition: "The classes over the field of fractions that are trivial at every place, for a commutative group scheme over a domain. They are given as torsors over the base, less the primes above which it is not normal.",
            example: &[(
                "[Sha(mu(8, R[1/2])) for R in [Z, quadratic_integers(7)]]",
                "[trivial group, Z/2]",
            )],
            run: |call| {
                let scheme = scheme(call)?;
                scheme.group()?.require_commutative("Sha")?;
                let group =
                    duality::locally_trivial(&scheme).map_err(|fault| call.blame(0, fault))?;
                Ok(group.made_as(Origin::LocallyTrivial(scheme.into())).into())
            },
        },
    ],
};

/// The group scheme of a call that may name its base first.
pub(super) fn scheme(call: &Call) -> Outcome<Scheme> {
    match call.count() {
        1 => call.object::<Scheme>(0)?.settled(),
        _ => (call.object::<Scheme>(1)?.over(call.object::<Ring>(0)?))
            .map_err(|fault| call.blame(1, fault)),
    }
}

/// A group scheme at the place that the argument `at` names.
pub(super) fn at(call: &Call, scheme: &Scheme) -> Outcome<Locality> {
    let Some(v) = call.named::<Value>("at")? else {
        return Err(call
            .error(0, "this needs a place")
            .help("name one, as in at = 2"));
    };
    Locality::read(scheme, &v).map_err(|fault| call.named_error("at", fault.message()))
}

fn even_order(call: &Call) -> Outcome<Integer> {
    Ok(match call.value(0)?.downcast::<LocalPointValue>() {
        Some(point) => point.order(),
        None => call.object::<SecondLocalClass>(0)?.order(),
    })
}

fn pair_classes(call: &Call) -> Outcome<Value> {
    let local = |i: usize| match call.value(i)?.downcast() {
        Some(TorsorValue { group, torsor, .. }) => Ok(at(call, group)?.restriction(torsor.clone())),
        None => call.object::<LocalClass>(i).cloned(),
    };
    let (a, b) = (local(0)?, local(1)?);
    let value = a.locality.pair(&a.clone().into(), &b.into());
    Ok(value.map_err(|fault| call.blame(1, fault))?.into())
}

fn induced(call: &Call, group: fn(&Locality) -> Outcome<Group>) -> Outcome<Value> {
    let f: &SchemeMap = call.object(0)?;
    let (source, target) = (group(&at(call, &f.source)?)?, group(&at(call, &f.target)?)?);
    Ok(Map::new(&source, &target, |value| duality::push_forward(f, value))?.into())
}

fn symbol(call: &Call) -> Outcome<Value> {
    let v = call.value(3)?;
    let rings = [
        v.downcast::<PlaceValue>().map(|place| &place.ring),
        v.downcast().map(RingIdeal::ring),
        call.value(0)?.downcast().map(RingElement::ring),
        call.value(1)?.downcast().map(RingElement::ring),
    ];
    let ring = rings
        .into_iter()
        .flatten()
        .max_by_key(|ring| ring.algebra().dimension());
    let ring = ring.cloned().unwrap_or_else(Ring::integers);
    let place = PlaceValue::read(&ring, v).map_err(|fault| call.blame(3, fault))?;
    let unit = |i: usize| {
        let a = ring
            .element(call.value(i)?)
            .map_err(|fault| call.blame(i, fault))?;
        let a = Some(a.parts()[0].clone()).filter(|a| !a.is_zero());
        a.ok_or_else(|| {
            call.error(
                i,
                "a Hilbert symbol is defined only for numbers that are not 0",
            )
        })
    };
    let (a, b, n, field) = (
        unit(0)?,
        unit(1)?,
        call.get::<usize>(2)?,
        place.field.field(),
    );
    // A field of degree d has at most 2 d^2 roots of unity.
    let roots = (1..=2 * field.degree().pow(2))
        .contains(&n)
        .then(|| field.roots_of_unity(n as u32));
    let Some((zeta, n)) = roots.transpose()?.filter(|(_, order)| *order as usize == n) else {
        return Err(call
            .error(2, format!("the field has no root of unity of order {n}"))
            .help("tate_pairing(kummer_torsor(n, a, R), chi, at = v) needs none"));
    };
    let k = hilbert_symbol(&place.field, [&a, &b, &zeta], n)?;
    let power = (0..k).fold(field.one(), |power, _| &power * &zeta);
    Ok(ring.value(ring.algebra().element(vec![power])))
}

//! Number fields as bases. A call with one is answered over a ring of S-integers, for a large enough S,
//! if its answer does not depend on S.

use rug::{Integer, Rational};

use crate::lang::{Builtin, Call, Fault, Outcome, Subject, Value};
use crate::notation::variable::minimal_polynomial;
use crate::values::groups::{AbstractGroup, Group};
use crate::values::rings::{Field, Ring, RingElement};
use crate::values::schemes::generic::{bad_number, require_no_base};
use crate::values::schemes::{Generic, Multiplicative, Scheme, SchemeMap, SchemePoint};

pub const SUBJECT: Subject = Subject {
    title: "Number fields as bases",
    builtins: &[
        Builtin {
            signatures: &["Q"],
            definition: "The field of rational numbers. `Q(i)`, `Q(sqrt(2), sqrt(3))` and `Q[x]/(f)` are number fields. A field serves as the base of a group scheme or a curve, and `MaximalOrder(K)` is its ring of integers. Subgroups, quotients, homomorphisms, points and Galois modules work as over a ring. A group that is infinite over a field, such as `H1(G)`, is an error that names a ring to use. A variable of your own called Q comes first.",
            example: &[
                ("G = mu(4, Q(i))", "mu_4 over Q(i)"),
                ("is_constant(G)", "true"),
            ],
            run: |_| Ok(Field::rationals().into()),
        },
        Builtin {
            signatures: &["generic_fibre(X: GroupScheme | SchemeMap | HopfAlgebra | Ring)"],
            definition: "The base change to the field of fractions of the base. For a ring, its total ring of fractions. `models(G, R)` goes back.",
            example: &[
                ("G = generic_fibre(mu(2, Z))", "mu_2 over Q"),
                ("[is_isomorphic(G, Z/2), len(models(G, Z))]", "[true, 2]"),
            ],
            run: |call| Generic::of(call.value(0)?),
        },
    ],
};

/// How a builtin treats a field among its arguments.
#[derive(Clone, Copy, PartialEq)]
enum Rule {
    /// It makes a group scheme from numbers and polynomials, whose bad primes are inverted.
    Construction,
    /// It commutes with the passage to the generic fibre, once the orders are inverted.
    Generic,
    /// The same, and it takes a group scheme over a smaller base.
    ChangeOfBase,
    /// It reads a ring only for its fractions, and gives no ring or scheme over them.
    Fractions,
    /// It goes from a generic fibre to schemes over the ring that it is given.
    Model,
    /// It gives a group that grows with S.
    Growing,
}

const RULES: &[(Rule, &str)] = &[
    (
        Rule::Construction,
        "mu constant GroupScheme HopfAlgebra DualPair GaloisModule twist",
    ),
    (
        Rule::Generic,
        "adjoint algebra antipode artin_conductor Aut base basis centre commutator_subgroup cokernel codomain compose \
         composition_factors composition_series comultiplication coordinates counit domain dual \
         equations exponent exterior_power fields frobenius galois_action generic_basis generic_fibre \
         geometric_invariants hom Hom hom_scheme identity image inclusion is_commutative is_connected \
         is_constant is_etale is_injective is_isomorphic is_isomorphism is_multiplicative is_normal \
         is_simple is_surjective is_trivial isomorphism kernel law opposite order product projection \
         quotient ramified_primes rank serre_weight Sha splitting_field subgroup subgroups \
         symmetric_power tate_pairing tate_twist tensor torsion",
    ),
    (Rule::ChangeOfBase, "base_change points H0 weil_restriction"),
    (
        Rule::Fractions,
        "discriminant EllipticCurve factor gen gens HyperellipticCurve MaximalOrder roots",
    ),
    (Rule::Model, "model models"),
    (Rule::Growing, "Ext Ext1 H1 H2 Units"),
];

fn is_field(value: &Value) -> bool {
    value.downcast::<Field>().is_some()
}

fn field_of(value: &Value) -> Option<Field> {
    let own = value.downcast().cloned();
    own.or_else(|| value.downcast().map(Generic::field))
}

/// The ring or the model that holds a value over a field.
pub fn model(value: &Value) -> Value {
    match (value.downcast::<Field>(), value.downcast::<Generic>()) {
        (Some(field), _) => field.0.clone().into(),
        (_, Some(generic)) => generic.model().clone(),
        _ => value.clone(),
    }
}

/// The answer to a call that no signature takes, if that is only because its base is a field.
pub fn over_a_field(call: &Call) -> Outcome<Option<Value>> {
    let given = call.values().find(|value| is_field(value));
    let Some(field) = given.into_iter().chain(call.values()).find_map(field_of) else {
        return Ok(None);
    };
    let models = Vec::from_iter(call.values().map(model));
    if !call.would_take(&models)? {
        // The refusal should name the argument that is wrong, whatever the base.
        let is_about_schemes = call.values().any(|v| v.downcast::<Generic>().is_some());
        return is_about_schemes.then(|| call.with(&models)).transpose();
    }
    let rule = RULES.iter().find(|(_, names)| {
        let mut names = names.split_whitespace();
        names.any(|name| name == call.name())
    });
    let has_schemes = call.values().any(|v| v.downcast::<Generic>().is_some());
    match rule.map(|(rule, _)| *rule) {
        Some(Rule::Model) if given.is_none() && call.count() > 1 => call.with(&models).map(Some),
        Some(Rule::Fractions) if !has_schemes => {
            let integers = |value: &Value| match value.downcast::<Field>() {
                Some(field) => Ok(field.0.ring_of_integers()?.into()),
                None => Ok(value.clone()),
            };
            let values = call.values().map(integers).collect::<Outcome<Vec<_>>>()?;
            call.with(&values).map(Some)
        }
        None | Some(Rule::Model | Rule::Fractions) => Err(needs_a_ring(call, &field)?),
        Some(rule) => {
            let values = spread(call, rule, &field)?;
            if rule == Rule::Growing && !call.has_named("at") {
                require_finite(call, &values, &field)?;
            }
            Generic::of(&call.with(&values)?).map(Some)
        }
    }
}

/// The arguments over one ring of S-integers.
fn spread(call: &Call, rule: Rule, field: &Field) -> Outcome<Vec<Value>> {
    let mut n = Integer::from(1);
    for value in call.values() {
        n.lcm_mut(&bad_number(value)?);
        // An abstract group stands for a group scheme of its order.
        if rule == Rule::Construction || value.downcast::<Group>().is_some() {
            invert_numbers(value, &mut n)?;
        }
    }
    match call.name() {
        "twist" => n *= 2,
        "weil_restriction" => {
            for field in call.values().filter_map(field_of) {
                n *= field.0.ring_of_integers()?.order().discriminant()?.abs();
            }
        }
        _ => {}
    }
    let ring = field.integers_without(&n)?;
    let has_field = call.values().any(is_field);
    let has_generic = call.values().any(|v| v.downcast::<Generic>().is_some());
    let spread = |value: &Value| -> Outcome<Value> {
        if let Some(own) = value.downcast::<Field>() {
            return Ok(own.integers_without(&n)?.into());
        }
        if let Some(generic) = value.downcast::<Generic>() {
            return match has_field {
                true => generic.over(&generic.field().integers_without(&n)?),
                false => generic.over(&ring),
            };
        }
        let is_scheme = value.downcast::<Scheme>().is_some();
        if is_scheme || value.downcast::<SchemeMap>().is_some() {
            if !has_field {
                require_no_base(value)?;
            }
            return Ok(value.clone());
        }
        let has_no_base = !matches!(value, Value::Object(_))
            || value.is_scalar()
            || value.downcast::<Multiplicative>().is_some()
            || value.downcast::<SchemePoint>().is_some()
            || value.downcast::<AbstractGroup>().is_some()
            || value.downcast().is_some_and(Group::is_abstract)
                && !(has_generic && rule == Rule::ChangeOfBase);
        // A curve is defined over the fractions of its ring.
        match has_no_base || value.kind().contains("curve") {
            true => Ok(value.clone()),
            false if has_generic => Err(Fault::new(format!(
                "one argument lies over a field, and {} does not",
                value.describe()
            ))
            .help("models(G, R) gives the models of G over a ring")),
            false => Err(needs_a_ring(call, field)?),
        }
    };
    let values = call.values().map(spread).collect::<Outcome<Vec<_>>>()?;
    if call.name() == "base_change" && call.value(0)?.kind().contains("curve") {
        return Ok(vec![values[0].clone(), field.0.ring_of_integers()?.into()]);
    }
    Ok(values)
}

/// Makes n a multiple of the primes at which a number, a polynomial or a list of them degenerates.
fn invert_numbers(value: &Value, n: &mut Integer) -> Outcome<()> {
    let mut invert = |q: &Rational| {
        if *q != 0 {
            n.lcm_mut(q.numer());
            n.lcm_mut(q.denom());
        }
    };
    match value {
        Value::Number(q) => invert(q),
        Value::List(list) => list.iter().try_for_each(|entry| invert_numbers(entry, n))?,
        Value::Polynomial(f) => {
            invert(&f.degree().into());
            if let Some(f) = f.to_univariate().filter(|f| f.degree() > 1) {
                invert(&f.resultant(&f.derivative())?);
            }
            f.terms().try_for_each(|(_, c)| invert_numbers(c, n))?;
        }
        _ => {
            if let Some(a) = value.downcast::<RingElement>() {
                let f = minimal_polynomial(a.expanded()?)?;
                invert(&f.coefficient(0));
                (f.coefficients().iter()).for_each(|c| invert(&c.denom().into()));
            }
            if let Some(group) = value.downcast::<Group>() {
                group.invariants().iter().for_each(|k| invert(&k.into()));
            }
        }
    }
    Ok(())
}

/// A ring over which the group schemes of a call are étale.
fn ring_to_use(call: &Call, field: &Field) -> Outcome<String> {
    let mut n = Integer::from(1);
    for value in call.values() {
        n.lcm_mut(&bad_number(value)?);
    }
    let ring: Ring = field.integers_without(&n)?;
    Value::from(ring).show(Default::default())
}

fn needs_a_ring(call: &Call, field: &Field) -> Outcome<Fault> {
    let (name, ring) = (
        Value::from(field.clone()).brief(),
        ring_to_use(call, field)?,
    );
    let models = match call
        .values()
        .all(|value| value.downcast::<Generic>().is_none())
    {
        true => "",
        false => "; models(G, R) gives the models of G over R",
    };
    Ok(Fault::new(format!(
        "{} needs a ring as the base, and not the field {name}",
        call.name()
    ))
    .help(format!("work over {ring}, or invert more primes{models}")))
}

/// Refuses a group that is not finitely generated over the field.
///
/// For a Galois module M other than 0, H^1(K, M) and H^2(K, M) are infinite, and H^1(K, Hom(G, F))
/// lies in Ext(G, F). What is left is killed by two coprime numbers, over any ring.
fn require_finite(call: &Call, values: &[Value], field: &Field) -> Outcome<()> {
    let (mut common, mut is_commutative) = (Integer::new(), true);
    for value in values {
        if let Some(scheme) = value.downcast::<Scheme>() {
            common.gcd_mut(&scheme.group()?.order().into());
            is_commutative &= scheme.group()?.is_commutative()?;
        } else if let Some(group) = value.downcast::<Group>() {
            common.gcd_mut(&group.invariants().iter().product());
        }
    }
    if common == 1 {
        return Ok(());
    }
    if !is_commutative || call.has_named("killed_by") {
        return Err(needs_a_ring(call, field)?);
    }
    let (name, ring) = (
        Value::from(field.clone()).brief(),
        ring_to_use(call, field)?,
    );
    Err(Fault::new(format!(
        "over the field {name} this group is infinite, and not finitely generated"
    ))
    .help(format!(
        "work over a ring such as {ring}; the group over the field is the limit as more primes are inverted"
    )))
}

//! The types that signatures name. `?types` and the reference show this table.

use super::conventions::CONSTANT_SCHEME;
use crate::arith::{self, Matrix};
use crate::lang::{FromValue, Object, Type, Value};
use crate::values::cohomology::{
    CocycleValue, ExtensionValue, SecondClassValue, SpaceValue, TorsorOnGroupValue, TorsorValue,
};
use crate::values::curves::hyperelliptic::{DivisorValue, Hyperelliptic, JacobianValue};
use crate::values::curves::{CoveringValue, Curve, Morphism, PlaceValue, Point};
use crate::values::fibres::{
    FibreAlgebra, FibreExtensionValue, FibreMapValue, FibreTorsorValue, FibreValue,
    FiniteRingValue, RingPoint,
};
use crate::values::groups::{AbstractGroup, Group, Map, Origin, Pairing, Word};
use crate::values::real::Real;
use crate::values::rings::{Ring, RingIdeal, RingMap};
use crate::values::schemes::{HopfAlgebra, Multiplicative, Scheme, SchemeMap, SchemePoint};
use crate::values::selmer::{LocalClass, LocalExtensionValue, LocalPointValue, SecondLocalClass};

#[rustfmt::skip]
pub const TYPES: &[Type] = &[
    row("Any", "any value", |_| true, ""),
    row("Boolean", "true or false", reads::<bool>, ""),
    row("Integer", "an integer", |v| v.as_integer().is_some(), ""),
    row("Natural", "a non-negative integer", reads::<usize>, ""),
    row("Rational", "a rational number", |v| v.as_rational().is_some(), ""),
    row("Real", "a real number", is::<Real>, "It has an error bound, as a height does."),
    row("String", "a string", |v| matches!(v, Value::Text(_)), ""),
    row("List", "a list", is_list, ""),
    row("Empty", "an empty list", is_empty, "The empty string counts as one."),
    row("Record", "a record", |v| matches!(v, Value::Record(_)), ""),
    row("Function", "a function", is_function,
        "Whatever can be called counts as one: a polynomial, a homomorphism, a ring."),
    row("Matrix", "a matrix", is_matrix, "It is a list of rows."),
    row("RationalMatrix", "a matrix of rational numbers", reads::<Matrix>,
        "Its rows are equally long."),
    row("Scalar", "a number or a ring element", Value::is_scalar, ""),
    row("Polynomial", "a polynomial", is_polynomial, "A `Scalar` counts as a constant one."),
    row("RationalPolynomial", "a rational polynomial in one variable", reads::<arith::Polynomial>,
        "A rational number counts as a constant one."),
    row("Variable", "a variable", is_variable, "Such are x, y and `var(\"t\")`."),

    row("Ring", "a ring", is::<Ring>, "It is a localised order."),
    row("Element", "an element of a ring", |v| is_polynomial(v) || is_list(v),
        "It is a `Scalar`, a polynomial in the ring's variables, or a list of components or \
         coefficients."),
    row("Ideal", "an ideal", is::<RingIdeal>, "It may be fractional."),
    row("RingMap", "a homomorphism of rings", is::<RingMap>, ""),
    row("Place", "a prime or another place", is_place,
        "It is a prime number, a maximal ideal, \"infinity\", or an entry of `places(R, p)`."),

    row("AbelianGroup", "an abelian group", is::<Group>, ""),
    row("ComputedGroup", "a group that gsx has computed", is_computed,
        "It is an `AbelianGroup` whose elements are ideals, torsors or the like."),
    row("PicOrUnits", "a Picard group or a unit group", is_pic_or_units, ""),
    row("Word", "an element of an abstract group", is::<Word>, ""),
    row("GroupMap", "a homomorphism of abelian groups", is::<Map>, ""),
    row("Pairing", "a pairing", is::<Pairing>, "It is a bilinear map to Q/Z."),
    row("FiniteGroup", "a finite group", is::<AbstractGroup>, "Such is `Symmetric(3)`."),

    Type {
        stand_in: Some(CONSTANT_SCHEME),
        ..row("GroupScheme", "a finite group scheme", is::<Scheme>,
            "An abstract group such as Z/3 stands for its constant group scheme, unless another \
             signature takes it as it is. One without a base, such as mu_3, gets that of the other \
             arguments, or Z.")
    },
    row("Gm", "Gm", is::<Multiplicative>, "It is the multiplicative group."),
    row("HopfAlgebra", "a Hopf algebra", is::<HopfAlgebra>, ""),
    row("SchemeMap", "a homomorphism of group schemes", is::<SchemeMap>, ""),
    row("SchemePoint", "a point of a group scheme", is::<SchemePoint>, ""),

    row("FiniteRing", "a finite ring", FiniteRingValue::takes, "Such are `GF(4)`, `R/I` and Z/8."),
    row("Fibre", "a group scheme over a finite field", is::<FibreValue>, "`reduction` gives one."),
    row("FibreAlgebra", "a Hopf algebra over a finite field", is::<FibreAlgebra>, ""),
    row("FibreMap", "a homomorphism over a finite field", is::<FibreMapValue>, ""),
    row("FibreTorsor", "a torsor over a finite field", is::<FibreTorsorValue>, ""),
    row("FibreExtension", "an extension over a finite field", is::<FibreExtensionValue>, ""),
    row("RingPoint", "a point in a finite ring", is::<RingPoint>, ""),
    row("PointGroup", "a group of points", is_of_points, "`G(S)` gives one."),

    row("Extension", "an extension", is::<ExtensionValue>, ""),
    row("Cocycle", "a cocycle", is::<CocycleValue>, ""),
    row("Cover", "a torsor on a group scheme", is::<TorsorOnGroupValue>, "`cover` gives one."),
    row("Torsor", "a torsor", is::<TorsorValue>, ""),
    row("NoncommutativeTorsor", "a torsor under a non-commutative group scheme", is::<SpaceValue>,
        "`torsors` gives them."),
    row("Class2", "a class of degree 2", is::<SecondClassValue>, "It lies in `H2(G)`."),
    row("LocalClass", "a local class", is::<LocalClass>, "It lies in `H1(G, at = v)`."),
    row("LocalExtension", "a local extension", is::<LocalExtensionValue>, "It lies in `Ext1(G, F, at = v)`."),
    row("LocalPoint", "a local point", is::<LocalPointValue>, "It lies in `H0(G, at = v)`."),
    row("LocalClass2", "a local class of degree 2", is::<SecondLocalClass>,
        "It lies in `H2(G, at = v)`."),

    row("EllipticCurve", "an elliptic curve", is::<Curve>, ""),
    row("CurvePoint", "a point of an elliptic curve", is::<Point>, ""),
    row("Isogeny", "an isogeny", is::<Morphism>, ""),
    row("Covering", "a covering", is::<CoveringValue>, "It is a curve of genus one."),
    row("HyperellipticCurve", "a hyperelliptic curve", is::<Hyperelliptic>, ""),
    row("Jacobian", "a Jacobian", is::<JacobianValue>, ""),
    row("Divisor", "a divisor", is::<DivisorValue>, "It lies on a hyperelliptic curve."),
];

const fn row(
    name: &'static str,
    noun: &'static str,
    contains: fn(&Value) -> bool,
    remark: &'static str,
) -> Type {
    Type {
        name,
        noun,
        remark,
        contains,
        stand_in: None,
    }
}

fn is<T: Object>(value: &Value) -> bool {
    value.downcast::<T>().is_some()
}

fn reads<T: FromValue>(value: &Value) -> bool {
    T::from_value(value).is_some()
}

fn is_list(value: &Value) -> bool {
    matches!(value, Value::List(_))
}

fn is_empty(value: &Value) -> bool {
    match value {
        Value::List(list) => list.is_empty(),
        Value::Text(text) => text.is_empty(),
        _ => false,
    }
}

fn is_matrix(value: &Value) -> bool {
    matches!(value, Value::List(rows) if rows.iter().all(is_list))
}

/// Only a call tells whether an object can be called.
fn is_function(value: &Value) -> bool {
    matches!(
        value,
        Value::Function(_) | Value::Builtin(_) | Value::Polynomial(_) | Value::Object(_)
    )
}

fn is_polynomial(value: &Value) -> bool {
    matches!(value, Value::Polynomial(_)) || value.is_scalar()
}

fn is_variable(value: &Value) -> bool {
    matches!(value, Value::Polynomial(f) if f.degree() == 1
        && f.terms().len() == 1
        && f.terms().all(|(_, c)| c.as_integer().is_some_and(|c| *c == 1)))
}

fn is_place(value: &Value) -> bool {
    let is_named = matches!(value, Value::Text(_)) || value.as_integer().is_some();
    is_named || is::<RingIdeal>(value) || is::<PlaceValue>(value)
}

fn is_computed(value: &Value) -> bool {
    value
        .downcast()
        .is_some_and(|group: &Group| !group.is_abstract())
}

fn is_pic_or_units(value: &Value) -> bool {
    let origin = value.downcast().and_then(Group::origin);
    matches!(origin, Some(Origin::Pic { .. } | Origin::Units { .. }))
}

fn is_of_points(value: &Value) -> bool {
    let origin = value.downcast().and_then(Group::origin);
    matches!(origin, Some(Origin::Points(_)))
}

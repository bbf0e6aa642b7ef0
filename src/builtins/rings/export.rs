//! Rings, elements and ideals for GP, for JSON, and as source text.

use super::chart::{Chart, Shape};
use super::notation::{Removed, is_equation_order};
use super::ring::Origin;
use super::{Ring, RingElement};
use crate::lang::{Format, Outcome, Style, Value};
use crate::order::{Element, Ideal, Order};

fn join(texts: impl Iterator<Item = Outcome<String>>, separator: &str) -> Outcome<String> {
    Ok(texts.collect::<Outcome<Vec<_>>>()?.join(separator))
}

fn polynomials(chart: &Chart, elements: &[Element]) -> Outcome<Value> {
    elements.iter().map(|a| chart.polynomial(a)).collect()
}

fn relation(chart: &Chart) -> Outcome<Value> {
    Ok(chart.variables()?[0].relation())
}

/// A polynomial f for the algebra, then as polynomials modulo f: a basis of the order before
/// localising, the inverted primes, and a basis of each other maximal ideal that is removed.
fn ring_data(ring: &Ring) -> Outcome<[Value; 4]> {
    let (chart, basis) = (ring.chart()?.flattened()?, ring.order().basis()?);
    let removed = Removed::new(&Order::generated(ring.algebra(), &basis)?, ring.order())?;
    let ideals = removed
        .ideals
        .iter()
        .map(|ideal| polynomials(&chart, &ideal.basis()?));
    let ideals = ideals.collect::<Outcome<Value>>()?;
    Ok([
        relation(&chart)?,
        polynomials(&chart, &basis)?,
        removed.inverted.into(),
        ideals,
    ])
}

pub fn gp_ring(ring: &Ring) -> Outcome<String> {
    Value::from_iter(ring_data(ring)?).render(Format::Gp)
}

/// A polynomial is a string in JSON even when it is constant.
pub fn json_ring(ring: &Ring) -> Outcome<String> {
    fn quoted(value: &Value) -> Outcome<Value> {
        match value {
            Value::List(list) => list.iter().map(quoted).collect(),
            _ => Ok(value.show(Style::default())?.into()),
        }
    }
    let [polynomial, basis, inverted, removed] = ring_data(ring)?;
    let fields = [
        ("polynomial", polynomial),
        ("basis", quoted(&basis)?),
        ("inverted_primes", inverted),
        ("removed_ideals", quoted(&removed)?),
    ];
    Value::record(fields).render(Format::Json)
}

fn gp_residue(flat: &Chart, a: &Element) -> Outcome<String> {
    Ok(format!(
        "Mod({}, {})",
        flat.polynomial(a)?.render(Format::Gp)?,
        relation(flat)?.render(Format::Gp)?
    ))
}

pub fn gp_elements(ring: &Ring, elements: &[Element]) -> Outcome<String> {
    let flat = ring.chart()?.flattened()?;
    Ok(format!(
        "[{}]",
        join(elements.iter().map(|a| gp_residue(&flat, a)), ", ")?
    ))
}

/// GP would take each power of a product by itself, and run out of memory where they cancel.
pub fn gp_element(a: &RingElement) -> Outcome<String> {
    gp_residue(&a.ring().chart()?.flattened()?, a.expanded()?)
}

pub fn element_source(a: &RingElement) -> Outcome<String> {
    let (ring, chart) = (ring_source(a.ring())?, a.ring().chart()?);
    let write = |base: &Element| chart.expression(base)?.render(Format::Source);
    match &a.powers()?[..] {
        [(base, exponent)] if *exponent == 1 => Ok(format!("{ring}({})", write(base)?)),
        powers => {
            let factors = powers
                .iter()
                .map(|(base, exponent)| Ok(format!("R({})^{exponent}", write(base)?)));
            Ok(format!("(R -> {})({ring})", join(factors, "*")?))
        }
    }
}

fn elements_source(chart: &Chart, elements: &[Element]) -> Outcome<String> {
    elements
        .iter()
        .map(|a| chart.expression(a))
        .collect::<Outcome<Value>>()?
        .render(Format::Source)
}

pub fn ideal_source(ring_text: &str, ring: &Ring, ideal: &Ideal) -> Outcome<String> {
    Ok(format!(
        "ideal({ring_text}, {})",
        elements_source(ring.chart()?, &ring.chart()?.generators(ideal)?)?
    ))
}

/// Some ring with this chart.
fn chart_source(chart: &Chart) -> Outcome<String> {
    Ok(match chart.shape() {
        Shape::Simple if chart.algebra().dimension() == 1 => "Z".to_owned(),
        Shape::Simple => format!("MaximalOrder({})", algebra_source(chart)?),
        Shape::Product(factors) => format!(
            "product({})",
            join(factors.iter().map(|factor| chart_source(&factor.0)), ", ")?
        ),
        Shape::Tensor(left, right) => {
            format!("tensor({}, {})", chart_source(left)?, chart_source(right)?)
        }
    })
}

/// The first argument of `Order` and `MaximalOrder`.
fn algebra_source(chart: &Chart) -> Outcome<String> {
    match chart.shape() {
        Shape::Simple => relation(chart)?.render(Format::Source),
        _ => chart_source(chart),
    }
}

pub fn ring_source(ring: &Ring) -> Outcome<String> {
    let form = ring.form()?;
    let chart = &form.chart;
    let generated = |elements: &[Element]| -> Outcome<String> {
        Ok(format!(
            "Order({}, {})",
            algebra_source(chart)?,
            elements_source(chart, elements)?
        ))
    };
    let whole = match &form.origin {
        Origin::Product(rings) => {
            format!("product({})", join(rings.iter().map(ring_source), ", ")?)
        }
        Origin::Tensor(left, right) => {
            format!("tensor({}, {})", ring_source(left)?, ring_source(right)?)
        }
        _ if chart.algebra().dimension() == 1 => "Z".to_owned(),
        Origin::Equation => format!("Order({})", algebra_source(chart)?),
        Origin::Maximal => format!("MaximalOrder({})", algebra_source(chart)?),
        Origin::Generated(elements) => generated(elements)?,
        Origin::Lattice if matches!(chart.shape(), Shape::Simple) && is_equation_order(form)? => {
            format!("Order({})", algebra_source(chart)?)
        }
        Origin::Lattice => generated(&form.order.basis()?)?,
    };
    let removed = Removed::new(&form.order, ring.order())?;
    let mut text = whole.clone();
    if !removed.ideals.is_empty() {
        let ideals = removed
            .ideals
            .iter()
            .map(|ideal| ideal_source(&whole, ring, ideal));
        text = format!("localise({whole}, [{}])", join(ideals, ", ")?);
    }
    if !removed.inverted.is_empty() {
        text += &format!("[1/{}]", removed.denominator());
    }
    Ok(text)
}

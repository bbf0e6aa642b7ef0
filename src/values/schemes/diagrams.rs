//! What the pictures of models, subgroups and fibres show.

use super::scheme::Scheme;
use super::special_fibre::{parts, summary};
use super::ties::Arrow;
use crate::arith::integer::prime_divisors;
use crate::error::Error;
use crate::lang::{Fault, Outcome, Style, Value};
use crate::limits;
use crate::notation::picture::Diagram;
use crate::scheme::SpecialFibre;
use crate::values::groups::undefined_as_none;

impl Scheme {
    /// A line for each fibre that is not étale.
    pub fn fibre_notes(&self) -> Outcome<Vec<String>> {
        let mut notes = Vec::new();
        for p in prime_divisors(&self.group()?.order().into())? {
            match undefined_as_none(self.reductions(&p))? {
                Some(fibres) => {
                    for (prime, fibre) in fibres {
                        if fibre.etale < self.group()?.order() {
                            notes.push(summary(&prime, &fibre, Style::default())?);
                        }
                    }
                }
                None => notes.push(format!("at {p}: not etale")),
            }
        }
        Ok(notes)
    }

    fn caption(&self) -> Outcome<String> {
        let notes = self.fibre_notes()?;
        Ok(if notes.is_empty() {
            "etale".into()
        } else {
            notes.join("; ")
        })
    }
}

/// The poset of some subgroups of one group scheme, or models of one generic fibre, and its title.
pub fn poset(schemes: &[Scheme]) -> Outcome<(Diagram, String)> {
    let Some(first) = schemes.first() else {
        return Err(Fault::new("the list is empty, so there is nothing to draw"));
    };
    let (count, limit) = (schemes.len(), limits::DIAGRAM_NODES);
    if count > limit {
        let message =
            format!("a diagram of {count} group schemes is too large: the limit is {limit}");
        return Err(Error::limit(message).into());
    }
    let schemes = schemes.iter().map(|scheme| scheme.over(first.base()));
    let schemes: Vec<Scheme> = schemes.collect::<Outcome<_>>()?;
    let captions: Vec<String> = schemes
        .iter()
        .map(Scheme::caption)
        .collect::<Outcome<_>>()?;
    let groups: Vec<_> = schemes.iter().map(Scheme::group).collect::<Outcome<_>>()?;
    let mut ambient = &schemes[0];
    while let Some(Arrow::To(_, parent)) = &ambient.ties()?.inclusion {
        ambient = parent;
    }
    let image = |scheme: &Scheme| Ok(scheme.lies_in(ambient)?.map(|i| i.image_components()));
    if let Some(images) = schemes
        .iter()
        .map(image)
        .collect::<Outcome<Option<Vec<_>>>>()?
        && (count > 1 || ambient.group()?.order() > groups[0].order())
    {
        let row = |own: &_| images.iter().map(|other| other.is_subset(own)).collect();
        let contains: Vec<Vec<bool>> = images.iter().map(row).collect();
        let captions = captions.iter().zip(groups);
        let captions =
            captions.map(|(caption, group)| format!("order {}, {caption}", group.order()));
        let title = format!(
            "subgroups of {}",
            Value::from(ambient.clone()).show(Style::default())?
        );
        return Ok((
            Diagram::new(captions.collect(), "contains", &contains),
            title,
        ));
    }
    let dominates = groups[0].dominance(&groups).map_err(|error| {
        Fault::from(error)
            .help("a list to draw holds subgroups of one group scheme, or models of one")
    })?;
    let title = format!(
        "models over {}",
        Value::from(first.base().clone()).show(Style::default())?
    );
    Ok((Diagram::new(captions, "maps to", &dominates), title))
}

/// The chain of a fibre, its identity component and its multiplicative part, without repeats.
pub fn chain_of_parts(fibre: &SpecialFibre) -> Diagram {
    let orders = [fibre.etale, fibre.local_local, fibre.multiplicative];
    let (mut order, mut captions) = (orders.iter().product::<usize>(), Vec::new());
    for (part, index) in parts(fibre).iter().zip(orders.iter().filter(|&&n| n > 1)) {
        captions.push(format!("order {order}, with a quotient that is {part}"));
        order /= index;
    }
    captions.push("the identity".into());
    let row = |i| (0..captions.len()).map(|j| i <= j).collect();
    let contains: Vec<Vec<bool>> = (0..captions.len()).map(row).collect();
    Diagram::new(captions, "contains", &contains)
}

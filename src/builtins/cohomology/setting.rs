//! A group scheme with coefficients, as the builtins read the two, and the groups that they make.

use super::{CochainValue, CoverValue, ExtensionValue};
use crate::abelian::Presentation;
use crate::builtins::groups::Group;
use crate::builtins::groups::multiplicative::element;
use crate::builtins::rings::Ring;
use crate::builtins::schemes::{Multiplicative, Scheme, notation};
use crate::cohomology::{Cochain, Coefficients, Cohomology, Cover, Extension, Method};
use crate::lang::{Call, FromValue, Outcome, Style, Value};

/// The coefficients F: a finite group scheme, or `None` for Gm.
pub struct Kernel(pub Option<Scheme>);

impl FromValue for Kernel {
    fn expected() -> String {
        "Gm or a finite commutative group scheme".into()
    }

    fn from_value(value: &Value) -> Option<Self> {
        Scheme::from_value(value)
            .map(Some)
            .or(value.downcast::<Multiplicative>().map(|_| None))
            .map(Self)
    }
}

#[derive(Clone)]
pub struct Setting {
    pub group: Scheme,
    pub kernel: Option<Scheme>,
    pub cohomology: Cohomology,
}

/// The named argument `method`.
pub fn method(call: &Call) -> Outcome<Option<Method>> {
    match call.named::<String>("method")?.as_deref() {
        None => Ok(None),
        Some("mu") => Ok(Some(Method::Mu)),
        Some("Gm") => Ok(Some(Method::Gm)),
        Some(_) => Err(call.named_error("method", "the method is \"mu\" or \"Gm\"")),
    }
}

impl Setting {
    pub fn new(group: &Scheme, kernel: Option<&Scheme>) -> Outcome<Self> {
        let (group, kernel) = match kernel {
            Some(kernel) => group
                .together(kernel)
                .map(|(group, kernel)| (group, Some(kernel)))?,
            None => (group.settled()?, None),
        };
        let coefficients = kernel
            .as_ref()
            .map_or(Ok(Coefficients::Gm), Scheme::coefficients)?;
        Ok(Self {
            cohomology: Cohomology::new(group.group()?, &coefficients)?,
            group,
            kernel,
        })
    }

    /// G and F from the arguments at `position` and the next.
    pub fn read(call: &Call, position: usize) -> Outcome<Self> {
        Self::new(
            call.object(position)?,
            call.get::<Kernel>(position + 1)?.0.as_ref(),
        )
    }

    pub fn base(&self) -> &Ring {
        self.group.base()
    }

    /// G and F as values.
    pub fn arguments(&self) -> Vec<Value> {
        vec![
            self.group.clone().into(),
            self.kernel
                .clone()
                .map_or(Multiplicative.into(), Value::from),
        ]
    }

    /// The names of G and F.
    pub fn names(&self, style: Style) -> [String; 2] {
        [
            self.group.name(),
            self.kernel.as_ref().map_or("Gm", Scheme::name),
        ]
        .map(|name| notation::name(name, style))
    }

    /// The rings of the three parts of a datum: the ideal, the torsor's function, and tau.
    pub fn rings(&self) -> Outcome<[Ring; 3]> {
        if let Coefficients::Finite(_) = self.cohomology.coefficients() {
            return Ok(self
                .cohomology
                .datum_rings()?
                .map(|order| Ring::new(order.clone())));
        }
        Ok([self.group.ring()?, self.group.ring()?, self.group.square()?].map(Ring::clone))
    }

    /// The value of an extension that has these G and F, in whatever form.
    pub fn extension(&self, extension: &Extension) -> Outcome<ExtensionValue> {
        Ok(ExtensionValue {
            setting: self.clone(),
            extension: extension.within(&self.cohomology)?,
        })
    }

    /// Ext(G, F), or Ext1(G, F).
    pub fn extensions(&self, commutative: bool, method: Method) -> Outcome<Group> {
        let (name, presentation) = match commutative {
            true => ("Ext1", self.cohomology.ext1(method)?),
            false => ("Ext", self.cohomology.ext(method)?),
        };
        let own = self.clone();
        let to = move |extension| Ok(own.extension(&extension)?.into());
        Ok(Group::of(&presentation, to, |value| {
            Ok(element::<ExtensionValue>(value)?.extension.clone())
        })?
        .named(name, self.arguments()))
    }

    pub fn cochains(&self, degree: usize, presentation: &Presentation<Cochain>) -> Outcome<Group> {
        let own = self.clone();
        let to = move |cochain| {
            Ok(CochainValue {
                setting: own.clone(),
                cochain,
            }
            .into())
        };
        let group = Group::of(presentation, to, |value| {
            Ok(element::<CochainValue>(value)?.cochain.clone())
        })?;
        let group = group.named(
            "Hochschild",
            [vec![degree.into()], self.arguments()].concat(),
        );
        Ok(if degree > 1 {
            group.of_classes()
        } else {
            group
        })
    }

    pub fn hochschild(&self, degree: usize) -> Outcome<Group> {
        self.cochains(degree, &self.cohomology.hochschild(degree)?)
    }

    pub fn covers(&self, presentation: &Presentation<Cover>) -> Outcome<Group> {
        let own = self.clone();
        let to = move |cover| {
            Ok(CoverValue {
                setting: own.clone(),
                cover,
            }
            .into())
        };
        Ok(Group::of(presentation, to, |value| {
            Ok(element::<CoverValue>(value)?.cover.clone())
        })?
        .named("Primitive", self.arguments()))
    }
}

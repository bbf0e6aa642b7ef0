//! How a presented group was made. `source` writes it, and `==` and base change read it.

use std::mem::discriminant;

use rug::Integer;

use super::group::{Group, undefined_as_none};
use super::map::Map;
use super::pairing::Pairing;
use crate::cohomology::Method;
use crate::lang::{Outcome, Value, ops};
use crate::notation::source::call_with_options;

/// Which extensions a group holds.
#[derive(Clone)]
pub enum Extensions {
    Central,
    Commutative,
    /// The commutative ones whose middle term this number kills.
    KilledBy(Integer),
}

/// Rings, group schemes, curves and places are held as values, since their files use this folder.
#[derive(Clone)]
pub enum Origin {
    /// The product of the cyclic groups with these orders.
    Abstract(Vec<Integer>),

    Units {
        ring: Value,
    },
    Pic {
        ring: Value,
    },

    /// A group scheme and a ring over its base.
    Points([Value; 2]),
    Cotangent(Value),
    Hom {
        source: Value,
        target: Value,
    },
    /// `setting` is G and F, here and in the next two.
    Hochschild {
        degree: usize,
        setting: Vec<Value>,
    },
    Primitive {
        setting: Vec<Value>,
    },
    Ext {
        setting: Vec<Value>,
        extensions: Extensions,
        method: Option<Method>,
    },
    ExtAt {
        setting: Vec<Value>,
        place: Value,
        killed_by: Option<Integer>,
    },
    ExtConditions {
        setting: Vec<Value>,
        conditions: Vec<Value>,
        killed_by: Option<Integer>,
    },
    H1 {
        scheme: Value,
        torsion: Option<Integer>,
        method: Option<Method>,
    },

    /// H0 or H2.
    OverBase {
        degree: usize,
        scheme: Value,
    },

    /// Each of these holds a group scheme and a place.
    LocalClasses(Vec<Value>),
    FlatClasses(Vec<Value>),
    UnramifiedClasses(Vec<Value>),
    Conditions {
        scheme: Value,
        conditions: Vec<Value>,
    },

    /// H^0 or H^2 of a completion.
    AtPlace {
        degree: usize,
        scheme: Value,
        place: Value,
    },
    Orthogonal(Group),
    DualConditions {
        scheme: Value,
        conditions: Vec<Value>,
    },
    /// The classes under a group scheme that are trivial at every place.
    LocallyTrivial(Value),

    /// `descent` is a curve and n, or an isogeny, here and in the next two.
    LocalImage {
        descent: Vec<Value>,
        place: Value,
    },
    Selmer {
        descent: Vec<Value>,
        places: Option<Vec<Value>>,
    },
    Sha {
        descent: Vec<Value>,
        points: Option<Vec<Value>>,
    },
    MordellWeil {
        curve: Value,
        points: Option<Vec<Value>>,
    },
    TorsionPoints {
        curve: Value,
    },

    /// The second entry is a list of elements or a subgroup, here and in the next.
    Subgroup(Group, Value),
    Quotient(Group, Value),
    Torsion(Group, Option<Integer>),
    Sum([Group; 2]),
    Intersection([Group; 2]),
    Kernel(Map),
    Radical(Pairing),
    Image(Map),
    Cokernel(Map),
    Homology([Map; 2]),
}

/// A named argument.
type Named = Option<(&'static str, Value)>;

fn listed(name: &'static str, list: &Option<Vec<Value>>) -> Named {
    list.clone().map(|list| (name, list.into()))
}

impl Origin {
    /// The builtin that makes the group, and its positional arguments.
    fn call(&self) -> (&'static str, Vec<Value>) {
        let one = |value: &Value| vec![value.clone()];
        let with = |first: Value, n: &Option<Integer>| {
            Vec::from_iter([first].into_iter().chain(n.iter().map(Value::from)))
        };
        match self {
            Self::Abstract(orders) => ("AbelianGroup", vec![orders.clone().into()]),
            Self::Units { ring } => ("Units", one(ring)),
            Self::Points(arguments) => ("points", arguments.to_vec()),
            Self::Cotangent(scheme) => ("cotangent_space", one(scheme)),
            Self::Pic { ring } => ("Pic", one(ring)),
            Self::Hom { source, target } => ("Hom", vec![source.clone(), target.clone()]),
            Self::Hochschild { degree, setting } => {
                ("Hochschild", [&[(*degree).into()], &setting[..]].concat())
            }
            Self::Primitive { setting } => ("Primitive", setting.clone()),
            Self::Ext {
                setting,
                extensions: Extensions::Central,
                ..
            } => ("Ext", setting.clone()),
            Self::Ext { setting, .. } | Self::ExtAt { setting, .. } => ("Ext1", setting.clone()),
            Self::ExtConditions {
                setting,
                conditions,
                ..
            } => (
                "Ext1",
                [&setting[..], &[conditions.clone().into()]].concat(),
            ),
            Self::H1 {
                scheme, torsion, ..
            } => ("H1", with(scheme.clone(), torsion)),
            Self::OverBase { degree: 0, scheme } => ("H0", one(scheme)),
            Self::OverBase { scheme, .. } => ("H2", one(scheme)),
            Self::LocalClasses(locality) => ("local_classes", locality.clone()),
            Self::FlatClasses(locality) => ("flat_classes", locality.clone()),
            Self::UnramifiedClasses(locality) => ("unramified_classes", locality.clone()),
            Self::Conditions { scheme, conditions } => {
                ("Selmer", vec![scheme.clone(), conditions.clone().into()])
            }
            Self::AtPlace {
                degree: 0, scheme, ..
            } => ("H0", one(scheme)),
            Self::AtPlace { scheme, .. } => ("H2", one(scheme)),
            Self::Orthogonal(part) => ("orthogonal", vec![part.clone().into()]),
            Self::DualConditions { scheme, conditions } => (
                "dual_selmer",
                vec![scheme.clone(), conditions.clone().into()],
            ),
            Self::LocallyTrivial(scheme) => ("Sha", one(scheme)),
            Self::LocalImage { descent, place } => {
                ("local_image", [descent.clone(), one(place)].concat())
            }
            Self::Selmer { descent, .. } => ("Selmer", descent.clone()),
            Self::Sha { descent, .. } => ("Sha", descent.clone()),
            Self::MordellWeil { curve, .. } => ("MordellWeil", one(curve)),
            Self::TorsionPoints { curve } => ("torsion", one(curve)),
            Self::Subgroup(whole, part) => ("subgroup", vec![whole.clone().into(), part.clone()]),
            Self::Quotient(whole, part) => ("quotient", vec![whole.clone().into(), part.clone()]),
            Self::Torsion(whole, n) => ("torsion", with(whole.clone().into(), n)),
            Self::Sum(parts) => ("sum", vec![parts.to_vec().into()]),
            Self::Intersection(parts) => ("intersection", parts.clone().map(Value::from).into()),
            Self::Kernel(f) => ("kernel", vec![f.clone().into()]),
            Self::Radical(pairing) => ("kernel", vec![pairing.clone().into()]),
            Self::Image(f) => ("image", vec![f.clone().into()]),
            Self::Cokernel(f) => ("cokernel", vec![f.clone().into()]),
            Self::Homology(maps) => ("homology", maps.clone().map(Value::from).into()),
        }
    }

    /// The named argument that makes it a local group.
    fn place(&self) -> Named {
        match self {
            Self::AtPlace { place, .. } | Self::ExtAt { place, .. } => Some(("at", place.clone())),
            _ => None,
        }
    }

    /// Any other that changes the group.
    fn restriction(&self) -> Named {
        match self {
            Self::Ext {
                extensions: Extensions::KilledBy(n),
                ..
            } => Some(("killed_by", n.into())),
            Self::ExtAt { killed_by, .. } | Self::ExtConditions { killed_by, .. } => {
                Some(("killed_by", killed_by.as_ref()?.into()))
            }
            Self::Selmer { places, .. } => listed("places", places),
            _ => None,
        }
    }

    /// The one that only decides how it is found, and so its generators.
    fn hint(&self) -> Named {
        match self {
            Self::Ext { method, .. } | Self::H1 { method, .. } => match method.as_ref()? {
                Method::Mu => Some(("method", "mu".into())),
                Method::Gm => Some(("method", "Gm".into())),
            },
            Self::Sha { points, .. } | Self::MordellWeil { points, .. } => listed("points", points),
            _ => None,
        }
    }

    pub(super) fn source(&self) -> Outcome<String> {
        if let Self::Points([scheme, ring]) = self {
            let arguments = [scheme.clone(), ring.clone()];
            return call_with_options("(L -> L[1](L[2]))", &[arguments.to_vec().into()], &[]);
        }
        let (builtin, arguments) = self.call();
        let options = Vec::from_iter(
            [self.place(), self.restriction(), self.hint()]
                .into_iter()
                .flatten(),
        );
        call_with_options(builtin, &arguments, &options)
    }

    /// Whether the two are known to give one group.
    pub(super) fn is_same(&self, other: &Self) -> Outcome<bool> {
        let is_parallel = match (self, other) {
            (Self::Ext { extensions: a, .. }, Self::Ext { extensions: b, .. }) => {
                discriminant(a) == discriminant(b)
            }
            (Self::AtPlace { degree: a, .. }, Self::AtPlace { degree: b, .. }) => a == b,
            (Self::OverBase { degree: a, .. }, Self::OverBase { degree: b, .. }) => a == b,
            _ => discriminant(self) == discriminant(other),
        };
        let data = |origin: &Self| {
            let [place, restriction] = [origin.place(), origin.restriction()]
                .map(|named| named.map(|(_, value)| value).unwrap_or_default());
            Value::from(vec![origin.call().1.into(), place, restriction])
        };
        Ok(is_parallel && undefined_as_none(ops::equal(&data(self), &data(other)))? == Some(true))
    }
}

//! Homomorphisms of group schemes, as values.

use super::{Coordinates, Scheme, SchemePoint, notation};
use crate::builtins::groups::{Group, call_source, multiplicative};
use crate::cohomology::{homomorphisms, isomorphism};
use crate::lang::{
    Builtin, Call, Fault, Format, FromValue, Object, Operator, Outcome, Style, Subject, Value,
};
use crate::order::AlgebraMap;
use crate::scheme::{GroupHomomorphism, homomorphism_from_images, substitution};

#[derive(Clone)]
pub struct SchemeMap {
    pub source: Scheme,
    pub target: Scheme,
    pub map: GroupHomomorphism,
}

impl SchemeMap {
    pub fn new(map: GroupHomomorphism, source: &Scheme, target: &Scheme) -> Self {
        Self {
            source: source.clone(),
            target: target.clone(),
            map,
        }
    }

    /// The images of a Q-basis of the target's functions, which `hom` reads back.
    fn matrix(&self) -> Value {
        self.map.map().matrix().into()
    }
}

impl Object for SchemeMap {
    fn kind() -> &'static str {
        "a homomorphism of group schemes"
    }

    fn show(&self, style: Style) -> Outcome<String> {
        let [source, target] =
            [&self.source, &self.target].map(|scheme| notation::name(scheme.name(), style));
        let mut text = format!("homomorphism {source} {} {target}", style.pick("->", "→"));
        if let (Coordinates::Variable(_), Coordinates::Variable(x)) =
            (self.source.coordinates()?, self.target.coordinates()?)
            && self.source.ring()?.has_variables()?
        {
            let image = self.source.ring()?.value(self.map.map().apply(x));
            text += &format!(", x {} {}", style.pick("->", "↦"), image.show(style)?);
        }
        Ok(text)
    }

    fn operate(&self, operator: Operator, right: &Value) -> Outcome<Option<Value>> {
        let other = right.downcast::<Self>().map(|other| &other.map);
        let map = multiplicative::operate(&self.map, operator, other, right)?;
        Ok(map.map(|map| {
            Self {
                map,
                ..self.clone()
            }
            .into()
        }))
    }

    fn operate_on(&self, operator: Operator, left: &Value) -> Outcome<Option<Value>> {
        Ok(
            multiplicative::operate_on(&self.map, operator, left)?.map(|map| {
                Self {
                    map,
                    ..self.clone()
                }
                .into()
            }),
        )
    }

    fn equals(&self, other: &Value) -> Outcome<Option<bool>> {
        Ok(match other.downcast::<Self>() {
            Some(other) => Some(self.map.equals(&other.map)?),
            None => multiplicative::is_one(other)
                .then(|| self.map.is_trivial())
                .transpose()?,
        })
    }

    fn call(&self, call: &Call) -> Outcome<Option<Value>> {
        call.expect(1)?;
        let section = call
            .object::<SchemePoint>(0)?
            .on(&self.source)
            .map_err(|fault| call.blame(0, fault))?;
        Ok(Some(
            SchemePoint {
                scheme: self.target.clone(),
                section: self.map.map().then(section)?,
            }
            .into(),
        ))
    }

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        let (source, target) = (
            Value::from(self.source.clone()),
            Value::from(self.target.clone()),
        );
        Ok(match format {
            Format::Latex => Some(format!(
                "{} \\to {}",
                notation::latex(self.source.name()),
                notation::latex(self.target.name())
            )),
            Format::Source => Some(call_source(
                "hom_from_matrix",
                &[source, target, self.matrix()],
            )?),
            _ => None,
        })
    }
}

/// The morphism that sends the coordinate of the target to a function on the source.
fn by_coordinate(source: &Scheme, target: &Scheme, image: &Value) -> Outcome<AlgebraMap> {
    let Coordinates::Variable(x) = target.coordinates()? else {
        return Err(Fault::new(format!(
            "{} has no coordinate x whose image this could be",
            target.name()
        ))
        .help("Hom(G, F) lists all homomorphisms"));
    };
    let (from, to) = (
        target.group()?.scheme().structure(),
        source.group()?.scheme().structure(),
    );
    substitution(from, x, to, &source.function(image)?)?.ok_or_else(|| {
        Fault::new(format!(
            "this function does not take its values in {}",
            target.name()
        ))
    })
}

fn hom(call: &Call) -> Outcome<Value> {
    let (source, target) = call.object::<Scheme>(0)?.together(call.object(1)?)?;
    let (from, to, images) = (source.group()?, target.group()?, call.value(2)?);
    let map = || match (
        source.coordinates()?,
        Vec::<Vec<SchemePoint>>::from_value(images),
    ) {
        (Coordinates::Elements(elements), Some(pairs))
            if pairs.iter().all(|pair| pair.len() == 2) =>
        {
            let pairs = pairs
                .iter()
                .map(|pair| Ok((pair[0].on(&source)?.clone(), pair[1].on(&target)?.clone())));
            Ok(GroupHomomorphism::from_points(
                from,
                elements,
                to,
                &pairs.collect::<Outcome<Vec<_>>>()?,
            )?)
        }
        _ => Outcome::Ok(
            GroupHomomorphism::new(from, to, by_coordinate(&source, &target, images)?).checked()?,
        ),
    };
    Ok(SchemeMap::new(
        map().map_err(|fault| call.blame(2, fault))?,
        &source,
        &target,
    )
    .into())
}

fn hom_from_matrix(call: &Call) -> Outcome<Value> {
    let (source, target) = call.object::<Scheme>(0)?.together(call.object(1)?)?;
    let (from, to, matrix) = (
        target.group()?.algebra(),
        source.group()?.algebra(),
        call.get::<crate::arith::Matrix>(2)?,
    );
    if (matrix.height(), matrix.width()) != (from.dimension(), to.dimension()) {
        return Err(call.error(
            2,
            format!(
                "the matrix must be {} by {}",
                from.dimension(),
                to.dimension()
            ),
        ));
    }
    let images: Vec<_> = from
        .basis()
        .into_iter()
        .zip(matrix.rows().iter().map(|row| to.from_coordinates(row)))
        .collect();
    let map = homomorphism_from_images(from, to, &images)?
        .ok_or_else(|| call.error(2, "this is not the matrix of a ring homomorphism"))?;
    Ok(SchemeMap::new(
        GroupHomomorphism::new(source.group()?, target.group()?, map).checked()?,
        &source,
        &target,
    )
    .into())
}

fn hom_group(call: &Call) -> Outcome<Value> {
    let (source, target) = call.object::<Scheme>(0)?.together(call.object(1)?)?;
    let group = homomorphisms(source.group()?, target.group()?)?;
    let arguments = vec![source.clone().into(), target.clone().into()];
    let to = move |map| Ok(SchemeMap::new(map, &source, &target).into());
    let group = Group::of(&group, to, |value| {
        Ok(multiplicative::element::<SchemeMap>(value)?.map.clone())
    })?;
    Ok(group.named("Hom", arguments).into())
}

fn kernel(call: &Call) -> Outcome<Value> {
    let f: &SchemeMap = call.object(0)?;
    let inclusion = f.map.kernel()?;
    let kernel = Scheme::new(inclusion.source().clone(), f.source.base())
        .with_inclusion(inclusion, &f.source);
    Ok(kernel.named("kernel", vec![f.clone().into()]).into())
}

fn inclusion(call: &Call) -> Outcome<Value> {
    let scheme: &Scheme = call.object(0)?;
    let (map, other) = scheme.inclusion().ok_or_else(|| {
        call.error(
            0,
            "only a kernel or the result of extension(e) has an inclusion",
        )
    })?;
    let [source, target] = if scheme.projection().is_some() {
        [other, scheme]
    } else {
        [scheme, other]
    };
    Ok(SchemeMap::new(map.clone(), source, target).into())
}

pub const SUBJECT: Subject = Subject {
    title: "Homomorphisms of group schemes",
    builtins: &[
        Builtin {
            signatures: &["Hom(G, F)"],
            definition: "The group of homomorphisms from G to a commutative group scheme F over the same base. They multiply pointwise, and `f(P)` is the image of a point.",
            example: &[(
                "[Hom(constant(2, Z), mu(2)), Hom(mu(2, Z), constant(2))]",
                "[Z/2, trivial group]",
            )],
            run: hom_group,
        },
        Builtin {
            signatures: &["hom(G, H, images)"],
            definition: "A homomorphism of group schemes, which is checked. If H has a coordinate x, give its pullback as a function on G. If G is constant, you may give pairs [P, Q] of a point and its image, for points P that generate G.",
            example: &[
                (
                    "hom(mu(4, Z), mu(2), x^2)",
                    "homomorphism mu_4 -> mu_2, x -> x^2",
                ),
                (
                    "G = constant(2, Z); H = constant(4, Z); hom(G, H, [[points(G)[2], points(H)[3]]])",
                    "homomorphism Z/2 -> Z/4",
                ),
            ],
            run: hom,
        },
        Builtin {
            signatures: &["hom_from_matrix(G, H, M)"],
            definition: "The homomorphism of group schemes with the matrix that `source` writes: that of the map on functions, in gsx's own bases over Q.",
            example: &[(
                "hom_from_matrix(constant(2, Z), constant(2), [[1, 0], [0, 1]]) == 1",
                "false",
            )],
            run: hom_from_matrix,
        },
        Builtin {
            signatures: &["identity(G)"],
            definition: "The identity homomorphism of a group scheme. Its k-th power is multiplication by k.",
            example: &[("order(kernel(identity(mu(6, Z))^4))", "2")],
            run: |call| {
                let scheme = call.object::<Scheme>(0)?.settled()?;
                Ok(SchemeMap::new(
                    GroupHomomorphism::identity(scheme.group()?),
                    &scheme,
                    &scheme,
                )
                .into())
            },
        },
        Builtin {
            signatures: &["isomorphism(G, H)"],
            definition: "An isomorphism between two commutative group schemes.",
            example: &[(
                "isomorphism(constant(2, Z[1/2]), mu(2))",
                "homomorphism Z/2 -> mu_2",
            )],
            run: |call| {
                let (source, target) = call.object::<Scheme>(0)?.together(call.object(1)?)?;
                let map = isomorphism(source.group()?, target.group()?)?;
                Ok(SchemeMap::new(
                    map.ok_or_else(|| Fault::new("the group schemes are not isomorphic"))?,
                    &source,
                    &target,
                )
                .into())
            },
        },
        Builtin {
            signatures: &["compose(g, f)"],
            definition: "The homomorphism of group schemes that applies f and then g.",
            example: &[("f = hom(mu(4, Z), mu(4), x^2); compose(f, f) == 1", "true")],
            run: |call| {
                let (g, f): (&SchemeMap, &SchemeMap) = (call.object(0)?, call.object(1)?);
                Ok(SchemeMap::new(f.map.then(&g.map)?, &f.source, &g.target).into())
            },
        },
        Builtin {
            signatures: &["domain(f)"],
            definition: "The group scheme on which a homomorphism is defined.",
            example: &[("domain(hom(mu(4, Z), mu(2), x^2))", "mu_4 over Z")],
            run: |call| Ok(call.object::<SchemeMap>(0)?.source.clone().into()),
        },
        Builtin {
            signatures: &["codomain(f)"],
            definition: "The group scheme in which a homomorphism takes its values.",
            example: &[("codomain(hom(mu(4, Z), mu(2), x^2))", "mu_2 over Z")],
            run: |call| Ok(call.object::<SchemeMap>(0)?.target.clone().into()),
        },
        Builtin {
            signatures: &["dual(f)"],
            definition: "The Cartier dual of a homomorphism of commutative group schemes.",
            example: &[("dual(hom(mu(4, Z), mu(2), x^2))", "homomorphism Z/2 -> Z/4")],
            run: |call| {
                let f: &SchemeMap = call.object(0)?;
                let map = GroupHomomorphism::new(
                    f.source.group()?,
                    f.target.group()?,
                    f.map.map().clone(),
                );
                Ok(SchemeMap::new(map.dual()?, &f.target.dual()?, &f.source.dual()?).into())
            },
        },
        Builtin {
            signatures: &["kernel(f)"],
            definition: "The kernel of a homomorphism of group schemes. Where it is not flat, the error names the primes.",
            example: &[(
                "is_isomorphic(kernel(hom(mu(4, Z), mu(2), x^2)), mu(2))",
                "true",
            )],
            run: kernel,
        },
        Builtin {
            signatures: &["is_isomorphism(f)"],
            definition: "Whether a homomorphism of group schemes is an isomorphism over the base, and not just on the generic fibre.",
            example: &[(
                "is_isomorphism(gens(Hom(constant(2, Z), mu(2)))[1])",
                "false",
            )],
            run: |call| Ok(call.object::<SchemeMap>(0)?.map.is_isomorphism()?.into()),
        },
        Builtin {
            signatures: &["inclusion(E)"],
            definition: "The inclusion of a kernel in its group scheme, or of F in `extension(e)`.",
            example: &[(
                "domain(inclusion(extension(gens(Ext(constant(2, Z), mu(2)))[1])))",
                "mu_2 over Z",
            )],
            run: inclusion,
        },
        Builtin {
            signatures: &["projection(E)"],
            definition: "The projection from `extension(e)` to G.",
            example: &[(
                "codomain(projection(extension(gens(Ext(constant(2, Z), mu(2)))[1])))",
                "Z/2 over Z",
            )],
            run: |call| {
                let scheme: &Scheme = call.object(0)?;
                let (map, target) = scheme.projection().ok_or_else(|| {
                    call.error(0, "only the result of extension(e) has a projection")
                })?;
                Ok(SchemeMap::new(map.clone(), scheme, target).into())
            },
        },
    ],
};

//! A ring as the product of its connected pieces, and its groups as direct sums.

use std::cell::OnceCell;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use indexmap::IndexMap;
use rug::Integer;

use super::genus;
use super::kummer::{KummerGroup, kummer_group};
use super::piece::{Component, Piece};
use super::sequence::Sequence;
use crate::abelian::{Presentation, Provenance, Sparse, Step};
use crate::arith::connected_components;
use crate::control;
use crate::error::{Error, Result};
use crate::field::{EtaleAlgebra, Factored, Integers, NumberField, Place};
use crate::lazy::{Cache, cached};
use crate::order::local::LocalOrder;
use crate::order::ring::Singularity;
use crate::order::{Divisor, KummerPair, Order};

/// A piece and its groups, shared by all the rings in which it occurs.
pub struct Shared {
    pub piece: Rc<Piece>,
    sequence: OnceCell<Rc<Sequence>>,
    kummer: Cache<u32, KummerGroup, 4>,
}

/// The piece keeps its local orders alive, so their addresses identify them.
type Key = (
    Vec<(NumberField, Vec<Place>)>,
    Vec<(Vec<usize>, *const LocalOrder)>,
);
thread_local!(static PIECES: Cache<Key, Rc<Shared>, 32> = Cache::default());

impl Shared {
    fn of(components: Vec<Component>, mut singularities: Vec<Singularity>) -> Rc<Self> {
        singularities.sort_by(|a, b| a.local.exponent().cmp(b.local.exponent()));
        let field = |c: &Component| c.integers.field().clone();
        let key: Key = (
            components
                .iter()
                .map(|c| (field(c), c.removed.clone()))
                .collect(),
            singularities
                .iter()
                .map(|s| (s.components.clone(), Rc::as_ptr(&s.local)))
                .collect(),
        );
        let new = || {
            let piece = Rc::new(Piece {
                algebra: EtaleAlgebra::new(components.iter().map(field).collect()),
                components,
                singularities,
            });
            Rc::new(Self {
                piece,
                sequence: OnceCell::new(),
                kummer: Cache::default(),
            })
        };
        PIECES.with(|pieces| pieces.get(key, new))
    }

    pub(super) fn sequence(&self) -> Result<&Rc<Sequence>> {
        cached(&self.sequence, || Sequence::new(&self.piece).map(Rc::new))
    }

    pub(super) fn kummer_group(&self, n: u32) -> Result<KummerGroup> {
        self.kummer
            .try_get(n, || match genus::is_quicker(&self.piece, n)? {
                true => genus::kummer_group(&self.piece),
                false => kummer_group(self.sequence()?, n),
            })
    }
}

/// A value on a product of rings, which is one value on each factor.
pub trait Piecewise: Sized + 'static {
    fn home(&self) -> &EtaleAlgebra;

    /// The components outside which it is plainly trivial.
    fn components(&self) -> BTreeSet<usize>;

    /// Its part on some components, whose product is the given algebra.
    fn restrict(&self, components: &[usize], algebra: &EtaleAlgebra) -> Self;

    /// The value with these parts on disjoint sets of components, and trivial elsewhere.
    fn join(algebra: &EtaleAlgebra, parts: &[(&[usize], &Self)]) -> Self;
}

impl Piecewise for Factored {
    fn home(&self) -> &EtaleAlgebra {
        self.algebra()
    }

    fn components(&self) -> BTreeSet<usize> {
        self.support().collect()
    }

    fn restrict(&self, components: &[usize], algebra: &EtaleAlgebra) -> Self {
        let parts = components.iter().map(|&i| self.factors(i).to_vec());
        Self::from_parts(algebra, parts.enumerate())
    }

    fn join(algebra: &EtaleAlgebra, parts: &[(&[usize], &Self)]) -> Self {
        let parts = parts.iter().flat_map(|(components, x)| {
            x.support().map(|i| (components[i], x.factors(i).to_vec()))
        });
        Self::from_parts(algebra, parts)
    }
}

/// The same part of each value.
fn select<'a, A, B>(
    parts: &[(&'a [usize], &'a A)],
    part: impl Fn(&'a A) -> &'a B,
) -> Vec<(&'a [usize], &'a B)> {
    parts
        .iter()
        .map(|&(components, x)| (components, part(x)))
        .collect()
}

impl Piecewise for Divisor {
    fn home(&self) -> &EtaleAlgebra {
        self.algebra()
    }

    fn components(&self) -> BTreeSet<usize> {
        self.support()
    }

    fn restrict(&self, components: &[usize], algebra: &EtaleAlgebra) -> Self {
        self.convert(|g| g.restrict(components, algebra))
    }

    fn join(algebra: &EtaleAlgebra, parts: &[(&[usize], &Self)]) -> Self {
        let primes: BTreeSet<&Integer> = parts
            .iter()
            .flat_map(|(_, d)| d.exceptional_primes())
            .collect();
        let local = primes.into_iter().map(|p| {
            let generators = select(parts, |d| d.local_generator(p));
            (p.clone(), Factored::join(algebra, &generators))
        });
        let default = Factored::join(algebra, &select(parts, Self::default_generator));
        Self::new(default, local.collect())
    }
}

impl Piecewise for KummerPair {
    fn home(&self) -> &EtaleAlgebra {
        self.function.algebra()
    }

    fn components(&self) -> BTreeSet<usize> {
        self.divisor
            .support()
            .into_iter()
            .chain(self.function.support())
            .collect()
    }

    fn restrict(&self, components: &[usize], algebra: &EtaleAlgebra) -> Self {
        Self {
            divisor: self.divisor.restrict(components, algebra),
            function: self.function.restrict(components, algebra),
        }
    }

    fn join(algebra: &EtaleAlgebra, parts: &[(&[usize], &Self)]) -> Self {
        Self {
            divisor: Divisor::join(algebra, &select(parts, |pair| &pair.divisor)),
            function: Factored::join(algebra, &select(parts, |pair| &pair.function)),
        }
    }
}

/// The connected pieces of a ring, each with the components that it occupies.
pub struct Layout {
    algebra: EtaleAlgebra,
    pieces: Vec<(Vec<usize>, Rc<Shared>)>,
    piece_of: Vec<usize>,
}

impl Layout {
    pub(super) fn new(order: &Order) -> Result<Self> {
        let (fields, singularities) = (order.algebra().fields(), order.singularities()?);
        let glued = singularities.iter().map(|s| s.components.iter().copied());
        let parts = connected_components(fields.len(), glued);
        let (mut piece_of, mut position) = (vec![0; fields.len()], vec![0; fields.len()]);
        for (k, part) in parts.iter().enumerate() {
            for (j, &i) in part.iter().enumerate() {
                (piece_of[i], position[i]) = (k, j);
            }
        }
        let mut singular = vec![Vec::new(); parts.len()];
        for Singularity { components, local } in singularities {
            singular[piece_of[components[0]]].push(Singularity {
                components: components.iter().map(|&i| position[i]).collect(),
                local: local.clone(),
            });
        }
        let component = |&i: &usize| {
            control::check()?;
            let (integers, mut removed) = (Integers::of(&fields[i])?, Vec::new());
            for p in order.removed().primes() {
                removed.extend(order.removed().places(i, &integers, p)?);
            }
            Ok(Component { integers, removed })
        };
        let piece = |(part, singularities): (Vec<usize>, _)| {
            let components = part.iter().map(component).collect::<Result<_>>()?;
            Ok((part, Shared::of(components, singularities)))
        };
        Ok(Self {
            algebra: order.algebra().clone(),
            pieces: parts
                .into_iter()
                .zip(singular)
                .map(piece)
                .collect::<Result<_>>()?,
            piece_of,
        })
    }

    pub fn pieces(&self) -> impl Iterator<Item = (&[usize], &Piece)> {
        self.pieces
            .iter()
            .map(|(components, shared)| (components.as_slice(), &*shared.piece))
    }

    pub(super) fn shared(&self, piece: usize) -> &Shared {
        &self.pieces[piece].1
    }

    /// The parts of a value on the pieces where it is not plainly trivial.
    pub(super) fn split<E: Piecewise>(&self, x: &E) -> Result<Vec<(usize, E)>> {
        if *x.home() != self.algebra {
            return Err(Error::undefined("the element belongs to a different ring"));
        }
        let pieces: BTreeSet<usize> = x
            .components()
            .into_iter()
            .map(|i| self.piece_of[i])
            .collect();
        let part = |k: usize| {
            (
                k,
                x.restrict(&self.pieces[k].0, &self.shared(k).piece.algebra),
            )
        };
        Ok(pieces.into_iter().map(part).collect())
    }

    pub fn join<E: Piecewise>(&self, parts: &[(usize, E)]) -> E {
        let parts: Vec<_> = parts
            .iter()
            .map(|(k, x)| (self.pieces[*k].0.as_slice(), x))
            .collect();
        E::join(&self.algebra, &parts)
    }

    /// The direct sum of a group over the pieces.
    pub(super) fn sum<E: Piecewise>(
        self: &Rc<Self>,
        group: impl Fn(&Shared) -> Result<Presentation<E>>,
    ) -> Result<Presentation<E>> {
        let mut kinds: IndexMap<*const Shared, (Presentation<E>, usize)> = IndexMap::new();
        let (mut summands, mut orders, mut owners) = (Vec::new(), Vec::new(), Vec::new());
        for (k, (_, shared)) in self.pieces.iter().enumerate() {
            let (summand, copies) = match kinds.entry(Rc::as_ptr(shared)) {
                indexmap::map::Entry::Occupied(kind) => kind.into_mut(),
                indexmap::map::Entry::Vacant(kind) => kind.insert((group(shared)?, 0)),
            };
            *copies += 1;
            summands.push((orders.len(), summand.clone()));
            orders.extend_from_slice(summand.orders());
            owners.resize(orders.len(), k);
        }
        let provenance = provenance(kinds.into_values().collect(), &orders);
        let shared = Rc::new((self.clone(), summands));
        let for_log = shared.clone();
        let exp = move |x: &Sparse| {
            let (layout, summands) = &*shared;
            let mut parts: BTreeMap<usize, Vec<(usize, Integer)>> = BTreeMap::new();
            for (i, e) in x.iter() {
                parts
                    .entry(owners[i])
                    .or_default()
                    .push((i - summands[owners[i]].0, e.clone()));
            }
            let part = |(k, x): (usize, _)| Ok((k, summands[k].1.exp(&Sparse::from_iter(x))?));
            Ok(layout.join(&parts.into_iter().map(part).collect::<Result<Vec<_>>>()?))
        };
        let log = move |x: &E| {
            let ((layout, summands), mut entries) = (&*for_log, Vec::new());
            for (k, part) in layout.split(x)? {
                let (offset, summand) = &summands[k];
                entries.extend(
                    summand
                        .log(&part)?
                        .iter()
                        .map(|(i, e)| (i + offset, e.clone())),
                );
            }
            Ok(entries.into_iter().collect())
        };
        Ok(Presentation::new(orders, exp, log).with_provenance(provenance))
    }
}

/// The account of a sum, from each kind of summand and the number of its copies.
fn provenance<E: 'static>(kinds: Vec<(Presentation<E>, usize)>, orders: &[Integer]) -> Provenance {
    if let [(only, 1)] = kinds.as_slice() {
        return only.provenance().clone();
    }
    let follow =
        |all: Provenance, (kind, _): &(Presentation<E>, _)| all.followed_by(kind.provenance());
    let orders = orders.to_vec();
    kinds
        .iter()
        .fold(Provenance::default(), follow)
        .explained(move || {
            let line = |step: Step, (kind, copies): &(Presentation<E>, usize)| match copies {
                1 => step.group("on one factor", kind.orders()),
                _ => step.group(format!("on each of {copies} factors"), kind.orders()),
            };
            let step = kinds
                .iter()
                .fold(Step::new("The ring is a product of connected rings"), line);
            Ok(vec![step.group("their sum", &orders)])
        })
}

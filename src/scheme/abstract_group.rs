//! Abstract finite groups, by their multiplication tables.

use std::hash::Hash;

use indexmap::IndexSet;
use rug::Integer;

use crate::error::{Error, Result};
use crate::limits;

/// A group on the elements `0..order`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FiniteGroup {
    table: Vec<Vec<usize>>,
    identity: usize,
    inverses: Vec<usize>,
    generators: Vec<usize>,
    /// Those by which it was given.
    defining: Vec<usize>,
    /// Empty for a group that came as a table.
    labels: Vec<String>,
    /// Where each element stands in the generic basis of the constant group scheme.
    positions: Vec<usize>,
}

/// Refuses an order beyond the limit.
pub fn require_order(order: usize) -> Result<()> {
    match order {
        0 => Err(Error::undefined("the order of a group must be positive")),
        _ if order <= limits::GROUP_ORDER => Ok(()),
        _ => Err(Error::limit(format!(
            "the group is too large: the limit on its order is {}",
            limits::GROUP_ORDER
        ))),
    }
}

impl FiniteGroup {
    /// Checks the axioms on a square table with entries below its size, and names the one that fails.
    pub fn from_table(table: Vec<Vec<usize>>) -> Result<Self> {
        let elements = || 0..table.len();
        let identity =
            elements().find(|&e| elements().all(|g| table[e][g] == g && table[g][e] == g));
        let identity =
            identity.ok_or_else(|| Error::undefined("the law has no identity element (counit)"))?;
        // Light's test: associativity with the middle argument in a generating set is enough.
        let generators = generating_set(&table, identity);
        let associates = |s: usize| {
            elements().all(|g| elements().all(|h| table[table[g][s]][h] == table[g][table[s][h]]))
        };
        if !generators.iter().all(|&s| associates(s)) {
            return Err(Error::undefined(
                "the law is not associative (the comultiplication is not coassociative)",
            ));
        }
        let inverses: Option<Vec<usize>> = table
            .iter()
            .map(|row| row.iter().position(|&g| g == identity))
            .collect();
        let inverses = inverses.ok_or_else(|| {
            Error::undefined("some point has no inverse, so there is no antipode")
        })?;
        Ok(Self {
            positions: elements().collect(),
            table,
            identity,
            inverses,
            defining: generators.clone(),
            generators,
            labels: Vec::new(),
        })
    }

    /// The group that the generators make under an associative law; the identity is element 0.
    fn generated<T: Hash + Eq>(
        one: T,
        generators: &[T],
        law: impl Fn(&T, &T) -> T,
        label: impl Fn(&T) -> String,
    ) -> Result<Self> {
        Ok(Self::with_elements(one, generators, law, label)?.0)
    }

    fn with_elements<T: Hash + Eq>(
        one: T,
        generators: &[T],
        law: impl Fn(&T, &T) -> T,
        label: impl Fn(&T) -> String,
    ) -> Result<(Self, IndexSet<T>)> {
        let mut elements = IndexSet::from([one]);
        // Each element but the first is an earlier one times a generator, which gives the rest of the table.
        let (mut steps, mut origins) = (Vec::new(), vec![(0, 0)]);
        while steps.len() < elements.len() {
            crate::control::check()?;
            let mut row = Vec::new();
            for (s, generator) in generators.iter().enumerate() {
                let (index, new) = elements.insert_full(law(&elements[steps.len()], generator));
                origins.extend(new.then_some((steps.len(), s)));
                row.push(index);
            }
            steps.push(row);
            require_order(elements.len())?;
        }
        let row = |g: usize| {
            origins[1..].iter().fold(vec![g], |mut row, &(earlier, s)| {
                row.push(steps[row[earlier]][s]);
                row
            })
        };
        let labels = elements.iter().map(label).collect();
        let group = Self::from_table((0..elements.len()).map(row).collect())?;
        let defining = steps.swap_remove(0);
        Ok((
            Self {
                labels,
                defining,
                ..group
            },
            elements,
        ))
    }

    /// Z/n, in which element k is the class of k.
    pub fn cyclic(n: usize) -> Result<Self> {
        Self::abelian(&[n])
    }

    /// The product of cyclic groups of these orders.
    pub fn abelian(orders: &[usize]) -> Result<Self> {
        require_order(
            orders
                .iter()
                .fold(1, |size: usize, &n| size.saturating_mul(n)),
        )?;
        let orders: Vec<usize> = orders.iter().copied().filter(|&n| n > 1).collect();
        let unit = |i: usize| {
            (0..orders.len())
                .map(|j| usize::from(i == j))
                .collect::<Vec<_>>()
        };
        let generators: Vec<_> = (0..orders.len()).map(unit).collect();
        let add = |a: &Vec<usize>, b: &Vec<usize>| {
            (0..orders.len())
                .map(|i| (a[i] + b[i]) % orders[i])
                .collect()
        };
        let label = |a: &Vec<usize>| match a.iter().map(usize::to_string).collect::<Vec<_>>() {
            entries if entries.is_empty() => "(0)".to_owned(),
            entries => format!("({})", entries.join(", ")),
        };
        let (group, tuples) = Self::with_elements(vec![0; orders.len()], &generators, add, label)?;
        // The last entry varies fastest, as on a product of group schemes.
        let position = |a: &Vec<usize>| a.iter().zip(&orders).fold(0, |k, (a, n)| k * n + a);
        Ok(Self {
            positions: tuples.iter().map(position).collect(),
            ..group
        })
    }

    /// The group that permutations generate. Each lists the images of `0..n`, for its own n.
    pub fn from_permutations(permutations: &[Vec<usize>]) -> Result<Self> {
        let n = permutations.iter().map(Vec::len).max().unwrap_or(0);
        let mut generators = Vec::new();
        for permutation in permutations {
            let mut sorted = permutation.clone();
            sorted.sort_unstable();
            if !sorted.into_iter().eq(0..permutation.len()) {
                return Err(Error::undefined(
                    "a permutation must list each of 1, ..., n exactly once",
                ));
            }
            generators.push(
                permutation
                    .iter()
                    .copied()
                    .chain(permutation.len()..n)
                    .collect::<Vec<_>>(),
            );
        }
        let compose = |a: &Vec<usize>, b: &Vec<usize>| b.iter().map(|&i| a[i]).collect();
        Self::generated((0..n).collect(), &generators, compose, |a| cycles(a))
    }

    /// The group of some permutations that are closed under products, numbered as they are listed.
    pub fn of_permutations(all: &IndexSet<Vec<usize>>) -> Result<Self> {
        let row = |a: &Vec<usize>| {
            crate::control::check()?;
            let product =
                |b: &Vec<usize>| all.get_index_of(&Vec::from_iter(b.iter().map(|&i| a[i])));
            let row: Option<Vec<usize>> = all.iter().map(product).collect();
            row.ok_or_else(|| Error::internal("some permutations form no group"))
        };
        Self::from_table(all.iter().map(row).collect::<Result<_>>()?)
    }

    pub fn labelled(self, label: impl Fn(usize) -> String) -> Self {
        let labels = (0..self.order()).map(label).collect();
        Self { labels, ..self }
    }

    pub fn symmetric(n: usize) -> Result<Self> {
        Self::from_cycles(n, 2)
    }

    pub fn alternating(n: usize) -> Result<Self> {
        Self::from_cycles(n, 3)
    }

    /// The group that the cycles on `length` neighbours among n letters generate.
    fn from_cycles(n: usize, length: usize) -> Result<Self> {
        require_order((length..=n).take(20).fold(1, usize::saturating_mul))?;
        let cycle = |start: usize| {
            let mut images: Vec<usize> = (0..n).collect();
            images[start..start + length].rotate_left(1);
            images
        };
        Self::from_permutations(
            &(0..(n + 1).saturating_sub(length))
                .map(cycle)
                .collect::<Vec<_>>(),
        )
    }

    /// The dihedral group of order 2n.
    pub fn dihedral(n: usize) -> Result<Self> {
        Self::inverting(n, 0)
    }

    /// The dicyclic group of this order, which is a quaternion group for a power of 2.
    pub fn quaternion(order: usize) -> Result<Self> {
        if order < 8 || !order.is_multiple_of(4) {
            return Err(Error::undefined(
                "the order of a quaternion group is a multiple of 4, at least 8",
            ));
        }
        Self::inverting(order / 2, order / 4)
    }

    /// The group of the a^k b^e, with a^n = 1, b a b^-1 = a^-1 and b^2 = a^square.
    fn inverting(n: usize, square: usize) -> Result<Self> {
        require_order(n.saturating_mul(2))?;
        let law = |&(k, e): &(usize, bool), &(l, f): &(usize, bool)| {
            let turned = if e { n - l } else { l };
            ((k + turned + if e && f { square } else { 0 }) % n, e != f)
        };
        Self::generated(
            (0, false),
            &[(1 % n, false), (0, true)],
            law,
            |&(k, e)| match (k, e) {
                (0, _) => if e { "b" } else { "1" }.into(),
                (1, _) => if e { "a*b" } else { "a" }.into(),
                _ => format!("a^{k}{}", if e { "*b" } else { "" }),
            },
        )
    }

    /// How an element is written.
    pub fn label(&self, g: usize) -> &str {
        self.labels.get(g).map_or("?", String::as_str)
    }

    /// Where an element stands in the generic basis of the constant group scheme.
    pub fn position(&self, g: usize) -> usize {
        self.positions[g]
    }

    /// Puts a list in the order of the generic basis into that of the elements.
    pub fn by_element<T: Clone>(&self, list: &[T]) -> Vec<T> {
        self.positions.iter().map(|&i| list[i].clone()).collect()
    }

    pub fn order(&self) -> usize {
        self.table.len()
    }

    pub fn identity(&self) -> usize {
        self.identity
    }

    pub fn mul(&self, g: usize, h: usize) -> usize {
        self.table[g][h]
    }

    pub fn inverse(&self, g: usize) -> usize {
        self.inverses[g]
    }

    /// A small generating set, never empty.
    pub fn generators(&self) -> &[usize] {
        &self.generators
    }

    /// The generators by which the group was given.
    pub fn defining_generators(&self) -> &[usize] {
        &self.defining
    }

    pub fn order_of(&self, g: usize) -> usize {
        std::iter::successors(Some(g), |&h| (h != self.identity).then(|| self.mul(h, g))).count()
    }

    /// The orders of all elements, sorted.
    pub fn element_orders(&self) -> Vec<usize> {
        let mut orders = Vec::from_iter((0..self.order()).map(|g| self.order_of(g)));
        orders.sort();
        orders
    }

    pub fn exponent(&self) -> usize {
        (0..self.order())
            .fold(Integer::from(1), |e, g| e.lcm(&self.order_of(g).into()))
            .to_usize_wrapping()
    }

    pub fn is_central(&self, g: usize) -> bool {
        self.generators
            .iter()
            .all(|&s| self.mul(g, s) == self.mul(s, g))
    }

    pub fn is_commutative(&self) -> bool {
        self.generators.iter().all(|&g| self.is_central(g))
    }
}

/// A permutation as a product of cycles on the letters 1, 2, ...
fn cycles(images: &[usize]) -> String {
    let cycle = |start: usize| {
        let next = |&i: &usize| Some(images[i]).filter(|&j| j != start);
        let letters: Vec<usize> = std::iter::successors(Some(start), next).collect();
        let names: Vec<String> = letters.iter().map(|i| (i + 1).to_string()).collect();
        (letters.len() > 1 && letters.iter().all(|&i| i >= start))
            .then(|| format!("({})", names.join(" ")))
    };
    let text: String = (0..images.len()).filter_map(cycle).collect();
    if text.is_empty() { "()".into() } else { text }
}

/// Elements whose products, bracketed from the left, give all others. Each is the best next one.
fn generating_set(table: &[Vec<usize>], identity: usize) -> Vec<usize> {
    let span = |generators: &[usize]| {
        let (mut reached, mut seen) = (vec![identity], vec![false; table.len()]);
        seen[identity] = true;
        let mut next = 0;
        while let Some(&g) = reached.get(next) {
            let products = generators.iter().map(|&s| table[g][s]);
            reached.extend(products.filter(|&h| !std::mem::replace(&mut seen[h], true)));
            next += 1;
        }
        reached.len()
    };
    let mut generators = Vec::new();
    while generators.is_empty() || span(&generators) < table.len() {
        let best = (0..table.len())
            .rev()
            .max_by_key(|&g| span(&[&generators[..], &[g]].concat()));
        generators.extend(best);
    }
    generators
}

#[cfg(test)]
mod tests {
    use super::*;

    fn involutions(group: &FiniteGroup) -> usize {
        (0..group.order())
            .filter(|&g| group.order_of(g) == 2)
            .count()
    }

    #[test]
    fn the_named_groups_have_their_known_orders_exponents_and_involutions() -> Result<()> {
        let known = [
            (FiniteGroup::symmetric(1)?, [1, 1, 0]),
            (FiniteGroup::symmetric(4)?, [24, 12, 9]),
            (FiniteGroup::alternating(5)?, [60, 30, 15]),
            (FiniteGroup::dihedral(1)?, [2, 2, 1]),
            (FiniteGroup::dihedral(4)?, [8, 4, 5]),
            (FiniteGroup::quaternion(16)?, [16, 8, 1]),
            (FiniteGroup::abelian(&[2, 1, 6])?, [12, 6, 3]),
        ];
        for (group, expected) in known {
            assert_eq!(
                [group.order(), group.exponent(), involutions(&group)],
                expected
            );
        }
        Ok(())
    }

    #[test]
    fn a_table_that_is_no_group_is_refused_with_the_axiom() {
        let refusal = |table: &[&[usize]]| {
            let result = FiniteGroup::from_table(table.iter().map(|row| row.to_vec()).collect());
            result
                .err()
                .map(|error| error.to_string())
                .unwrap_or_default()
        };
        assert!(refusal(&[&[0, 0], &[0, 0]]).contains("identity"));
        assert!(refusal(&[&[0, 0], &[0, 1]]).contains("inverse"));
        assert!(refusal(&[&[0, 1, 2], &[1, 0, 1], &[2, 2, 0]]).contains("associative"));
    }
}

//! The sizes past which gsx refuses. The table in `docs/limits.md` is generated from the constants
//! here and their comments.

use std::sync::LazyLock;

use rustix::process::{Resource, getrlimit};

/// How deeply brackets and operators may nest in source text, and lists in a value.
pub const NESTING: usize = 200;

/// The names, numbers, operators and brackets in one script.
pub const SCRIPT_TOKENS: usize = 4_000_000;

/// How many calls of functions may be under way at once.
pub const RECURSION: usize = 10_000;

/// The cap that `ulimit -v` puts on the bytes of address space.
pub fn address_space() -> Option<usize> {
    usize::try_from(getrlimit(Resource::As).current?).ok()
}

/// The stack of the interpreter's thread. Only the part in use takes memory, but all of it counts
/// under a cap on the address space.
pub static STACK_BYTES: LazyLock<usize> =
    LazyLock::new(|| (address_space().unwrap_or(usize::MAX) / 8).clamp(16 << 20, 256 << 20));

/// The bits in an integer, a numerator or a denominator: about ten million digits.
pub const INTEGER_BITS: usize = 1 << 25;

/// The entries of one list.
pub const LIST_LENGTH: usize = 5_000_000;

/// The entries of a list together with those of all the lists inside it.
pub const NESTED_ENTRIES: usize = 100_000_000;

/// The total degree of a polynomial.
pub const DEGREE: usize = 10_000;

/// The terms of a polynomial in several variables, and of a product before they are collected.
pub const TERMS: usize = 1_000_000;

/// The bits in all the coefficients of a power or a product of polynomials.
pub const POLYNOMIAL_BITS: usize = 1 << 30;

/// The bytes in a file that gsx reads, in a string, and in the printed form of a value.
pub const TEXT_BYTES: usize = 64 << 20;

/// The bits in a coordinate of a multiple of a point on a curve.
pub const POINT_BITS: usize = 1 << 22;

/// The degree of the finite field over which the axioms of a dual pair are checked.
pub const RESIDUE_DEGREE: usize = 200;

/// The degree over Q of a splitting field.
pub const SPLITTING_DEGREE: usize = 100;

/// The order of a group scheme.
pub const GROUP_ORDER: usize = 512;

/// The rank of a tensor product or a power of Galois modules, and the exponent of a power.
pub const MODULE_RANK: usize = 256;

/// The order of a Galois module whose orbits are listed.
pub const MODULE_ORDER: usize = 200_000;

/// The order of a group of permutations that is to hold the Galois group of some points.
pub const GALOIS_GROUP: usize = 50_000;

/// The degree of a finite field over its prime field.
pub const FINITE_FIELD_DEGREE: usize = 1024;

/// The size up to which a finite field is given by its Conway polynomial.
pub const CONWAY_SIZE: u32 = 1 << 16;

/// The additive generators of a finite ring in which points are found, or that has a table.
pub const FINITE_RING_RANK: usize = 256;

/// The n for a Dieudonné module with p^n elements.
pub const DIEUDONNE_RANK: usize = 64;

/// The tangent lines along which one subgroup over a finite field is enlarged.
pub const SUBGROUP_DIRECTIONS: usize = 10_000;

/// The degree over the base of a field of a small resolution.
pub const RESOLUTION_DEGREE: usize = 240;

/// The subgroups of a group scheme, when they are listed.
pub const SUBGROUPS: usize = 3000;

/// The models of a group scheme, or the group schemes of a prime order, when they are listed.
pub const MODELS: usize = 1000;

/// The group schemes in one picture.
pub const DIAGRAM_NODES: usize = 100;

/// The degree over the base of a product of schemes, such as G x G.
pub const PRODUCT_DEGREE: usize = 300_000;

/// The n of coefficients mu_n, where no group scheme of that order is built.
pub const ROOTS_OF_UNITY: u32 = 100_000;

/// The rational points of a finite scheme's generic fibre, when they are listed.
pub const RATIONAL_POINTS: usize = 100_000;

/// The bits in all the coordinates of a power, or a product of powers, in a number field.
pub const FIELD_ELEMENT_BITS: usize = 1 << 26;

/// The rank over Z of a ring that is given by a polynomial, a product or a tensor product.
pub const RING_RANK: usize = 1000;

/// The isomorphisms between two total rings of fractions that `is_isomorphic` tries.
pub const RING_ISOMORPHISMS: usize = 5040;

/// The rank over Z of the ring of a scheme for which gsx must search for coordinates.
pub const COORDINATES_RANK: usize = 128;

/// The degree over Q_p of the field that splits G*, for a local group.
pub const LOCAL_FIELD_DEGREE: usize = 1024;

/// The primes that are tried as places where the lift of a torsor may ramify, for a class in H^2.
pub const AUXILIARY_PRIMES: usize = 100;

/// The digits in base p of a p-adic number.
pub const LOCAL_DIGITS: i64 = 4096;

/// The degree of a field over which the degrees of isogenies are bounded by its own prime elements.
pub const ISOGENY_FIELD_DEGREE: usize = 8;

/// The decimals of a height or a regulator.
pub const DIGITS: u32 = 10_000;

/// The coordinates of a point in a search on a covering.
pub const SEARCH_BOUND: u64 = 1_000_000_000;

/// The lattices in the longest round of the search for a generator on 4-coverings.
pub const SEARCH_LATTICES: usize = 4_000_000;

/// The dimension of the 2-Selmer group, modulo known points, whose classes get a second descent.
pub const SECOND_DESCENT_DIMENSION: usize = 6;

/// The torsors that are built for one list, before isomorphic ones are dropped.
pub const TORSORS: usize = 10_000;

/// The homomorphisms between groups of points that are tried, for `Aut` or a non-commutative target.
pub const HOMOMORPHISMS: usize = 50_000;

/// The product of the bad primes of a curve on which `rank` tries a 3-descent.
pub const THREE_DESCENT_PRIMES: u64 = 10_000_000_000;

/// The product of the bad primes of a curve on which `rank` tries a 5-descent.
pub const FIVE_DESCENT_PRIMES: u64 = 2000;

/// The conductor of a curve on which `rank` looks for a Heegner point.
pub const HEEGNER_CONDUCTOR: u64 = 1_000_000;

/// The primes at which generators are saturated.
pub const SATURATION_PRIME: u64 = 1_000_000;

//! Every choice between the direct method and a quick route. `docs/routes.md` has the mathematics.
//!
//! A caller first checks the hypotheses of its route, and then asks here whether it pays. No answer
//! may depend on the choice: `tests/routes/` checks that, and `benches/peers/routes.rs` the
//! thresholds.
//!
//! Those two set `GSX_ROUTES` to a list such as `genus_theory=off,eigenclasses=on`. A route in the
//! list is forced, or left to its threshold if it has no `=`, and each choice about it is written
//! to standard error. The variable is no part of the language, and may change.

use std::fmt::Arguments;
use std::io::Write;
use std::sync::LazyLock;

/// Makes each row a function that tells whether to take the route.
macro_rules! table {
    ($($(#[$doc:meta])* $name:ident($($size:ident: $type:ty),*) = $pays:expr;)*) => {
        pub const NAMES: &[&str] = &[$(stringify!($name)),*];

        $($(#[$doc])*
        pub fn $name($($size: $type),*) -> bool {
            choose(
                stringify!($name),
                $pays,
                format_args!(concat!($(" ", stringify!($size), "={}"),*), $($size),*),
            )
        })*
    };
}

table! {
    /// Ext^1(Y, Gm) over a normal base, with no maximal order on Y x Y. The degree is the largest
    /// of a field of Y x Y.
    flat_torsors(degree: usize) = degree > 24;

    /// H^1(G) from a small resolution of its dual Y. A functor of other group schemes has no law until
    /// the direct method asks for one. Otherwise the size is the order times the largest degree of a
    /// field of Y over the base.
    small_resolution(has_law: bool, size: usize) = !has_law || size > 256;

    /// The structure of H^1(G) from ray classes, for the largest degrees of a field of Y and one of G.
    class_fields(of_dual: usize, own: usize) = of_dual > 16 && of_dual >= 2 * own;

    /// Hom(G, F) from points, with no G x dual(F). `degrees` is the product of the largest degrees
    /// of a field of G and one of F. If that scheme is not normal, it needs maximal orders too.
    homomorphisms(degrees: usize, is_normal: bool) = degrees > if is_normal { 200 } else { 36 };

    /// Ext(G, F) from class groups of subfields, for a normal G x dual(F) of this dimension, whose
    /// largest field has this degree.
    eigenclasses(degree: usize, dimension: usize) = degree > 24 || degree * dimension > 1500;

    /// Ext^1(A, mu_n) and Ext^1(Z/n, dual(A)) from the torsors under the dual of A. The degree is the
    /// largest of a field of A x A.
    cyclic_ends(degree: usize) = degree > 24;

    /// The extensions that the exponent kills, from torsors under Hom(G, F). The dimension is that of
    /// G x dual(F).
    tensor_torsors(dimension: usize) = dimension > 48;

    /// The flat extensions that p kills from Fontaine's bound on ramification, with no Hopf order.
    fontaine_bound() = true;

    /// That Ext^1(G, F) is trivial, by Raynaud's theorem. The dimension is that of G x dual(F).
    raynaud(dimension: usize) = dimension > 48;

    /// H^1(R, mu_2) with no class group, for a quadratic field whose discriminant has these bits.
    genus_theory(bits: u32) = bits > 48;

    /// The units modulo a prime with these bits, in parts whose logarithms are put off.
    large_conductors(bits: u32) = bits > 80;

    /// A short generator of an algebra, in place of one whose minimal polynomial has a factor of
    /// this degree, with these bits in a coefficient.
    short_generator(degree: usize, bits: usize) = degree >= LONG_DEGREE && bits >= 6 * degree;

    /// The product of two points from the comultiplication, with no G x G. `ratio` is the largest
    /// degree of a field of G, over that of the field of the points.
    point_products(ratio: usize) = ratio >= 20;

    /// An order that matters at one prime only, modulo the powers of that prime. That keeps the
    /// entries small, but needs the maximal order. The bits are those of a matrix of products.
    local_closure(bits: usize) = bits > 1 << 16;

    /// The divisor of an ideal from that of a small one in its class, so that a norm with these
    /// bits is not factored.
    reduced_ideals(bits: u32) = bits > 64;

    /// Candidates for a Selmer group that are unramified at a bad prime whose Tamagawa numbers are
    /// prime to n, in place of a search for local points there.
    unramified_images() = true;

    /// The 2-Selmer group of an elliptic curve as the functions of square norm, with no torsor.
    square_norms() = true;

    /// The order of the Selmer group of an isogeny of prime degree, with no torsor.
    eigenfunctions() = true;

    /// The same for E[3], if a Picard group allows.
    odd_functions() = true;

    /// The order of the Selmer group of an isogeny from that of its dual. The degrees are those over
    /// Q of the x of a point, in the field that the descent needs and in that of the dual's.
    cassels_formula(degree: usize, dual: usize) = degree > dual.max(6);

    /// The order of the p-Selmer group from those of an isogeny of degree p and its dual.
    isogeny_sequence(p: usize) = p >= 5;

    /// The structure of Sha[n] from its order, with no torsor and no generator.
    sha_order() = true;
}

const LONG_DEGREE: usize = 20;

/// Whether an algebra is large enough to be factored for the sake of `short_generator`.
pub fn may_need_short_generator(dimension: usize) -> bool {
    dimension >= LONG_DEGREE || switch("short_generator").is_some()
}

/// Notes that a route was tried, and has left the question to the direct method.
pub fn give_up(name: &str) {
    debug_assert!(NAMES.contains(&name));
    if switch(name).is_some() {
        report(format_args!("{name} gave_up"));
    }
}

fn choose(name: &str, pays: bool, sizes: Arguments) -> bool {
    let Some(forced) = switch(name) else {
        return pays;
    };
    let is_taken = forced.unwrap_or(pays);
    report(format_args!(
        "{name} {} pays={pays}{sizes}",
        if is_taken { "on" } else { "off" }
    ));
    is_taken
}

/// `Some` for a route that `GSX_ROUTES` lists, with the choice if that is forced.
fn switch(name: &str) -> Option<Option<bool>> {
    static LIST: LazyLock<String> =
        LazyLock::new(|| std::env::var("GSX_ROUTES").unwrap_or_default());
    let read = |entry: &str| match entry.strip_prefix(name)? {
        "" => Some(None),
        "=on" => Some(Some(true)),
        "=off" => Some(Some(false)),
        _ => None,
    };
    (!LIST.is_empty()).then(|| LIST.split(',').find_map(read))?
}

fn report(line: Arguments) {
    // A closed standard error is no reason to stop a computation.
    let _ = writeln!(std::io::stderr(), "route {line}");
}

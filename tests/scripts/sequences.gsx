# Theorems on H2, cup products and exact sequences. Each function asserts.

fn assert_exact(L) {
  assert(len(L) == 8)
  for k in 1..7 { assert(image(L[k]) == kernel(L[k + 1])) }
}

# An element of a group, from a number.
fn some(A, seed) = exp(A, [1 + ((seed + 3*i)^3 + seed*i) % 11 for i in 1..len(invariants(A))])

# The extension in which a group scheme is the middle term, over its subgroup of a given order.
fn over_subgroup(E, n) {
  F = [H for H in subgroups(E) if order(H) == n][1]
  Extension(inclusion(F), projection(quotient(E, F)))
}

# Tate's Euler characteristic, where the order is inverted and the field has no real place.
fn euler_characteristic(G, degree) {
  assert(order(H0(G))*order(H2(G))*order(G)^(degree/2) == order(H1(G)))
}

# Both connecting maps commute with base change.
fn connecting_over(e, S) {
  for k in [0, 1] {
    [d, d1] = [connecting_map(e, k), connecting_map(base_change(e, S), k)]
    for T in gens(domain(d)) { assert(base_change(d(T), S) == d1(base_change(T, S))) }
  }
}

# The connecting map is additive in the extension, though the middle terms are unrelated.
fn connecting_is_additive(e, f) {
  [a, b, c] = [connecting_map(g, 1) for g in [e, f, e*f]]
  for T in gens(domain(a)) { assert(c(T) == a(T)*b(T)) }
}

# The product is additive, and changes sign with the order. Each product twists another extension.
fn cup_laws(G, H, seed) {
  [T, T1, U] = [some(H1(G), seed), some(H1(G), seed + 1), some(H1(H), seed + 2)]
  assert(cup(T*T1, U) == cup(T, U)*cup(T1, U))
  assert(is_graded(G, H, T, U))
}

fn is_graded(G, H, T, U) = pushforward(exchange(G, H), cup(T, U)) == 1/cup(U, T)

# The product restricts to the local one.
fn cup_at(G, H, seed, primes) {
  [T, U] = [some(H1(G), seed), some(H1(H), seed + 1)]
  c = cup(T, U)
  for v in concat([places(base(G), p) for p in primes]) {
    assert(restriction(c, v) == cup(restriction(T, v), restriction(U, v)))
  }
}

fn cup_over(G, H, seed, S) {
  [T, U] = [some(H1(G), seed), some(H1(H), seed + 1)]
  assert(base_change(cup(T, U), S) == cup(base_change(T, S), base_change(U, S)))
}

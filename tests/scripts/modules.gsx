# Laws of Galois modules and of their H^1. Each function asserts one, and counts the classes it tried.

# The group that H1 gives against the paper's, class by class and in both directions.
fn agrees(G) {
  [A, B] = [H1(G), H1(G, method = "mu")]
  assert(invariants(A) == invariants(B), "the two methods give different groups")
  for T in gens(A) {
    U = exp(B, log(B, T))
    assert(log(A, U) == log(A, T) and T == U and not is_trivial(T), "a class changes on the way")
  }
  len(gens(A))
}

# A class on a resolution restricts as its cocycle on Y x Y does.
fn restricts(G, places) {
  torsors = gens(H1(G))
  for T in torsors {
    U = torsor(Extension(T))
    assert(all([restriction(T, v) == restriction(U, v) for v in places]), "a local class differs")
  }
  len(torsors)
}

# Shapiro's lemma. Let P be the permutation module of S over R. The H^1 of P (x) G is that of G over S.
fn shapiro(R, S, n, G) {
  P = weil_restriction(constant(n, S), R)
  A = H1(tensor(P, G))
  assert(invariants(A) == invariants(H1(base_change(G, S))), "Shapiro's lemma fails")
  len(invariants(A))
}

# Corestriction after base change is the power to the degree, and is a homomorphism.
fn corestricts(G, S, d) {
  R = base(G)
  for T in gens(H1(G)) {
    assert(corestriction(base_change(T, S), R) == T^d, "corestriction after base change is no power")
  }
  above = gens(H1(base_change(G, S)))
  for [T, U] in zip(above, reverse(above)) {
    assert(corestriction(T*U, G) == corestriction(T, G)*corestriction(U, G), "corestriction is not additive")
  }
  len(above)
}

# The Frobenius elements of a functor, from its operands and from its own Hopf algebra.
fn has_frobenius(M, primes) {
  [n, copy] = [exponent(M), product(M, constant(1))]
  for q in primes {
    [a, b] = [frobenius(M, q), frobenius(copy, q)]
    assert((trace(a) - trace(b)) % n == 0 and (det(a) - det(b)) % n == 0, "two matrices of Frobenius differ")
  }
  len(primes)
}

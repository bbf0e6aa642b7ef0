# Identities for group schemes over finite fields, on each of a list of them.

fn operators(G) {
  [p, F, V] = [characteristic(base(G)), frobenius(G), verschiebung(G)]
  assert(compose(V, F) == identity(G)^p)
  assert(compose(F, V) == identity(codomain(F))^p)
  assert(equations(dual(F)) == equations(verschiebung(dual(G))))
  assert(order(kernel(F)) == p^lie_dimension(G))
  assert(order(cotangent_space(G)) == order(base(G))^lie_dimension(G))
  assert(order(Hom(alpha(p, base(G)), G)) == order(base(G))^a_number(G))
  assert(order(H1(G)) == len(points(G)))
  # The equations and the law pass the test of the axioms, and give G again.
  assert(is_isomorphism(isomorphism(GroupScheme(base(G), equations(G), law(G)), G)))
}

# Each map passes the test for a homomorphism, each middle term has its class,
# and Hom and Ext1 have the same orders on the duals.
fn classes(G, F) {
  [A, B] = [Hom(G, F), Ext1(G, F)]
  assert([order(A), order(B)] == [order(Hom(dual(F), dual(G))), order(Ext1(dual(F), dual(G)))])
  for f in gens(A) {
    assert(hom(G, F, equations(f)) == f and not is_trivial(f))
    assert(log(A, f * f) == log(A, exp(A, [2*c for c in log(A, f)])))
  }
  for e in gens(B) {
    E = extension(e)
    assert(Extension(inclusion(E), projection(E)) == e)
    assert(hom(F, E, equations(inclusion(E))) == inclusion(E))
    assert(order(GroupScheme(base(E), equations(E), law(E))) == order(G)*order(F))
    assert(is_trivial(pullback(projection(E), e)) and is_trivial(pushforward(inclusion(E), e)))
  }
}

for q in [2, 4] {
  k = GF(q)
  L = [alpha(2, k), alpha(4, k), dual(alpha(4, k)), mu(4, k), constant(2, k), mu(3, k)]
  for G in L { operators(G) }
  for G in L { for F in L { if order(G)*order(F) <= 9 { classes(G, F) } } }
}
operators(GroupScheme(GF(4), x^4 + gen(GF(4))*x^2, x + y))
operators(dual(alpha(8, GF(8))))
for G in group_schemes(3, GF(9)) { operators(G); classes(G, G) }
classes(dual(alpha(4, GF(2))), alpha(4, GF(2)))

# A torsor has a rational point just when it is trivial, and base change finds it again.
for T in elements(H1(mu(4, GF(5)) * alpha(5, GF(5)))) {
  assert(is_trivial(base_change(T, GF(25))) == is_trivial(T^2))
  assert(base_change(T, GF(5)) == T)
}

# Reduction commutes with duals, products and kernels. The three orders come from
# characteristic 0, and the subgroups from the Hopf algebra of the fibre.
E = EllipticCurve([0, -1, 1, -10, -20])
R = Z[sqrt(2)]
for [G, p] in [[torsion(E, 2), 2], [torsion(E, 3), 3], [torsion(E, 2), 3], [mu(6, Z), 2],
               [oort_tate(sqrt(2), R), 2], [oort_tate(sqrt(2), R) * mu(3), 3]] {
  r = reduction(G, p)
  operators(r)
  assert(is_isomorphic(reduction(dual(G), p), dual(r)))
  assert(is_isomorphic(reduction(G * mu(2), p), r * mu_2))
  f = identity(G)^2
  assert(reduction(kernel(f), p) == kernel(reduction(f, p)))
  C = identity_component(r)
  assert([r.etale, r.multiplicative] == [order(component_group(r)), order(component_group(dual(C)))])
  assert(r.local_local == order(identity_component(dual(C))))
}

# Reduction of torsors is a homomorphism.
A = H1(Z[1/14], mu(3))
[S, T] = gens(A)
for p in [13, 19] { assert(reduction(S * T, p) == reduction(S, p) * reduction(T, p)) }

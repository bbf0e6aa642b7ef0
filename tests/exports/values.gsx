# A value of every kind, and of each way in which one can be written.
R = Order(x^2 + 5); S = Order(R, x^2 - gen(R)); G = mu(3, Z[1/7]); H = HopfAlgebra(G)
K = product(mu(2, R), constant(2, R)); e = gens(Ext(G, Gm))[1]; T = torsor(e)
E = EllipticCurve([0, 0, 1, -1, 0]); P = E(0, 0); F = EllipticCurve([0, gen(R)])
phi = isogenies(EllipticCurve([0, 1]))[1]; A = AbelianGroup([2, 4, 0]); λ = var("λ")
C = HyperellipticCurve(x^5 + 1); J = Jacobian(C); D = C(0, 1) - C(-1, 0)
values = [
  nothing, true, -1/2, "a <b> & |c|_1", [], [[1, x], [y, 2]], {a: 1, "b^c": [2]}, parse("{}"), abs, a -> a^2,
  λ^2*x1 - var("theta_2")*var("a_b"), gen(R)*x^2 + gen(R), zeta_5*y, i,
  Z, Z[x], R[1/6], S, MaximalOrder(S), MaximalOrder(x^2 + 23), Order(x^3 - 2, [10*x]), Order(Order(λ^2 + 1), x^2 - 3),
  product(Z, R), tensor(R, MaximalOrder(x^2 - 5)), localise(R, primes_above(R, 3)[1]),
  gen(S)/2, gen(Order(λ^3 - 2))^2, (1 + gen(Order(x^2 - 2)))^10000, product(Z, R)([1, x]),
  primes_above(R, 2)[1], primes_above(S, 3)[1],
  A, prod(gens(A)), Pic(R), Units(R), gens(Pic(R)), hom(A, A, a -> a^2), explain(Ext(G, Gm)), Symmetric(3),
  gens(H0(G, at = 7))[1], gens(H2(G, at = 7)), H2(G, at = 7), tate_pairing(G, at = 7),
  Q, Q(i), mu(3, Q), HopfAlgebra(mu(2, Q)),
  torsors(constant(Symmetric(3), Z[1/23]))[3], Aut(G),
  Gm, mu(3), G, K, dual(K), G^2, twist(G, -7), constant(Symmetric(3), Z), E[2], kernel(phi),
  H, algebra(H), algebra(G, 2), basis(H), comultiplication(H), counit(H), antipode(H),
  comultiplication(HopfAlgebra(K)), comultiplication(HopfAlgebra(E[2])), comultiplication(HopfAlgebra(dual(K))),
  comultiplication(HopfAlgebra(constant(Symmetric(3), Z))), equations(K), law(K),
  points(K), points(K)[2], identity(K), gens(Hom(G, G)), coaction(T),
  Ext(G, Gm), e, extension(gens(Ext(G, mu(3)))[1]), datum(e), gens(Ext(mu(2, Z), constant(2, Z))), exact_sequence(G, mu(3)),
  gens(Hochschild(2, constant(2, Z), Gm))[1], gens(Primitive(mu(2, Z), mu(2)))[1],
  T, algebra(T), gens(H1(G)), gens(H1(R, mu(2))), picture(G),
  E, F, P, 0*P, phi, Selmer(E, 2), kummer(P, 2), places(E, 2)[1], restriction(kummer(P, 2), places(E, 2)[1]),
  Ext1(G, G, at = 7), gens(Ext1(G, G, at = 7)), restriction(gens(Ext1(G, G))[1], 7),
  H1(G, at = 7), gens(H1(G, at = 3)), places(Z, "infinity")[1], reduction(G, 3), subgroups(K), group_schemes(3, Z),
  C, J, gens(Selmer(J, 2)), D, height(P), MordellWeil(E), Sha(E, 2), [covering(kummer(P, n), E, n) for n in 2..4],
  covering(x^3 + y^3 - 9*z^3),
  GF(4), gen(GF(4)), HopfAlgebra(alpha(2, GF(2))), frobenius(mu(4, GF(2))), dieudonne_module(mu(2, GF(2))),
  gens(H1(mu(2, GF(3))))[1], gens(Ext1(mu(2, GF(3)), mu_2))[1], points(mu(2, Z), Z/8)[2],
  H0(G), H2(Z[1/2], mu(2)), gens(H2(Z[1/2], mu(2))), cup(T, gens(H1(G))[1]), poitou_tate(mu(2, Z))[1..2],
];

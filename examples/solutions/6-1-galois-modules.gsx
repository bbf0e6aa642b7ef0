# 1.
G = torsion(EllipticCurve([0, 0, 1, -1, 0]), 3, Z[1/111]);
assert(is_isomorphic(symmetric_power(G, 2), tate_twist(adjoint(G), 1)))

# 2. By Shapiro's lemma, since the permutation module of Z[i] splits in two.
R = Z[1/6];
above = rank(H1(mu(3, MaximalOrder(x^2 + 1)[1/6])), 3);
assert(above == rank(H1(mu(3, R)), 3) + rank(H1(twist(mu(3, R), -1)), 3))
above

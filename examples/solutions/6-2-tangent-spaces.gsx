# 1. As 3 does not divide the degree, there is no congruence.
G = torsion(EllipticCurve([0, 0, 1, -1, 0]), 3);
minimal = Ext1(G, G, [[37, "semistable"]], killed_by = 3);
assert(is_trivial(minimal))

# 2. There is one just when N is 1 modulo 3. It adds a dimension for 37.
assert([order(H1(constant(3, Z[1/N]))) for N in [11, 37]] == [1, 3])
F = torsion(EllipticCurve([0, -1, 1, 0, 0]), 3);
[Ext1(M, M, killed_by = 3) for M in [F, G]]

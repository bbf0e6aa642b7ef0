# 1. It is ordinary. Frobenius acts on the etale part by a_3 = -1, so no
#    point of order 3 is rational.
G = reduction(torsion(EllipticCurve([0, -1, 1, -10, -20]), 3), 3);
assert([G.etale, G.multiplicative, len(points(G))] == [3, 3, 1])

# 2. They are alpha_2 x alpha_2, alpha_4 and its dual.
B = alpha(2, GF(2));
L = [extension(e) for e in elements(Ext1(B, B))];
for H in L { print([lie_dimension(H), H]) }
assert(sort([lie_dimension(H) for H in L]) == [1, 1, 2, 2])

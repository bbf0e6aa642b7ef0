# Tensor products and Tate twists
#
# Needs: 1-2, 2-2.
# Where its order is inverted, a commutative group scheme is a Galois module.
# So it has tensor products, powers and twists.

E = EllipticCurve([0, 0, 1, -1, 0]);
G = torsion(E, 3, Z[1/111]);

# The Weil pairing says that the determinant of E[3] is mu_3.
is_isomorphic(exterior_power(G, 2), mu(3))

# The adjoint module consists of the endomorphisms of trace 0. The trace of
# Frobenius on it is a_q^2/q - 1, and 1/q is q modulo 3.
M = adjoint(G)
[trace(frobenius(M, q)) % 3 for q in [2, 5, 7, 11, 13]]
[(trace_of_frobenius(E, q)^2*q - 1) % 3 for q in [2, 5, 7, 11, 13]]

# Its H^1 is the tangent space of the deformations with a fixed determinant.
H1(M)

# The twist Z/p(j) is Z/p tensored with the j-th power of mu_p. At a regular
# prime its H^1 has rank 1 for odd j and for j = 0, and is otherwise trivial.
[rank(H1(tate_twist(constant(7, Z[1/7]), j)), 7) for j in 0..5]

# But 37 divides the numerator of the Bernoulli number B_32. By the theorem of
# Herbrand and Ribet, there is then one more class.
[H1(tate_twist(constant(37, Z[1/37]), j)) for j in [4, 32]]

# Exercises
#
# 1. Check that the symmetric square of G is the twist by 1 of its adjoint.
#
# 2. Compare the H^1 of mu_3 over Z[i][1/6] with the sum of those of mu_3 and
#    of its twist by -1 over Z[1/6]. Which lemma predicts the answer?

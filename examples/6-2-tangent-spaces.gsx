# Tangent spaces of deformation rings
#
# Needs: 3-6, 5-1.
# Let E be an elliptic curve of prime conductor N, and G = E[3]. A lift of
# the Galois module G to F_3[eps], with eps^2 = 0, is an extension of G by G
# that 3 kills. So the lifts that are flat over Z[1/N] form a group Ext1.
# It is the tangent space of the ring R of the flat deformations of G.
E = EllipticCurve([0, -1, 1, 0, 0]); G = torsion(E, 3);
A = Ext1(G, G, killed_by = 3)

# At 3 itself, flatness keeps two of the six dimensions of the local group.
# The account shows what it cut from the torsors under Hom(G, G).
Ext1(G, G, at = 3, killed_by = 3)
explain(A)

# A newform of level N gives a lift on which inertia at N is unipotent. So
# we ask for that: it defines a quotient of R, the minimal ring.
Ext1(G, G, [[11, "semistable"]], killed_by = 3)

# THEOREM, not checked here (Wiles, and Taylor and Wiles): the minimal ring
# is the Hecke algebra of level N, completed at G. So it has no tangent
# vector just when no other newform of level N is congruent to E modulo 3.
# That is so for N = 11, as X0(11) has genus 1.
#
# The class in A is not semistable at 11, so it does not split there.
order(restriction(gens(A)[1], 11))

# Now the curve 139a. Its minimal ring is larger than Z_3.
E = EllipticCurve([1, 1, 0, -3, -4]); G = torsion(E, 3);
Ext1(G, G, [[139, "semistable"]], killed_by = 3)

# So another newform of level 139 is congruent to E at a prime above 3.
# THEOREM, not checked here (Ribet): for a prime level, that happens just
# when 3 divides the degree of X0(N) -> E. In Cremona's tables the degree
# is 1 for the optimal curve of conductor 11, and 6 for 139a.

# Exercises
#
# 1. The curve [0, 0, 1, -1, 0] has conductor 37, and modular degree 2.
#    Predict its minimal tangent space at 3, and check it.
#
# 2. Twisting by a cubic character of conductor N deforms the determinant.
#    For which of N = 11 and 37 is there one? Compare the tangent spaces.

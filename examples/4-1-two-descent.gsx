# A 2-descent
#
# Needs: 2-2, and the group law on an elliptic curve.
#
# The curve 389a1 has rank 2. Its 2-torsion is a finite flat group scheme away
# from 389, even at 2.
E = EllipticCurve([0, 1, 1, -2, 0])
G = torsion(E, 2)
[equations(G), is_etale(G)]

# The Selmer group is a group of torsors, cut out of an H1 by local conditions.
S = Selmer(E, 2)
[Selmer(E, 2, places = []), S]

# A rational point gives the torsor of its halves. These two are independent,
[P, Q] = [E(0, 0), E(1, 0)]
subgroup(S, [kummer(P, 2), kummer(Q, 2)])

# so the bound on the rank is sharp.
rank_bound(E, 2)

# The Kummer map is a homomorphism. The halves of P live in a quartic field, and
# 2P has a rational one.
kummer(P + Q, 2) == kummer(P, 2) * kummer(Q, 2)
[equations(kummer(P, 2)), is_trivial(kummer(2*P, 2))]

# Exercises
#
# 1. Show by a 2-descent that y^2 = x^3 - x has rank 0.
#
# 2. On y^2 + y = x^3 - x, show that (0, 0) is not twice a rational point.

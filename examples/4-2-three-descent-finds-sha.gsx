# A 3-descent that finds Sha
#
# Needs: 4-1.
#
# The curve 681b1 has four points of order dividing 2, which explain its
# 2-Selmer group.
E = EllipticCurve([1, 1, 0, -1154, -15345])
[conductor(E), Selmer(E, 2), rank_bound(E, 2)]

# So the rank is 0. There is no rational point of order 3 either.
points(torsion(E, 3))

# Then E(Q)/3E(Q) is trivial, and all of the 3-Selmer group lies in the
# Tate-Shafarevich group.
S = Selmer(E, 3)

# A class is a torsor of nine points. This one has no rational point,
T = gens(S)[1]
[map(degree, fields(T)), is_trivial(T)]

# and yet no place rules out the curve of genus one on which those points lie.
places(E, 3)
obstructions(T, E, 3)

# Exercises
#
# 1. The curve [0, -1, 1, -929, -10595] is 571a1. Compare its bounds from a
# 2-descent and a 3-descent, and deduce Sha[2].
#
# 2. Check that the root number of 681b1 agrees with its rank.

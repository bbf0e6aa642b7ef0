# A 3-descent that finds Sha
#
# The curve 681b1 has four points of order dividing 2, which explain its 2-Selmer group.
E = EllipticCurve([1, 1, 0, -1154, -15345])
[conductor(E), Selmer(E, 2), rank_bound(E, 2)]

# So the rank is 0. There is no rational point of order 3 either.
points(torsion(E, 3))

# Then E(Q)/3E(Q) is trivial, and all of the 3-Selmer group lies in the Tate-Shafarevich group.
S = Selmer(E, 3)
S

# A class is a torsor of nine points. This one has no rational point,
T = gens(S)[1]
[map(degree, fields(T)), is_trivial(T)]

# and yet no place rules out the curve of genus one on which those points lie.
places(E, 3)
obstructions(T, E, 3)

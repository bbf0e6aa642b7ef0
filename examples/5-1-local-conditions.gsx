# Local conditions
#
# Needs: 2-2, 4-1, and the p-adic numbers.
#
# Over Q_2 the group schemes mu_2 and Z/2 agree, and both have the eight square
# classes as torsors.
[H1(G, at = 2) for G in [mu(2, Z), constant(2, Z)]]

# Over Z_2 they differ: the roots of any unit are flat under mu_2, but only
# those of 5 under Z/2.
[flat_classes(G, 2) for G in [mu(2, Z), constant(2, Z)]]

G = mu(2, Z[1/15])
[restriction(kummer_pair(G, 1, a), 2) in unramified_classes(G, 2)
  for a in [-1, 3, 5, -3]]

# Conditions cut Selmer groups out of H1. Here are the cubic characters of
# conductor dividing 91,
G = constant(3, Z)
Selmer(G, [[7, "all"], [13, "all"]])

# and those in whose field 2 splits.
S = Selmer(G, [[7, "all"], [13, "all"], [2, "zero"]])
fields(gens(S)[1])
explain(S)

# At the real places, a condition tells the class group from the narrow class
# group.
H = constant(4, MaximalOrder(x^2 - 34))
[Selmer(H), Selmer(H, [["infinity", "zero"]])]

# The points of an elliptic curve give a subgroup of half the dimension at each
# place.
E = EllipticCurve([0, 0, 1, -1, 0])
G = torsion(E, 2)
[[H1(G, at = v), local_image(E, 2, v)] for v in places(E, 2)]

# At a prime of good reduction that is the flat subgroup, and these conditions
# give the usual Selmer group.
local_image(E, 2, 2) == flat_classes(G, 2)
conditions = [[v, local_image(E, 2, v)] for v in places(E, 2)];
Selmer(G, conditions) == Selmer(E, 2)

# Exercises
#
# 1. Predict the order of H1(mu(3, Z), at = p) for p = 2, 3 and 7.
#
# 2. Find the quadratic field that is unramified outside 3 and 5, and in which 2
# splits.

# Selmer's cubic fails the Hasse principle
#
# Needs: 4-2.
#
# The curve y^2 = x^3 - 24300 has no rational point but the origin.
E = EllipticCurve([0, -24300])
[rank(E), torsion(E)]

# So no point explains its 3-Selmer group, and all of that is Sha.
A = Sha(E, 3)
[Selmer(E, 3), A]

# Each of the eight non-trivial classes is a plane cubic. A class and its
# inverse share one curve.
cubics = [covering(T, E, 3) for T in elements(A) if not is_trivial(T)]
for C in cubics { print(C) }

# Take the class whose cubic is Selmer's.
selmer = 3*x^3 + 4*y^3 + 5*z^3
T = [T for T in elements(A) if equations(covering(T, E, 3)) == [selmer]][1]
C = covering(T, E, 3)

# Away from 2, 3 and 5 it stays smooth, so it has a point modulo p, which lifts.
factor(discriminant(C))

# At the other places, the equation shows that it has points too.
[is_locally_soluble(C, v) for v in ["infinity", 2, 3, 5]]

# A search finds no rational point,
points(C, 10000)

# and there is none. It would map to a point of E with the class T, but T is not
# trivial in Sha.
order(A, T)

# The trivial class gives a cubic with a point, which maps to the origin.
D = covering(T^3, E, 3)
[D, points(D, 100), D(points(D, 100)[1])]

# Exercises
#
# 1. Check that the cubic of every class in Sha[3] has a point over Q_3.
#
# 2. The curve x^3 + y^3 = 9 is y^2 = x^3 - 432*9^2. Find its rank, and show
# that a rational point explains its 3-Selmer group.

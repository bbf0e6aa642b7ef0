# The rank of a Jacobian of genus 2
#
# Needs: 4-1, and divisors on a curve.
#
# This curve of Gordon and Grant has six rational branch points, so all of J[2]
# is rational.
C = HyperellipticCurve(x*(x - 1)*(x - 2)*(x - 5)*(x - 6))
J = Jacobian(C)
G = torsion(J, 2)
[genus(C), base(G), len(points(G))]

# The Selmer group has dimension 5. The torsion accounts for 4, so the rank is
# at most 1.
S = Selmer(J, 2)
[S, rank_bound(J, 2)]

# The points of order 2 give classes in it,
O = point_at_infinity(C)
A = subgroup(S, [kummer(C(a, 0) - O, 2) for a in [0, 1, 2, 5]])

# and the point (3, 6) gives a class outside those. So the rank is 1, and Sha
# has no 2-torsion.
T = kummer(C(3, 6) - O, 2)
[T in S, T in A]

# That class is a torsor: the sixteen halves of the point.
map(degree, fields(T))

# In even degree the sign of y matters. A point less its opposite has x - theta
# a square, so the fake Selmer group cannot see it, but it is no double.
C = HyperellipticCurve((x^2 + 1)*(x^2 + 2)*(x^2 + 2*x + 2))
kummer(C(0, 2) - C(0, -2), 2) == 1

# The same descent runs with no rational point at all. This curve has not even a
# real one.
J = Jacobian(HyperellipticCurve(
  -3*x^6 - 8*x^5 - 30*x^4 - 50*x^3 - 71*x^2 - 50*x - 27))
[Selmer(J, 2), rank_bound(J, 2)]

# Exercises
#
# 1. Show that the Jacobian of y^2 = x^5 + 1 has rank 0.
#
# 2. On the curve of Gordon and Grant, check that (3, 6) and (3, -6) give the
# same class. Why?

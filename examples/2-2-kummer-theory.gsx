# Kummer theory
#
# Needs: 1-1, 2-1.
#
# A torsor under G is a scheme on which G acts simply transitively. It is
# trivial if it has a point, and H1 is the group of torsors. A unit a gives the
# mu_n-torsor of its n-th roots. Over Z[1/6] that is all of them.
R = Z[1/6]
A = H1(R, mu(3))
T = kummer_torsor(3, 12, R)
[equations(T), law(T)]

# The class of T depends on 12 only up to cubes, and torsors multiply as units
# do.
T == kummer_torsor(3, 12*27/8, R)
T * kummer_torsor(3, 18, R) == 1

# We can also write a torsor down: an algebra, and the action y -> x*y. gsx
# checks it.
Torsor(mu(3, R), y^3 - 12, x*y) == T

# With a class group there are more. This ring has only the units 1 and -1, but
# an ideal class of order 3.
O = quadratic_integers(-23)
[Units(O), Pic(O), H1(O, mu(3))]

# The new torsor is a pair [J, a] with J^3 = (a).
[J, a] = kummer_pair(gens(H1(O, mu(3)))[1])
[is_principal(J), J^3 == ideal(O, [a])]
gens(H1(O, mu(3)))[1]

# Exercises
#
# 1. Predict the order of H1(Z[1/10], mu(2)) and of H1(Z[1/10], mu(3)).
#
# 2. The number -4 is a fourth power in Z[i]. Is its mu_4-torsor trivial over
# Z[1/2]? And over Z[i][1/2]?

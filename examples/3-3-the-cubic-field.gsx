# From an extension to a cubic field
#
# Needs: 2-2, 3-1.
#
# Bruin's method finds torsors under G as extensions of the dual of G by Gm. We
# want Z/3-torsors over Z[1/7], so we start from mu_3.
R = Z[1/7]
G = mu(3, R)
A = Ext1(G, Gm)

# An extension is a line bundle T on G, and a cocycle tau on G x G.
e = gens(A)[1]
[T, tau] = datum(e);
[T, tau]

# The cocycle makes the dual of T an algebra: the cubic field of conductor 7.
X = torsor(e)
equations(X)

# The generator of Z/3, where x1 is 1 and x2 is 0, moves the root y to another.
law(X)[1](x1 = 1, x2 = 0)
picture(X)

# explain shows such a computation as it went. The one for quadratic fields is
# shorter.
explain(Ext1(mu(2, R), Gm))

# Class field theory predicts such a field for each prime that is 1 modulo 3,
# and for 3.
rows = [[p, cyclic_covers(3, Z[1/p])] for p in primes(20)];
table(rows, ["p", "cubic fields"])

# Exercises
#
# 1. Find the cyclic field of degree 5 that ramifies only at 11.
#
# 2. How many cyclic cubic fields ramify only at 7 and 13? Compare with the
# order of H1.

# Abelian varieties with one bad prime
#
# Needs: 1-3, 3-5.
#
# Schoof proved that a semistable abelian variety A over Q with good reduction
# outside 11 is isogenous to a power of X0(11). The proof studies the A[2^n].
# They lie in the category C of commutative 2-power group schemes over Z[1/11]
# on which inertia at 11 has (s - 1)^2 = 0.
# THEOREM, not checked here (Grothendieck): A[2^n] lies in C.
R = Z[1/11]; X = EllipticCurve([0, -1, 1, -10, -20]); E = torsion(X, 2)

# First the simple objects. Those of order 2 are Z/2 and mu_2, by Tate and Oort.
group_schemes(2, R)

# E = X[2] is simple and its own dual. Its fibre at 2 is local-local, as X is
# supersingular there.
[is_simple(E), is_semistable(E), is_isomorphic(E, dual(E))]
reduction(E, 2)

# THEOREM, not checked here (the discriminant bounds of Fontaine and Odlyzko,
# and class field theory): a simple object of C has its points in the field of
# E, which has the group S3. The simple modules of S3 over F_2 are the trivial
# one and E, and E has a single model.
splitting_field(E)
len(models(E, R))

# Now the commutative extensions of the row by the column.
simple = [constant(2, R), mu(2, R), E]; names = ["Z/2", "mu_2", "E"];
groups = [[Ext1(G, F) for F in simple] for G in simple];
table([concat([names[i]], groups[i]) for i in 1..3], concat([""], names))

# The extensions that lie in C are a subgroup, which a condition at 11 cuts
# out. Here are the orders of those subgroups.
in_C = [[11, "semistable"]];
counts = [[order(Ext1(G, F, in_C)) for F in simple] for G in simple];
table([concat([names[i]], counts[i]) for i in 1..3], concat([""], names))

# So in C, mu_2 by Z/2 splits, and so does whatever mixes E with Z/2 or mu_2.
# Any object can then be filtered with a multiplicative part at the bottom, a
# part made of copies of E, and an étale top.
# THEOREM, not checked here (class field theory, and Weil's bound on points
# modulo a prime): for A[2^n] the top and the bottom stay bounded as n grows,
# and so they are trivial. What is left is E by E. Just one class in C does not
# split, and it is that of X[4].
X4 = torsion(X, 4);
[order(F) for F in composition_factors(X4)]
[e] = gens(Ext1(E, E, in_C));
[exponent(extension(e)), is_isomorphic(extension(e), X4)]

# In particular, an object of C that is filtered by E and killed by 2 is a power
# of E.
order(Ext1(E, E, in_C, killed_by = 2))

# THEOREM, not checked here (Schoof's deformation argument): then the
# 2-divisible group of A is a power of that of X. By Faltings' isogeny theorem,
# A is isogenous to a power of X.

# Exercises
#
# 1. Find the composition factors of X[5], for X = X0(11). Is it their product?
#
# 2. Is the fibre of X[3] at 3 local-local? Compare with the trace of Frobenius.

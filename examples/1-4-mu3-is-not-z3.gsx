# Why mu_3 is not Z/3
#
# Needs: 1-1, 1-2.
#
# A picture shows the primes of Z from left to right, and above them a line for
# each component of the scheme. Z/3 is three copies of Spec Z that never meet.
picture(constant(3, Z))
equations(constant(3, Z))

# mu_3 is the identity and a copy of Spec Z[zeta], and over 3 they run together.
G = mu(3, Z)
picture(G)
[algebra(G), comultiplication(G), is_etale(G)]

# Each is the Cartier dual of the other.
dual(G)

# To make them isomorphic we must both adjoin zeta and invert 3.
O = cyclotomic_order(3)
[is_isomorphic(mu(3, R), constant(3)) for R in [Z, Z[1/3], O, O[1/3]]]

# In order 2 the generic fibres agree, and only the lattice tells the two apart.
[Hom(constant(2, Z), mu(2)), Hom(mu(2, Z), constant(2))]

# A torsor under G is a scheme on which G acts simply transitively, and H1 is
# the group of them. Z[i] is a torsor under mu_2, but Z has no étale double
# cover.
[H1(Z, mu(2)), H1(Z, constant(2))]
gens(H1(Z, mu(2)))

# Exercises
#
# 1. Over which of Z, Z[1/2], Z[i] and Z[i][1/2] is mu_4 constant?
#
# 2. Find the discriminants of Z/3 and mu_3 over Z. What do they say about the
# pictures?

# Why mu_3 is not Z/3
#
# The constant group scheme Z/3 is three copies of Spec Z that never meet.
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

# Torsors see the lattice: Z[i] is a torsor under mu_2, but Z has no étale double cover.
[H1(Z, mu(2)), H1(Z, constant(2))]
gens(H1(Z, mu(2)))

# A torsor that carries no group law
#
# Needs: 2-2, 3-1.
#
# An extension of G by F is an F-torsor on G, with a law. The torsor T must be
# primitive: its fibre over gh is the product of those over g and h. Such T make
# the group K(G, F). A choice of that product is a law, which can be made
# associative unless the obstruction xi stands in the way. For a constant group
# it never does:
exact_sequence(constant([2, 2], Z[1/2]), mu(2))

# Now let the Galois group of Q(sqrt 2) exchange two of the four points.
G = DualPair(Z[1/2], [x^2 - 1, x^2 - 2], [x^2 - 1, x^2 + 1/2],
  [[1, 0, 0, 0], [0, 0, 1, 0], [0, 1, 0, 0], [0, 0, 0, 1]])
fields(G)
S = exact_sequence(G, mu(2))

# Half of the primitive torsors belong to no extension.
[f, g, obstruction] = S.maps
[order(domain(obstruction)), order(kernel(obstruction))]

# The sequence is exact in both middle places.
[homology(f, g), homology(g, obstruction)]

# Exercises
#
# 1. Check for G = mu_3 and F = mu_3 over Z[1/7] that xi is trivial.
#
# 2. When xi is trivial, the order of Ext(G, F) is the product of those of its
# two neighbours. Check this for Z/2 x Z/2 and mu_2 over Z.

# A torsor that carries no group law
#
# An extension of G by F is an F-torsor on G, with a law. The torsor must be primitive,
# and then the law can be made associative unless the obstruction xi stands in the way.
# For a constant group it never does:
exact_sequence(constant([2, 2], Z[1/2]), mu(2))

# Now let the Galois group of Q(sqrt 2) exchange two of the four points.
G = DualPair(Z[1/2], [x^2 - 1, x^2 - 2], [x^2 - 1, x^2 + 1/2], [[1, 0, 0, 0], [0, 0, 1, 0], [0, 1, 0, 0], [0, 0, 0, 1]])
fields(G)
S = exact_sequence(G, mu(2))
S

# Half of the primitive torsors belong to no extension.
[f, g, obstruction] = S.maps
[order(domain(obstruction)), order(kernel(obstruction))]

# The sequence is exact in both middle places.
[homology(f, g), homology(g, obstruction)]

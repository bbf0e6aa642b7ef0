# Cartier duality
#
# Needs: 1-1.
#
# Let A be the Hopf algebra of a commutative group scheme G over R. The module
# of linear maps A -> R is again a Hopf algebra: the product of A gives its
# comultiplication, and the comultiplication gives its product. Its group scheme
# is the Cartier dual of G. The functions on Z/3 are dual to its group ring,
# which is Z[x]/(x^3 - 1).
dual(constant(3, Z))

# The points of the dual are the characters of G: its homomorphisms to the
# multiplicative group Gm. Those of mu_3 are 1, x and x^2, over any ring.
G = mu(3, Z);
[dual(G), dual(dual(G)) == G]

# A point and a character pair to a root of unity. Over Z[i] we see all four
# points of mu_4, and the pairing is perfect.
M = mu(4, Z[i]);
table([[pairing(P, chi) for chi in points(dual(M))] for P in points(M)])

# Duality reverses arrows. It turns the squaring map, which is onto,
f = hom(mu(4, Z), mu(2, Z), x^2)
[is_injective(f), is_surjective(f)]

# into the inclusion of Z/2 in Z/4.
g = dual(f);
[domain(g), codomain(g), is_injective(g), is_surjective(g)]

# So it exchanges subgroups with quotients. M[2] is the kernel of squaring.
M[2]
dual(M[2])

# G is etale if its points stay apart modulo every prime, as those of a constant
# group scheme do. It is multiplicative if its dual is etale.
L = [constant(2, Z), mu(2, Z), mu(2, Z[1/2])];
rows = [[H, is_etale(H), is_multiplicative(H)] for H in L];
table(rows, ["", "etale", "multiplicative"])

# Exercises
#
# 1. Show that Z/2 x mu_2 over Z is isomorphic to its dual, and that mu_2 x mu_2
# is not.
#
# 2. Hom(G, H) is the group of homomorphisms. Check that it has the order of
# Hom(dual(H), dual(G)), for G and H among Z/4, mu_4 and mu_2 over Z.
#
# 3. The map x -> 1 - 2x from Z/2 to mu_2 is a bijection on the points in Z. Is
# it injective as a map of group schemes? What changes over Z[1/2]?

# Hopf algebras
#
# Needs: rings, and the tensor product.
#
# A group scheme G over a ring R gives a group G(S) for each R-algebra S. Ours
# are finite and flat: G(S) is the set of solutions in S of some equations,
# whose ring A is locally free over R. The rank of A is the order of G.
#
# The cube roots of unity are the solutions of x^3 = 1, and they multiply.
G = mu(3, Z)

# The law is the product of the points x and y.
[equations(G), law(G)]

# The same, said of the ring A, is a Hopf algebra. A function of two points lies
# in A (x) A, where (x) is the tensor sign: x is x (x) 1, and y is 1 (x) x. So
# the law is a map A -> A (x) A, the comultiplication. The identity is a map
# A -> R, the counit, and the inverse is a map A -> A, the antipode.
HopfAlgebra(G)

# These are maps of rings, and apply to any function. The result is written
# with x and y again.
m = comultiplication(G);
m(x^2 + x)

# One group scheme has many groups of points. Z has one cube root of unity, and
# the ring with zeta_3 = exp(2 pi i/3) has three. To see them, we change the
# base of G to that ring.
[len(points(G over S)) for S in [Z, Z[zeta_3]]]

# A finite group gives a constant group scheme, whose ring is the functions on
# the group. On Z/2 the coordinate x is 0 or 1, and x + y - 2xy adds modulo 2.
HopfAlgebra(constant(2, Z))

# We can write a group scheme down, and gsx checks the axioms.
H = GroupScheme(Z, x^2 - 2*x, x + y - x*y)

# It has recognised mu_2. A homomorphism is given by the pullback of x.
isomorphism(H, mu(2, Z))

# The points 0 and 1 under multiplication are no group, and gsx says why.
try { GroupScheme(Z, x^2 - x, x*y) } catch e { print(e.message) }

# Exercises
#
# 1. What is the antipode of mu_5? Check with antipode(G).
#
# 2. For which b in -5..5 is x + y - b*x*y a group law on x^2 - x = 0 over Z?
#
# 3. Squaring is the homomorphism hom(mu(4, Z), mu(2, Z), x^2). Find its kernel.

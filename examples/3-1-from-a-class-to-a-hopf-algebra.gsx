# From a class to a Hopf algebra
#
# Needs: 1-2, 2-2.
#
# An extension of G by F is a group scheme E with a subgroup F and the quotient
# G. Ext1 is the group of the commutative ones. Over Z there are four extensions
# of Z/2 by mu_2. On Z/2 the coordinate x is 0 or 1.
A = Ext1(Z/2 over Z, mu_2)
for e in elements(A) { print(e) }

# A point of the middle term is a pair (x, t), and tau twists the product of the
# t. We take the class with t^2 = -1 over x = 1, whose middle term 2 kills.
e = Extension(Z/2 over Z, mu_2, [1, 1 - 2*x], 1 - 2*x*y)
[e == 1, e in A]
explain(e)

# That is the Hopf algebra. The equations and the law are all there is to it.
E = extension(e)
algebra(E)
counit(E)
antipode(E)
is_isomorphic(GroupScheme(Z, equations(E), law(E)), E)

# The Cartier dual is again an extension of Z/2 by mu_2, since those two are
# dual.
D = dual(E)
explain(D)
is_isomorphic(D, E)

# The generic fibre has two rational points, and two that need i.
[points(E), fields(E), exponent(E)]

# The fibre of the projection over 1 is a mu_2-torsor with no point, so e cannot
# split.
[equations(fibre(projection(E), P)) for P in points(Z/2 over Z)]

# Modulo an odd prime the four points stay apart. Modulo 2 they fall into two
# double points: a connected part mu_2, under the group of components Z/2.
[f % 2 for f in equations(E)]
picture(E)

# Exercises
#
# 1. Which of the four middle terms does 2 kill?
#
# 2. How many extensions are there in the other order, of mu_2 by Z/2 over Z?

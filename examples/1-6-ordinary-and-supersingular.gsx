# E[2] at 2, ordinary and supersingular
#
# Needs: 1-5.
# Where a curve has good reduction at 2, its 2-torsion is a finite flat
# group scheme of order 4 there. The curve 15a1 is ordinary at 2.
G = reduction(torsion(EllipticCurve([1, 1, 1, -10, -10]), 2), 2);
[G, G.etale, G.multiplicative]

# Half of it is connected, and the quotient is etale. Over a perfect
# field this connected-etale sequence always splits.
C = identity_component(G);
P = component_group(G);
[C, P]
is_trivial(Extension(inclusion(C), projection(P)))

# The identity component is the kernel of Frobenius.
C == kernel(frobenius(G))

# The curve 11a1 is supersingular at 2: all four points of order 2 meet
# at the origin. One coordinate x with x^4 = 0 describes the fibre.
H = reduction(torsion(EllipticCurve([0, -1, 1, -10, -20]), 2), 2);
[is_connected(H), equations(H), law(H)]

# It has one subgroup of order 2. Frobenius and Verschiebung both kill
# it, so it is alpha_2, and so is the quotient.
len(subgroups(H))
A = kernel(frobenius(H));
[A, A == kernel(verschiebung(H)), H / A, a_number(H)]

# The Dieudonne module shows F and V as matrices. The Weil pairing makes
# H its own dual, so they look alike.
dieudonne_module(H)

# There are four extensions of alpha_2 by itself, and H is the one on
# which neither F nor V is zero.
B = alpha(2, GF(2));
[is_isomorphic(extension(e), H) for e in elements(Ext1(B, B))]

# Exercises
#
# 1. Take E[3] of the curve 11a1 apart at 3. Is the curve ordinary
#    there, and does the fibre have a rational point of order 3?
#
# 2. Find the other three middle terms above, and the dimension of the
#    Lie algebra of each.

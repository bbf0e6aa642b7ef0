# The three group schemes of order p
#
# Needs: 1-2, 1-3.
# Over a field of characteristic 0 every finite group scheme is etale.
# In characteristic p, Z/p has two rivals with a single point: mu_p, and
# alpha_p, the kernel of x -> x^p on the additive group.
k = GF(3);
L = [constant(3, k), mu(3, k), alpha(3, k)];
[[equations(G), law(G)] for G in L]

# As x^3 - 1 = (x - 1)^3, the last two are the same scheme. Points in a
# field cannot tell them from the trivial group, but nilpotents can.
[len(points(G)) for G in L]
S = k[t]/(t^2);
[points(G, S) for G in L]

# Cartier duality exchanges Z/p with mu_p, and keeps alpha_p.
[dual(G) for G in L]

# Frobenius raises the coordinates to the power p, and Verschiebung is
# the dual of the Frobenius of the dual. Which of the two vanish tells
# the three apart, and the Dieudonne module records just that.
[[is_trivial(frobenius(G)), is_trivial(verschiebung(G))] for G in L]
[dieudonne_module(G) for G in L]

# There are no maps between different ones.
[[order(Hom(G, H)) for H in L] for G in L]

# Over an algebraically closed field that is all. Over GF(3), the Galois
# group can also act on Z/3 and mu_3 by -1.
group_schemes(3, k)

# All three kinds are fibres. Tate and Oort's x^2 = a*x reduces to Z/2
# for a unit a, to mu_2 for a = 2, and to alpha_2 in between.
R = Z[sqrt(2)];
[reduction(oort_tate(a, R), 2) for a in [1, sqrt(2), 2]]

# Exercises
#
# 1. Count the endomorphisms of alpha_3 and of mu_3 over GF(9), and
#    explain the difference.
#
# 2. Show that alpha_4 over GF(2) is not isomorphic to its dual, by
#    comparing Lie algebras.

# The group schemes of prime order
#
# Needs: 1-1, 1-2.
#
# Take a factorisation ab = 2 in R. Then x + y - bxy is a group law on the
# solutions of x^2 = ax. Tate and Oort proved that over a local or a principal
# ring these are all the group schemes of order 2, and that only a matters, up
# to a unit. Over Z there are two.
[oort_tate(1, Z), oort_tate(2, Z)]

# In Z[sqrt(2)] the number 2 has one more divisor, and so there is a third.
R = Z[sqrt(2)];
G = oort_tate(sqrt(2), R);
HopfAlgebra(G)

# Duality exchanges a and b, so this one is its own dual. Neither a nor b is a
# unit, so it is neither etale nor multiplicative.
[is_isomorphic(G, dual(G)), is_etale(G), is_multiplicative(G)]

# group_schemes lists all those of a prime order, with the ideals (a) and (b).
group_schemes(2, R)

# The three become one over the field of fractions. They are the models of its
# one group scheme of order 2, and each maps to the next. The middle one is
# local-local at 2: there its points fall together, and so do those of its dual.
picture(models(constant(2, R)))

# For an odd p there is a second invariant. The Galois group acts on the points
# through a character chi with values in F_p*. gsx shows its value on the
# Frobenius element of a prime. Over Z nothing new appears:
group_schemes(3, Z)

# But chi may ramify at a prime that we invert. Then we get twists: the Galois
# group of a quadratic field exchanges each point with its inverse.
group_schemes(3, Z[1/5])

# Exercises
#
# 1. In Z[x]/(x^3 - 2) the number 2 is a cube. Predict the number of group
# schemes of order 2, and how many are their own duals.
#
# 2. Check for p = 5 and 7 that Z/p and mu_p are the only ones over Z.
#
# 3. Why are there two of order 3 over Z[1/3], but only one of order 2 over
# Z[1/2]? Count the characters.

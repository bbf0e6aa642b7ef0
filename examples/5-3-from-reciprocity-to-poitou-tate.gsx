# From quadratic reciprocity to Poitou-Tate
#
# Needs: 2-1, 5-1.
#
# Two square roots are two torsors under mu_2. Their cup product lies in H^2,
# and is the quaternion algebra (a, b). It prints the places where it ramifies.
R = Z[1/210];
fn quaternions(a, b) = cup(kummer_torsor(2, a, R), kummer_torsor(2, b, R))
quaternions(-1, -1)

# At an odd prime p, the invariant of (p, q) says whether q is a square mod p.
[kronecker(5, 3), kronecker(3, 5)]
quaternions(3, 5)

# The invariants add up to 0. When both primes are 3 mod 4, the prime 2 takes
# one, and so just one of the two is a square mod the other. That is the law of
# quadratic reciprocity.
[kronecker(7, 3), kronecker(3, 7)]
quaternions(3, 7)

# It is the only law: with five places, H^2 has all 2^4 even sets of them.
H2(R, mu(2))

# In the sequence of Poitou and Tate, this is the last row. The middle row says
# that the global classes are the local ones orthogonal to all global classes.
picture(poitou_tate(mu(2, Z[1/6])))

# Over Z[sqrt(-5)] there is no place to have an invariant, and still H^2 is not
# trivial. It comes from the dual of H^1 of Z/2, which is the class group mod 2.
S = quadratic_integers(-5);
gens(H2(S, mu(2)))
picture(poitou_tate(mu(2, S)))

# Such classes are real obstructions. The Hilbert class field of this ring is a
# torsor under Z/2, and it lies in no unramified cyclic quartic field.
C = constant(4, S);
F = subgroups(C)[2];
e = Extension(inclusion(F), projection(quotient(C, F)));
delta = connecting_map(e, 1);
delta(gens(domain(delta))[1])

# Exercises
#
# 1. Find the primes p < 30 for which (-1, p) is trivial over Z[1/(2p)].
#
# 2. The algebra (-1, -1) is split by Q(sqrt(d)) just when -1 is a sum of two
#    squares there. Use base_change to decide this for d = -1, -2, -3, -7 and 2.
#
# 3. For which d in -5, -14, -17 and -21 does some unramified quadratic
#    character T have a trivial square cup(T, T)? Compare with the class group.

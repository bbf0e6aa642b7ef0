# Local duality
#
# Needs: 2-2, 5-1.
#
# The Hilbert symbol (a, b) at a place v is 1 if a x^2 + b y^2 = 1 has a
# solution in Q_v, and otherwise -1. The product over all places is 1.
[hilbert_symbol(3, 7, 2, v) for v in [2, 3, 5, 7, "infinity"]]

# It is the first case of Tate's pairing, of the local classes under a group
# scheme G with those under its dual. The values lie in Q/Z. For mu_3 that
# pairs a number, modulo cubes, with a cubic character.
R = Z[1/14];
T = kummer_torsor(3, 2, R);
chi = base_change(gens(H1(Z[1/7], constant(3)))[1], R);

# The character of conductor 7 does not vanish on 2, which is no cube modulo 7.
# Reciprocity says that the values sum to 0, so 2 is inert in its field.
[tate_pairing(T, chi, at = v) for v in [2, 3, 7]]

# The pairing is perfect, also at a prime that divides the order.
G = mu(4, Z);
P = tate_pairing(G, at = 2)
kernel(P)

# There the flat classes under G and under its dual annihilate each other.
[flat_classes(H, 2) for H in [G, dual(G)]]
orthogonal(flat_classes(G, 2)) == flat_classes(dual(G), 2)

# In the same way H^2 is dual to the points of the dual. For mu_4 it is the
# 4-torsion of the Brauer group, and a class is known by its invariant.
elements(H2(G, at = 5))

# So each list of conditions has a dual list. Let p be 1 modulo 3. The prime 2
# splits in the cyclic cubic field of conductor p just when it is a cube
# modulo p. The dual Selmer group then holds the Kummer class of 2.
G = constant(3, Z);
fn L(p) = [[p, "all"], [2, "zero"]]
[[Selmer(G, L(p)), dual_selmer(G, L(p))] for p in [7, 31]]

# The formula of Greenberg and Wiles gives the quotient of the two orders.
explain(Selmer(G, L(31)))

# A class may be trivial at every place, and yet not trivial. Such is 16,
# modulo eighth powers, in the field of the square root of 7.
S = quadratic_integers(7)[1/2];
Sha(mu(8, S))
kummer_torsor(8, 16, S) in Sha(mu(8, S))

# Exercises
#
# 1. For odd primes p and q, read quadratic reciprocity from the symbols
#    (p, q) at 2, p and q. Check it for all such primes below 30.
#
# 2. Away from the order, unramified classes annihilate each other. Show
#    that this fails for mu_4 at 2.
#
# 3. At which place is 16 no eighth power in Q?

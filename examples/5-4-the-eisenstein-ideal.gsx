# Mazur's Eisenstein ideal
#
# Needs: 5-1, 5-3.
#
# Let p > 3 and N be primes. Mazur showed that some cusp form of weight 2 and
# level N is congruent to the Eisenstein series mod p just when p divides N - 1.
# He asked how many are. Wake and Wang-Erickson answered with a cup product.
#
# The Galois representation of such a form is 1 + mu_p mod p, up to extensions.
# In one direction the extension is the Kummer class b of N.
R = Z[1/155];
b = kummer_torsor(5, 31, R);
b

# In the other it is a class c under the inverse twist, which splits at p.
G = tate_twist(constant(5, R), -1);
S = Selmer(G, [[5, "zero"]]);
S
c = gens(S)[1];

# The two deform the representation to first order. The obstruction to the next
# order is their cup product, in H^2 of Z/5. That group is not trivial,
H2(R, constant(5))

# but for N = 31 the product is. So at least two forms are Eisenstein mod 5.
is_trivial(cup(b, c))

# For N = 11 there is only one form, that of the curve X_0(11), and indeed the
# product is not trivial. It shows at the prime 11.
fn obstruction(N, p) {
  R = Z[1/(N*p)]
  G = tate_twist(constant(p, R), -1)
  cup(kummer_torsor(p, N, R), gens(Selmer(G, [[p, "zero"]]))[1])
}
[order(restriction(obstruction(11, 5), v)) for v in [5, 11]]

# Merel had found another test: whether the product of the k^k for k < N/2 is a
# p-th power mod N. The two agree.
fn merel(N, p) = prod([k^k for k in 1..(N - 1)/2])^((N - 1)/p) % N == 1
[[N, is_trivial(obstruction(N, 5)), merel(N, 5)] for N in [11, 31, 41]]

# Exercises
#
# 1. Find the next prime N after 31 with a trivial product for p = 5. Search
#    with Merel's number, and confirm with the cup product.
#
# 2. Show that for N = 11 the product has order 5, and that cup(c, b) is its
#    inverse, once exchange(G, H) has matched the two tensor products.

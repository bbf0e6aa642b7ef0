# Local duality: solutions

# 1. The symbols at p and q are Legendre symbols, and that at 2 is the sign.
odd = [p for p in 3..30 if is_prime(p)];
for [p, q] in [[p, q] for p in odd for q in odd if p < q] {
  [at_p, at_q, at_2] = [hilbert_symbol(p, q, 2, v) for v in [p, q, 2]]
  assert([at_p, at_q] == [kronecker(q, p), kronecker(p, q)])
  assert(at_2 == (-1)^((p - 1)*(q - 1)/4) and at_p*at_q == at_2)
}

# 2. The annihilator is too large: the orders would have to multiply to 32.
G = mu(4, Z);
[A, B] = [unramified_classes(H, 2) for H in [G, dual(G)]];
assert(B <= orthogonal(A) and B != orthogonal(A))
[order(A), order(B), order(orthogonal(A))]

# 3. Only at 2: at any other place, one of 2, -2 and -1 is a square.
T = kummer_torsor(8, 16, Z[1/2]);
V = concat(["infinity"], [p for p in 2..50 if is_prime(p)]);
bad = [v for v in V if not is_trivial(restriction(T, v))]
assert(bad == [2])

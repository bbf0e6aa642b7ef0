fn classes(N, p) {
  R = Z[1/(N*p)]
  G = tate_twist(constant(p, R), -1)
  [kummer_torsor(p, N, R), gens(Selmer(G, [[p, "zero"]]))[1]]
}

# 1.
fn merel(N, p) = prod([k^k for k in 1..(N - 1)/2])^((N - 1)/p) % N == 1
N = [N for N in primes(200) if N > 31 and N % 5 == 1 and merel(N, 5)][1];
[b, c] = classes(N, 5);
assert(is_trivial(cup(b, c)))
N

# 2.
[b, c] = classes(11, 5);
R = Z[1/55];
f = exchange(mu(5, R), tate_twist(constant(5, R), -1));
assert(pushforward(f, cup(b, c)) == 1/cup(c, b))
order(cup(b, c))

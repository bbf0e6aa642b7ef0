# Solutions: A torsor that carries no group law

# 1.
assert(is_trivial(exact_sequence(mu(3, Z[1/7]), mu(3)).maps[3]))

# 2.
[H, A, K, _] = exact_sequence(constant([2, 2], Z), mu(2)).groups
assert(order(A) == order(H)*order(K))

# Solutions: The group schemes of prime order

# 1.
# The valuation of a is 0, 1, 2 or 3, and never that of b.
L = group_schemes(2, Order(x^3 - 2))
assert(len(L) == 4 and not any([is_isomorphic(G, dual(G)) for G in L]))

# 2.
for p in [5, 7] {
  [G, H] = group_schemes(p, Z)
  assert(is_constant(G) and is_constant(dual(H)))
}

# 3.
# F_2* is trivial. Just one quadratic field is ramified only at 3.
assert([len(group_schemes(p, Z[1/p])) for p in [2, 3]] == [1, 2])

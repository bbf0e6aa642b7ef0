# Solutions: A 2-descent

# 1.
assert(rank_bound(EllipticCurve([-1, 0]), 2) == 0)

# 2.
E = EllipticCurve([0, 0, 1, -1, 0])
assert(not is_trivial(kummer(E(0, 0), 2)))

# Solutions: A 3-descent that finds Sha

# 1.
E = EllipticCurve([0, -1, 1, -929, -10595])
assert([rank_bound(E, 2), rank_bound(E, 3)] == [2, 0])
assert(invariants(Sha(E, 2)) == [2, 2])

# 2.
assert(root_number(EllipticCurve([1, 1, 0, -1154, -15345])) == 1)

# Solutions: Abelian varieties with one bad prime

# 1.
X = EllipticCurve([0, -1, 1, -10, -20])
composition_factors(X[5])
assert(is_isomorphic(X[5], constant(5)*mu(5)))

# 2.
# No: 3 does not divide the trace, so X is ordinary there.
assert(trace_of_frobenius(X, 3) == -1 and reduction(X[3], 3).local_local == 1)

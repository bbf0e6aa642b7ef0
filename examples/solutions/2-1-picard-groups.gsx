# Solutions: Picard groups and units

# 1.
# Those with a factor that is not principal.
R = Z[sqrt(-5)]
assert([p for p in primes(12) if is_trivial(Pic(R[1/p]))] == [2, 3, 7])

# 2.
# The units modulo 13, up to sign.
assert(invariants(Pic(Order(x^2 - 13*x))) == [6])

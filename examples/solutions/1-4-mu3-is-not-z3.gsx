# Solutions: Why mu_3 is not Z/3

# 1.
L = [Z, Z[1/2], Z[i], Z[i][1/2]]
assert([is_constant(mu(4, R)) for R in L] == [false, false, false, true])

# 2.
# Components meet over the primes that divide the discriminant.
assert([norm(discriminant(G)) for G in [constant(3, Z), mu(3, Z)]] == [1, 27])

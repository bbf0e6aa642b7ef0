# Solutions: Schoof's theorem

# 1.
for l in [l for l in primes(50) if l > 3] {
  assert(is_trivial(Ext1(mu(2, Z[1/l]), Z/2)) == (l % 8 in [3, 5]))
}

# 2.
# The dual is again an extension of mu_2 by Z/2, and just one does not split.
E = extension(gens(Ext1(mu(2, Z[1/7]), Z/2))[1])
assert(is_isomorphic(E, dual(E)))

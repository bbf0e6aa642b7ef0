# Solutions: From a class to a Hopf algebra

# 1.
A = Ext1(Z/2 over Z, mu_2)
assert(sort([exponent(extension(e)) for e in elements(A)]) == [2, 2, 4, 4])

# 2.
# Only the split one.
assert(is_trivial(Ext1(mu(2, Z), Z/2)))

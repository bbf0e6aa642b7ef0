# Solutions: Selmer's cubic fails the Hasse principle

# 1.
E = EllipticCurve([0, -24300])
for T in elements(Sha(E, 3)) {
  assert(is_locally_soluble(covering(T, E, 3), 3))
}

# 2.
E = EllipticCurve([0, -432*9^2])
assert(rank(E) == 1 and is_trivial(Sha(E, 3)))

# Solutions: Local conditions

# 1.
# It is Q_p* modulo cubes.
assert([order(H1(mu(3, Z), at = p)) for p in [2, 3, 7]] == [3, 9, 9])

# 2.
S = Selmer(constant(2, Z), [[3, "all"], [5, "all"], [2, "zero"]])
assert(order(S) == 2 and discriminant(fields(gens(S)[1])[1]) == -15)

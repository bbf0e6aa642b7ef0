# Solutions: The Hilbert class field as a torsor

# 1.
T = gens(H1(quadratic_integers(-5), constant(2)))[1]
assert(len(roots(x^2 + 1, Order(fields(T)[1]))) == 2)

# 2.
# A torsor may ramify at the real places. This one is Q(sqrt(3), i).
R = Z[sqrt(3)]
assert(is_trivial(Pic(R)) and order(H1(R, constant(2))) == 2)
assert(len(roots(x^2 + 1, Order(fields(gens(H1(R, Z/2))[1])[1]))) == 2)

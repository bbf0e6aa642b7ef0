# Solutions: The rank of a Jacobian of genus 2

# 1.
assert(rank_bound(Jacobian(HyperellipticCurve(x^5 + 1)), 2) == 0)

# 2.
# They are opposite in J, and 2 kills the group.
C = HyperellipticCurve(x*(x - 1)*(x - 2)*(x - 5)*(x - 6))
O = point_at_infinity(C)
assert(kummer(C(3, 6) - O, 2) == kummer(C(3, -6) - O, 2))

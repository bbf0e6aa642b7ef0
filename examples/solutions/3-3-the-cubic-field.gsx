# Solutions: From an extension to a cubic field

# 1.
[f] = cyclic_covers(5, Z[1/11])
f
assert(discriminant(MaximalOrder(f)) == 11^4)

# 2.
# A class and its inverse have the same field.
R = Z[1/91]
assert([order(H1(R, Z/3)), len(cyclic_covers(3, R))] == [9, 4])

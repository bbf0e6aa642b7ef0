# Solutions: The quaternion group as an extension

# 1.
A = Ext(constant([2, 2], Z), Z/2)
fn involutions(E) = len([P for P in points(E) if order(P) == 2])
assert(len([e for e in elements(A) if involutions(extension(e)) == 5]) == 3)

# 2.
L = [extension(e) for e in elements(Ext(constant(4, Z), Z/2))]
L
assert(sort(map(exponent, L)) == [4, 8])

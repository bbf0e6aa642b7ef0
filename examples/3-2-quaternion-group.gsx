# The quaternion group as an extension
#
# Spec Z has no covers, so the central extensions of V = Z/2 x Z/2 by Z/2 over Z
# are those of group theory.
V = constant([2, 2], Z)
A = Ext(V, constant(2))
A

# Each has a group scheme in the middle. Counting its involutions tells which.
fn involutions(E) = len([P for P in points(E) if order(P) == 2])
table([[log(A, e), Sigma(e) == 1, involutions(extension(e))] for e in elements(A)], ["class", "commutative", "involutions"])

# One class has a single involution. That is the quaternion group.
[e] = [e for e in elements(A) if involutions(extension(e)) == 1]
Q = extension(e)
equations(Q)
order_statistics(Q) == order_statistics(constant(Quaternion(8)))

# The sequence gives back its class.
Extension(inclusion(Q), projection(Q)) == e

# Q is a group scheme like any other. Its own central extensions by Z/2:
Ext(Q, constant(2))

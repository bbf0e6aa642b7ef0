# The quaternion group as an extension
#
# Needs: 3-1.
#
# Spec Z has no covers, so the central extensions of V = Z/2 x Z/2 by Z/2 over Z
# are those of group theory.
V = constant([2, 2], Z)
A = Ext(V, constant(2))

# Each has a group scheme in the middle. Counting its involutions tells which.
fn involutions(E) = len([P for P in points(E) if order(P) == 2])
fn row(e) = [log(A, e), is_commutative(e), involutions(extension(e))]
table(map(row, elements(A)), ["class", "commutative", "involutions"])

# One class has a single involution. That is the quaternion group.
[e] = [e for e in elements(A) if involutions(extension(e)) == 1]
Q = extension(e)
equations(Q)
order_statistics(Q) == order_statistics(constant(Quaternion(8)))

# The sequence gives back its class.
Extension(inclusion(Q), projection(Q)) == e

# Q is a group scheme like any other. Its own central extensions by Z/2:
Ext(Q, constant(2))

# Exercises
#
# 1. How many of the eight classes give the dihedral group, which has five
# involutions?
#
# 2. Which groups of order 8 are central extensions of Z/4 by Z/2?

# The Hilbert class field as a torsor
#
# Needs: 2-1, 2-2.
#
# An unramified cyclic extension of a number field is a Z/n-torsor over its
# integers. gsx uses no class field theory, yet finds as many as the class group
# allows.
fn row(d, n) { R = quadratic_integers(d); [d, Pic(R), H1(R, Z/n)] }
rows = [row(-5, 2), row(-23, 3), row(-14, 4), row(-47, 5)];
table(rows, ["d", "Pic", "H1"])

# For Q(sqrt(-23)) the torsor is the Hilbert class field, of degree 6 over Q.
R = quadratic_integers(-23)
T = gens(H1(R, constant(3)))[1]
fields(T)

# Its algebra is the full ring of integers, and its discriminant shows no new
# ramification.
H = algebra(T)
[is_maximal(H), discriminant(H) == discriminant(R)^3]

# The principal ideal theorem: every ideal of R becomes principal there.
P = gens(Pic(R))[1]
[is_principal(P), is_principal(ideal(H, P))]

# And a torsor always splits over itself.
is_trivial(base_change(T, H))

# Exercises
#
# 1. Find the unramified quadratic extension of Q(sqrt(-5)), and check that it
# holds i.
#
# 2. Z[sqrt(3)] is principal, but has a Z/2-torsor that is not trivial. Why?

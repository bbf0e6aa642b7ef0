# The Hilbert class field as a torsor
#
# An unramified cyclic extension of a number field is a Z/n-torsor over its integers.
# gsx uses no class field theory, yet finds as many as the class group allows.
table([[d, Pic(R), H1(R, constant(n))] for [d, n] in [[-5, 2], [-23, 3], [-14, 4], [-47, 5]] for R in [quadratic_integers(d)]], ["d", "Pic", "H1"])

# For Q(sqrt(-23)) the torsor is the Hilbert class field, of degree 6 over Q.
R = quadratic_integers(-23)
T = gens(H1(R, constant(3)))[1]
T
fields(T)

# Its algebra is the full ring of integers, and its discriminant shows no new ramification.
H = algebra(T)
[is_maximal(H), discriminant(H) == discriminant(R)^3]

# The principal ideal theorem: every ideal of R becomes principal there.
P = gens(Pic(R))[1]
[is_principal(P), is_principal(ideal(H, P))]

# And a torsor always splits over itself.
is_trivial(base_change(T, H))

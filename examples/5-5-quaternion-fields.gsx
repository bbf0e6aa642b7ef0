# Witt's criterion, and the quaternion fields
#
# Needs: 2-2, 3-2, 5-2.
# The quaternion group is a central extension of V = Z/2 x Z/2 by Z/2. Which
# biquadratic fields lie in a field with that Galois group? We ask it of the
# fields that ramify only at 2 and 3.
G = constant(Quaternion(8), Z[1/6]);
C = centre(G);
V = quotient(G, C);
e = Extension(inclusion(C), projection(V));

# A connected V-torsor is a biquadratic field, with one of the six ways to
# call its Galois group V. So there are seven fields.
connected = [T for T in torsors(V) if is_connected(T)];
len(connected)

# A torsor has an obstruction in H2(Z/2), the classes of the quaternion
# algebras that ramify only at 2, 3 and infinity.
H2(C)

# It vanishes for one field, which is Q(sqrt 2, sqrt 3).
good = [T for T in connected if is_trivial(lifting_obstruction(e, T))];
unique([fields(T) for T in good])

# Witt found the class: for Q(sqrt a, sqrt b) it is (-a, -b) + (-1, -1).
fn witt(a, b) = all([
  hilbert_symbol(-a, -b, 2, v) == hilbert_symbol(-1, -1, 2, v)
  for v in [2, 3, "infinity"]
])
pairs = [[-1, 2], [-1, 3], [-1, 6], [2, 3], [2, -3], [-2, 3], [-2, -3]];
[[a, b] for [a, b] in pairs if witt(a, b)]

# Two lifts differ by a quadratic twist. Of the eight twists, those by 2, 3
# and 6 change nothing, and two fields are left. One is real.
[fields(T) for T in lifts(e, good[1])]

# Exercises
#
# 1. Show that no quaternion field ramifies only at 2, by listing the
#    connected torsors over Z[1/2].
#
# 2. Count the dihedral fields of degree 8 that ramify only at 2. Why does
#    each give two torsors?

# Witt's criterion, and the quaternion fields: solutions

# 1. The one biquadratic field is Q(i, sqrt 2), which is not real.
fn connected(H) = [
  T for T in torsors(constant(H, Z[1/2])) if is_connected(T)
]
assert(len(connected(Quaternion(8))) == 0)

# 2. An outer automorphism keeps the field, and changes the torsor.
L = connected(Dihedral(4));
assert(len(L) == 4 and len(unique([fields(T) for T in L])) == 2)

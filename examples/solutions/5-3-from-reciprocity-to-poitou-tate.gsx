# 1.
fn quaternions(a, b, R) {
  cup(kummer_torsor(2, a, R), kummer_torsor(2, b, R))
}
L = [p for p in primes(30) if is_trivial(quaternions(-1, p, Z[1/(2*p)]))];
assert(L == [p for p in primes(30) if p % 4 != 3])
L

# 2.
c = quaternions(-1, -1, Z[1/2]);
fn splits(d) = is_trivial(base_change(c, quadratic_integers(d)[1/2]))
L = [d for d in [-1, -2, -3, -7, 2] if splits(d)];
assert(L == [-1, -2, -3])
L

# 3. The square obstructs a lift to Z/4, so the class group must have Z/4.
for d in [-5, -14, -17, -21] {
  S = quadratic_integers(d)
  characters = [T for T in elements(H1(S, constant(2))) if T != 1]
  lifts = any([is_trivial(cup(T, T)) for T in characters])
  assert(lifts == any([n % 4 == 0 for n in invariants(Pic(S))]))
  print(d, Pic(S), lifts)
}

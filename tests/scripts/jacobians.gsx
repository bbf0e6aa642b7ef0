# Theorems on the 2-descent of Jacobians. Each function asserts, and gives how many cases it tried.
import "random.gsx"

fn jacobian(f) = Jacobian(HyperellipticCurve(f))

fn dimension(f) = rank(Selmer(jacobian(f), 2), 2)

# The form of f at (a*x + b, c*x + d), times a square.
fn moved(f, seed) {
  [a, b, c, d] = [draw([seed, i], 7) - 3 for i in 1..4]
  if a*d == b*c { return moved(f, seed + 1000) }
  [n, L] = [2*ceil(degree(f)/2), coefficients(f)]
  pick([seed], [1, 2, 3/5, 1/6])^2*sum([L[i + 1]*(a*x + b)^i*(c*x + d)^(n - i) for i in 0..degree(f)])
}

# A change of model changes neither the Selmer group, nor the torsion, nor the bad primes.
fn change_of_model(f, seed) {
  if not is_squarefree(f) { return 0 }
  [J, K] = [jacobian(f), jacobian(moved(f, seed))]
  assert(rank_bound(J, 2) == rank_bound(K, 2))
  if degree(f) <= 6 {
    assert(invariants(Selmer(J, 2)) == invariants(Selmer(K, 2)))
    assert(base(torsion(J, 2)) == base(torsion(K, 2)))
    assert(len(points(torsion(K, 2))) == 2^(dimension(f) - rank_bound(J, 2)))
  }
  1
}

# The Jacobian of a cubic or a quartic, from its invariants I and J.
fn elliptic(f) {
  [e, d, c, b, a] = concat(coefficients(f), [0])[1..5]
  I = 12*a*e - 3*b*d + c^2
  EllipticCurve([-27*I, -27*(72*a*c*e + 9*b*c*d - 27*a*d^2 - 27*e*b^2 - 2*c^3)])
}

fn genus_one(f) {
  if not is_squarefree(f) { return 0 }
  assert(invariants(Selmer(jacobian(f), 2)) == invariants(Selmer(elliptic(f), 2)))
  assert(rank_bound(jacobian(f), 2) == rank_bound(elliptic(f), 2))
  1
}

# The two Selmer groups have the same torsors, as far as their fields tell.
fn same_torsors(f) {
  [a, b] = [sort([source(fields(T)) for T in elements(Selmer(A, 2))]) for A in [jacobian(f), elliptic(f)]]
  assert(a == b)
  len(a)
}

# The descent by pairs and the local groups give the same conditions. Gives the number of torsors.
fn same_conditions(f) {
  J = jacobian(f)
  [S, all] = [Selmer(J, 2), Selmer(J, 2, places = [])]
  assert(invariants(all) == invariants(H1(torsion(J, 2))))
  cut = Selmer(torsion(J, 2), [[v, local_image(J, 2, v)] for v in places(J, 2)])
  assert(order(cut) == order(S))
  for T in gens(S) { assert(T in cut and obstructions(T, J, 2) == []) }
  for v in places(J, 2) {
    part = Selmer(J, 2, places = [v])
    for T in concat(gens(all), gens(part)) { assert((T in part) != (v in obstructions(T, J, 2))) }
  }
  order(all)
}

# At a good odd prime, the classes of the points are the unramified ones.
fn unramified_at(f, p) = local_image(jacobian(f), 2, p) == unramified_classes(torsion(jacobian(f), 2), p)

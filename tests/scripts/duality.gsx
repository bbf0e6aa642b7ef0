# The laws of local duality. Each function asserts, and gives a number that shows it was not empty.

fn is_whole(q) = denominator(q) == 1

fn all_places(R, primes) = concat([places(R, p) for p in concat(["infinity"], primes)])

# The pairing is perfect, and changes sign with the order of G and its dual. Unramified classes away
# from the order annihilate each other.
fn perfect(G, p) {
  total = 0
  for v in places(base(G), p) {
    [P, P1] = [tate_pairing(G, at = v), tate_pairing(dual(G), at = v)]
    assert(order(kernel(P)) == 1 and order(kernel(transpose(P))) == 1)
    assert(all([is_whole(P(a, b) + P1(b, a)) for a in gens(P.left) for b in gens(P.right)]))
    if p != "infinity" and order(G) % p != 0 {
      assert(orthogonal(unramified_classes(G, v)) == unramified_classes(dual(G), v))
    }
    total += len(gens(P.left))
  }
  total
}

# Mazur and Roberts.
fn flat(G, p) {
  V = places(base(G), p)
  assert(all([orthogonal(flat_classes(G, v)) == flat_classes(dual(G), v) for v in V]))
  prod([order(flat_classes(G, v)) for v in V])
}

# The classes of the points of a curve are their own annihilator, under the Weil pairing.
fn isotropic(E, n, v) {
  A = local_image(E, n, v)
  assert(all([tate_pairing(a, b) == 0 for a in gens(A) for b in gens(A)]))
  assert(order(orthogonal(A)) == order(A))
  order(A)
}

# A homomorphism and its dual are adjoint in each degree, and commute with restriction. Gives the
# number of values that are not 0.
fn natural(f, p) {
  [G, H, g, values] = [domain(f), codomain(f), dual(f), []]
  for v in places(base(G), p) {
    for [A, B] in [[H1(G, at = v), H1(dual(H), at = v)], [H0(G, at = v), H2(dual(H), at = v)], [H2(G, at = v), H0(dual(H), at = v)]] {
      for [a, b] in [[a, b] for a in gens(A) for b in gens(B)] {
        values = append(values, tate_pairing(pushforward(f, a), b))
        assert(values[len(values)] == tate_pairing(a, pushforward(g, b)))
      }
    }
    assert(all([pushforward(f, restriction(T, v)) == restriction(pushforward(f, T), v) for T in gens(H1(G))]))
    assert(all([pushforward(f, restriction(P, v)) == restriction(f(P), v) for P in points(G)]))
  }
  len([q for q in values if q != 0])
}

# The invariants of two torsors sum to 0, and so Poitou and Tate's sequence is a complex. `primes` has
# those of the order, and those that the base lacks. Gives the number of invariants that are not 0.
fn reciprocity(G, primes) {
  V = all_places(base(G), primes)
  [A, B] = [[[restriction(T, v) for v in V] for T in gens(H1(H))] for H in [G, dual(G)]]
  [A, B] = [[[exp(H1(H, at = v), log(H1(H, at = v), c)) for [c, v] in zip(row, V)] for row in rows] for [H, rows] in [[G, A], [dual(G), B]]]
  rows = [[tate_pairing(a, b) for [a, b] in zip(first, second)] for first in A for second in B]
  assert(all([is_whole(sum(row)) for row in rows]))
  len([q for q in concat(rows) if q != 0])
}

# Steinberg's relation, antisymmetry and the product formula. Gives the number of symbols that are not 1.
fn symbols(R, n, a, b) {
  V = all_places(R, [p for [p, k] in factor(abs(n*norm(R(a))*norm(R(b))))])
  values = [hilbert_symbol(a, b, n, v) for v in V]
  assert(prod(values) == 1)
  for [v, z] in zip(V, values) {
    assert(z*hilbert_symbol(b, a, n, v) == 1 and hilbert_symbol(a*b, b, n, v) == z*hilbert_symbol(-1, b, n, v))
    assert(a == 1 or hilbert_symbol(a, 1 - a, n, v) == 1)
  }
  len([z for z in values if z != 1])
}

# The formula of Greenberg and Wiles, for a random subgroup at each of some places. They must hold the
# real ones, those of the order and those that the base lacks. Gives the order of the dual group.
fn dual_conditions(G, primes, seed) {
  V = all_places(base(G), primes)
  complex = (degree(fields(base(G))[1]) - len(places(base(G), "infinity")))/2
  [conditions, ratio] = [[], len(points(G))/len(points(dual(G)))/order(G)^complex]
  for [i, v] in enumerate(V) {
    A = H1(G, at = v)
    L = subgroup(A, [exp(A, [(seed + i*j)^3 % 101 for j in 1..len(gens(A))])])
    conditions = append(conditions, [v, L])
    ratio *= order(L)/order(H0(G, at = v))
  }
  [S, S1] = [Selmer(G, conditions), dual_selmer(G, conditions)]
  assert(order(S) == ratio*order(S1))
  assert(all([restriction(T, v) in orthogonal(L) for T in gens(S1) for [v, L] in conditions]))
  order(S1)
}

# The cup products of torsors under G and H. Against a global pairing of the two groups, their
# invariants sum to 0. They are bilinear, and a point goes into either factor. Gives the number of
# invariants that are not 0.
fn cups(G, H, primes) {
  [V, Y, count] = [all_places(base(G), primes), dual(tensor(G, H)), 0]
  [A, B] = [[[restriction(T, v) for v in V] for T in gens(H1(F))] for F in [G, H]]
  for [first, second] in [[first, second] for first in A for second in B] {
    products = [cup(a, b) for [a, b] in zip(first, second)]
    for y in points(Y) {
      values = [tate_pairing(c, restriction(y, v)) for [c, v] in zip(products, V)]
      assert(is_whole(sum(values)))
      count += len([q for q in values if q != 0])
    }
  }
  for v in V {
    for [a, b] in zip(gens(H1(G, at = v)), reverse(gens(H1(H, at = v)))) {
      assert(cup(a^2, b^-1) == cup(a, b)^-2 and order(cup(a, b)) == order(cup(b, a)))
      for g in gens(H0(H, at = v)) {
        assert(order(cup(g, a)) == order(cup(a, g)) and cup(a, g^2) == cup(a, g)^2)
      }
    }
  }
  count
}

# Some pairing of G with its dual turns the cup product into Tate's pairing, at every place.
fn cups_give_tate(G, primes) {
  V = all_places(base(G), primes)
  pairs = [[a, b, v] for v in V for a in gens(H1(G, at = v)) for b in gens(H1(dual(G), at = v))]
  fits = y -> all([tate_pairing(cup(a, b), restriction(y, v)) == tate_pairing(a, b) for [a, b, v] in pairs])
  assert(len([y for y in points(dual(tensor(G, dual(G)))) if fits(y)]) == 1)
  len(pairs)
}

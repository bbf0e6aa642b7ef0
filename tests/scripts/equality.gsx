# The laws of `==` and `in`. Each function asserts, and gives how many cases it tried.
import "random.gsx"

# The answer, or nothing if gsx refuses. A refusal must be an ordinary error.
fn answer(question) = try { question() } catch e { assert(e.kind == "error", e.message); nothing }

fn table(L) = [[answer(() -> a == b) for b in L] for a in L]

# Reflexive, symmetric and transitive. A refusal counts as not equal.
fn equivalence(L) {
  T = table(L)
  for j in 1..len(L) {
    assert(T[j][j] == true, str("not reflexive: ", L[j]))
    for k in 1..len(L) {
      assert(T[j][k] == T[k][j], str("not symmetric: ", [L[j], L[k]]))
      assert(
        T[j][k] != true or [b == true for b in T[j]] == [b == true for b in T[k]],
        str("not transitive: ", [L[j], L[k]])
      )
    }
  }
  T
}

# A construction takes equal values to equal ones. If it is faithful, it keeps different ones apart.
fn survives(L, T, f, faithful = true) {
  U = table(map(f, L))
  for j in 1..len(L) {
    for k in 1..len(L) {
      assert(T[j][k] != true or U[j][k] == true, str("equality is lost: ", [L[j], L[k]]))
      assert(not faithful or T[j][k] == true or U[j][k] != true, str("merged: ", [L[j], L[k]]))
    }
  }
}

fn sample(seed, L, count) = [pick([seed, k], L) for k in 1..count]

# Values of every kind, with more than one way to most of them.
fn every_kind() {
  E = EllipticCurve([0, 0, 0, -1, 0])
  C = HyperellipticCurve(x^5 + 1)
  [R, A, G] = [Order(x^2 + 5), AbelianGroup([2, 4]), constant([2, 2], Z)]
  [S, T, e] = [subgroups(G), gens(H1(mu(2, Z)))[1], gens(Ext(constant(2, Z), Gm))[1]]
  [
    nothing, true, "2", 7, [7], {a: 7}, x, x + 7, sqrt(2), sqrt(8)/2, zeta_8 + 1/zeta_8, sqrt(3),
    Z, Z[1/2], R, Z[x]/(x^2 + 5), Z[x], Z[y], ideal(R, [2, x + 1]), ideal(R, [3, x + 1]),
    counit(mu(2, Z)), antipode(mu(2, Z)), places(R, 3)[1], places(R, 3)[2],
    A, Z/2 x Z/4, Z/8 x Z, Units(Z), Pic(R), H1(mu(2, Z)), H1(mu(2, Z), at = 3), gens(A)[1], gens(A)[2],
    hom(A, A), hom(A, A, a -> a^5), hom(A, A, a -> a^3), Symmetric(3), Symmetric(3), Dihedral(4),
    Gm, G, S[2], S[3], mu(2, Z), HopfAlgebra(G), HopfAlgebra(S[2]), HopfAlgebra(S[3]),
    points(G)[2], points(S[2])[2], points(S[3])[2], inclusion(S[2]), inclusion(S[3]), identity(G),
    reduction(G, 3), reduction(G, 2), reduction(S[5], 3), T, T^3, T^2, e, e^2, Sigma(e),
    restriction(T, 3), restriction(T^2, 3), exact_sequence(constant(2, Z), Gm),
    E, EllipticCurve([-1, 0]), E(0, 0), E(1, 0), isogeny(E, x), isogeny(E, x - 1),
    covering(y^2 - x^4 - 1), C, Jacobian(C), C(0, 1), C(0, -1),
  ]
}

# Every pair of kinds: a value equals none of another kind, and `in` answers or refuses.
fn all_pairs() {
  L = every_kind()
  # A maximal ideal stands for its place.
  kind = a -> if type(a) == type(places(Z, 2)[1]) { type(ideal(Z, 2)) } else { type(a) }
  T = equivalence(L)
  for j in 1..len(L) {
    for k in 1..len(L) {
      assert(T[j][k] != true or kind(L[j]) == kind(L[k]), str("equal across kinds: ", [L[j], L[k]]))
      answer(() -> L[j] in L[k])
    }
  }
  len(unique(map(type, L)))
}

# Group schemes of order 2 over Z[1/2], which are all isomorphic, in every place that gsx knows.
fn of_order_two() {
  R = Z[1/2]
  [E, F] = [EllipticCurve([0, 0, 0, -1, 0]), EllipticCurve([0, 0, 0, -4, 0])]
  [G, M] = [constant([2, 2], R), mu(4, R)]
  halves = W -> [H for H in subgroups(W) if order(H) == 2]
  L = concat(
    [mu(2, R), constant(2, R), constant([2], R), oort_tate(1, R), oort_tate(2, R)],
    halves(G), halves(dual(G)), halves(M), halves(dual(M)), halves(E[2]), halves(F[2]),
    [quotient(G, H) for H in halves(G)], [quotient(M, H) for H in halves(M)],
    [kernel(projection(quotient(G, H))) for H in halves(G)], [subgroups(H)[2] for H in halves(G)],
    [kernel(isogeny(E, x - a)) for a in -1..1], [models(H)[1] for H in halves(G)],
    [H over R for H in halves(constant([2, 2], Z))],
  )
  concat(L, map(dual, L))
}

# Equality of group schemes against base change, duality, `is_isomorphic`, points and maps.
fn schemes(seed) {
  L = concat(sample(seed, of_order_two(), 12), sample(seed, [mu(4, Z[1/2]), constant(4, Z[1/2])], 2))
  T = equivalence(L)
  S = pick([seed], [Z[1/6], Z[i][1/2], Order(x^2 - 8)[1/2], Z[1/2] x Z[1/10]])
  survives(L, T, G -> G over S)
  survives(L, T, dual, faithful = false)
  for G in L {
    assert(dual(dual(G)) == G and dual(G over S) == (dual(G) over S))
  }
  for j in 1..len(L) {
    for k in 1..len(L) {
      [G, H] = [L[j], L[k]]
      assert(T[j][k] != nothing or is_isomorphic(G, H))
      assert((answer(() -> identity(G) == identity(H)) == true) == (T[j][k] == true))
      if T[j][k] == true {
        assert(is_isomorphic(G, H) and G <= H and all([P in points(H) for P in points(G)]))
      } else if order(G) == order(H) {
        assert(answer(() -> G <= H) != true and answer(() -> points(G)[2] in H) != true)
      }
    }
  }
  equivalence([points(G)[2] for G in L])
  len(L)
}

# The subgroups of G stay distinct, and keep their maps, through base change and duality.
fn lattice(G, S) {
  L = subgroups(G)
  distinct = [[j == k for k in 1..len(L)] for j in 1..len(L)]
  for f in [H -> H over S, dual, H -> dual(H over S), H -> quotient(G, H) over S, H -> dual(quotient(G, H))] {
    assert(table(map(f, L)) == distinct)
  }
  for H in L {
    assert(inclusion(H over S) == (inclusion(H) over S))
    assert(projection(dual(H)) == dual(inclusion(H)))
    assert(quotient(G over S, H over S) == (quotient(G, H) over S))
    for K in L {
      assert((H <= K) == ((H over S) <= (K over S)))
      assert((H <= K) == (compose(projection(quotient(G, K)), inclusion(H)) == 1))
    }
    for P in points(G) {
      assert((P in H) == (projection(quotient(G, H))(P) == 1) and (P in H) == (P in points(H)))
    }
  }
  len(L)
}

# Rings: equal ones are isomorphic, and their elements meet.
fn rings() {
  L = [
    Z[i], Z[zeta_4], Order(x^2 + 1), Order(x^2 + 2*x + 2), Order(x^2 + 4), MaximalOrder(x^2 + 4),
    Z[zeta_3], Z[zeta_6], MaximalOrder(x^2 + 3), Z[sqrt(2), sqrt(3)], Z[sqrt(3), sqrt(2)],
    Z[x]/(x^2 - x), algebra(constant(2, Z)), algebra(oort_tate(1, Z)), algebra(mu(2, Z)), Order(x^2 - 1),
    algebra(gens(H1(mu(2, Z)))[1]), Z[i][1/5], Z[i][1/(2 + i)], Z[i][1/(2 - i)],
  ]
  T = equivalence(L)
  for j in 1..len(L) {
    for k in 1..len(L) {
      assert(T[j][k] == false or is_isomorphic(L[j], L[k]))
      assert(T[j][k] != true or all([a in L[k] for a in basis(L[j])]) and mu(2, L[j]) == mu(2, L[k]))
    }
  }
  len(L)
}

# Sums, intersections and inclusions in a finite group, against the lists of elements.
fn abelian_subgroups(seed, A) {
  [U, V] = [subgroup(A, sample(10*seed + k, elements(A), 2)) for k in 1..2]
  logs = W -> sort(unique([log(A, a) for a in elements(W)]))
  assert(logs(intersection(U, V)) == [v for v in logs(U) if v in logs(V)])
  assert(logs(U + V) == sort(unique([log(A, u*v) for u in elements(U) for v in elements(V)])))
  assert((U <= V) == all([v in logs(V) for v in logs(U)]) and (U == V) == (logs(U) == logs(V)))
  assert((U < V) == (U <= V and U != V) and (U >= V) == (V <= U))
  assert((quotient(A, U) == quotient(A, V)) == (U == V))
  1
}

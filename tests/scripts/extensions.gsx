# Theorems on groups of extensions. Each function asserts, and gives how many cases it tried.
import "random.gsx"

# Small commutative group schemes over Z[1/N] of order a power of p, for N prime to p.
fn small_schemes(p, N) {
  R = Z[1/N]
  basic = [constant(p, R), mu(p, R)]
  if p == 2 {
    concat(basic, [constant(4, R), mu(4, R), extension(katz_mazur(2, 2, N, R))])
  } else {
    concat(basic, [twist(G, if N % 4 == 1 { N } else { -N }) for G in basic])
  }
}

# The conditions, against the middle term of each extension.
fn conditions_match_middle_terms(G, F, l) {
  A = Ext1(G, F); n = lcm(exponent(G), exponent(F))
  semistable = Ext1(G, F, [[l, "semistable"]]); killed = Ext1(G, F, at = l, killed_by = n)
  for e in elements(A) {
    E = extension(e)
    assert((e in semistable) == is_semistable(E))
    assert((restriction(e, l) in killed) == (exponent(E) == n))
  }
  order(A)
}

# Ext^1(Z/n, F) has the parts F / n and H^1(F)[n], over K_v and over O_v. By duality so has
# Ext^1(dual(F), mu_n). Here n kills F.
fn cyclic_ends_locally(n, F, v) {
  C = constant(n, base(F)); points = order(H0(F, at = v))
  for pair in [[C, F], [dual(F), dual(C)]] {
    [A, B] = pair
    assert(invariants(Ext1(A, B, at = v, killed_by = n)) == invariants(H1(F, at = v)))
    assert(order(Ext1(A, B, at = v)) == points * order(H1(F, at = v)))
    assert(order(flat_classes(A, B, v)) == points * order(flat_classes(F, v)))
  }
  1
}

# Whether an extension over R[1/p] comes from R is decided at p, as Schoof's Mayer-Vietoris sequence shows.
fn flat_classes_glue(G, F, p) {
  S = base(G)[1/p]; A = Ext1(G, F); flat = flat_classes(G, F, p)
  glued = Ext1(base_change(G, S), base_change(F, S), [[p, flat]])
  assert(image(base_change(A, S)) == glued)
  order(glued)
}

fn random_local_extensions(count) {
  for i in 1..count {
    [p, N] = pick([i], [[2, 7], [3, 7], [2, 3], [3, 13]])
    [G, F] = [pick([i, k], small_schemes(p, N)) for k in 1..2]
    flat_classes_glue(G, F, p)
    cyclic_ends_locally(exponent(F), F, p)
  }
  count
}

# The sequence 0 -> Hom(X, F) -> Hom(X, E) -> Hom(X, G) -> Ext1(X, F) -> Ext1(X, E) -> Ext1(X, G) of an
# extension e of G by F is exact. The connecting map pulls e back.
fn hom_ext_is_exact(e, X, G, F) {
  E = extension(e); i = inclusion(E); q = projection(E)
  groups = concat([Hom(X, M) for M in [F, E, G]], [Ext1(X, M) for M in [F, E, G]])
  steps = [f -> compose(i, f), f -> compose(q, f), f -> pullback(f, e), c -> pushout(i, c), c -> pushout(q, c)]
  maps = [hom(groups[k], groups[k + 1], [steps[k](a) for a in gens(groups[k])]) for k in 1..5]
  assert(is_trivial(kernel(maps[1])))
  for k in 1..4 { assert(kernel(maps[k + 1]) == image(maps[k])) }
  1
}

fn random_sequences(count) {
  for i in 1..count {
    [p, N] = pick([i], [[2, 7], [2, 3], [3, 7], [2, 5]])
    [X, G, F] = [pick([i, k], small_schemes(p, N)[1..2]) for k in 1..3]
    hom_ext_is_exact(pick([i, 4], elements(Ext1(G, F))), X, G, F)
  }
  count
}

# Laws that classes obey along a tower of bases R -> S -> T. Each function asserts its own.

fn random_element(A, seed) = exp(A, [seed^2 + k*seed + k for k in 1..len(invariants(A))])

# The data are defined over Z, and differ from their inverses.
fn data(R, S, n) {
  e = B -> Extension(mu(n, B), mu(n), [1, x], 1)
  assert(base_change(e(R), S) == e(S), "a datum on mu_n")
  assert(base_change(e(R), S) != 1/e(S), "a datum on mu_n is not its inverse")

  carry = B -> Extension(constant(n, B), Gm, 1, [[if i + j < n { 1 } else { 11 } for j in 0..n - 1] for i in 0..n - 1])
  [A, B] = [R[1/11], S[1/11]]
  assert(base_change(carry(A), B) == carry(B), "a datum on Z/n")
  assert(torsor(base_change(carry(A), B)) == kummer_torsor(n, 11, B), "Chase's map")
  assert(base_change(torsor(carry(A)), B) != 1/kummer_torsor(n, 11, B), "Chase's map is not inverted")
  assert(base_change(Extension(kummer_torsor(n, 11, A)), B) == carry(B), "the inverse of Chase's map")
}

fn schemes(G, S, T) {
  up = X -> base_change(X, S)
  assert(up(dual(G)) == dual(up(G)), "the dual")
  assert(dual(up(dual(G))) == up(G), "the double dual")
  assert(base_change(up(G), T) == base_change(G, T), "two base changes of a group scheme")
  assert(up(G * mu(2)) == up(G) * mu(2), "a product")
  assert(up(kernel(identity(G)^2)) == kernel(identity(up(G))^2), "a kernel")
  for P in points(G) {
    assert(up(P^2) == up(P)^2 and order(up(P)) == order(P) and up(P) in points(up(G)), "a point")
  }
}

fn torsors(G, S, T, seed) {
  up = X -> base_change(X, S)
  [a, b] = [random_element(H1(G), seed + k) for k in 0..1]
  assert(up(a * b) == up(a) * up(b), "a product of torsors")
  assert(base_change(up(a), T) == base_change(a, T), "two base changes of a torsor")
  assert(up(Extension(a)) == Extension(up(a)), "the extension of a torsor")
  assert(torsor(up(Extension(a))) == up(a), "the torsor of an extension")
  assert(pushforward(up(identity(G)^2), up(a)) == up(a^2), "a pushforward")
  assert(Torsor(dual(up(dual(G))), algebra(up(a)), coaction(up(a))) == up(a), "a coaction")
}

fn extensions(G, F, S, T, seed) {
  up = X -> base_change(X, S)
  [a, b] = [random_element(Ext(G, F), seed + k) for k in 0..1]
  assert(up(a * b) == up(a) * up(b), "a Baer sum")
  assert(base_change(up(a), T) == base_change(a, T), "two base changes of an extension")
  assert(up(Sigma(a)) == Sigma(up(a)), "Sigma")
  assert(pullback(up(identity(G)^-1), up(a)) == up(pullback(identity(G)^-1, a)), "a pullback")
  if F != Gm {
    E = extension(a)
    assert(pushforward(up(identity(base_change(F, base(G)))^2), up(a)) == up(a^2), "a pushout")
    assert(extension(up(a)) == up(E), "the middle term")
    assert(Extension(up(inclusion(E)), up(projection(E))) == up(a), "the class of a sequence")
  }
}

fn kummer_map(E, P, n, S) {
  F = base_change(E, S)
  T = kummer(F(P[1], P[2]), n)
  moved = base_change(kummer(E(P[1], P[2]), n), base(T))
  assert(moved == T and (n == 2 or moved != 1/T), "the Kummer map")
  assert(obstructions(moved, F, n) == [], "a point meets the local conditions")
}

fn refuses(f) = try { f(); false } catch z { z.kind == "error" }

# f and g give one ring, in which `root` is a root of f. Nothing else relates the two.
fn presentations(f, g, root, n) {
  [R, S] = [Order(f)[1/n], Order(g)[1/n]]
  for G in [mu(n), constant(n)] {
    assert(invariants(H1(R, G)) == invariants(H1(S, G)), "the group")
    assert(refuses(() -> exp(H1(R, G), 0*invariants(H1(R, G))) in H1(S, G)), "no map between the two")
  }
  units = [lift(u) for u in gens(Units(R))]
  orders = (B, a) -> [order(H1(B, mu(n)), kummer_torsor(n, u, B)) for u in a]
  moved = [if type(u) == type(x) { u(S(root)) } else { u } for u in units]
  assert(orders(R, [R(u) for u in units]) == orders(S, moved), "the orders of classes")
}

fn exactness(G, F) {
  S = exact_sequence(G, F)
  for k in 1..2 {
    assert(image(S.maps[k]) == kernel(S.maps[k + 1]), "an image is the next kernel")
  }
  assert(image(S.maps[2]) == kernel(xi(G, F)) and image(S.maps[3]) == image(xi(G, F)), "xi")
  for k in 1..3 {
    assert(all([c in Hochschild(k, G, F) for c in gens(Hochschild(k, G, F))]), "a cocycle")
  }
  assert(all([T in Primitive(G, F) for T in gens(S.groups[3])]), "a primitive torsor")
}

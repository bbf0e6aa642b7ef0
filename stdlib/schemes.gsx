# Families of group schemes and torsors

## oort_tate(a: Element, R: Ring = Z)
## The group scheme of Oort and Tate for a divisor a of 2 in R: Spec R[x]/(x^2 - a*x), with the law
## x + y - (2/a)*x*y. It is Z/2 for a = 1 and mu(2) for a = 2, and its dual belongs to 2/a.
## gsx> R = Order(x^2 - 2); G = oort_tate(gen(R), R);
## gsx> [is_etale(G), is_isomorphic(G, dual(G)), H1(G)]
## [false, true, Z/2]
fn oort_tate(a, R = Z) {
  a = R(a)
  if a == 0 or not (a in R and 2/a in R) { error(a, " does not divide 2 in ", R) }
  GroupScheme(R, x^2 - a*x, x + y - 2/a*x*y)
}

## katz_mazur(m: Natural, n: Natural, q: Element, R: Ring = Z)
## The extension of Z/m by mu(n) that Katz and Mazur attach to a unit q of R. For m = n it is the
## n-torsion of Gm/q^Z, whose points over k are the n-th roots of q^k. In general they are those of
## q^(k*n/d), where d = gcd(m, n). `extension` makes it a group scheme.
## gsx> e = katz_mazur(3, 3, 2, Z[1/2]); fields(extension(e))
## [x, x^2 - x + 1, x^3 - 2, x^3 - 2]
fn katz_mazur(m, n, q, R = Z) {
  if not is_unit(R, q) { error(q, " is not a unit of ", R) }
  [G, d, q] = [constant(m, R), gcd(m, n), R(q)]
  roots_of = sum([q^((k - 1)*n/d) * at for [k, at] in enumerate(basis(G))])
  carry = [[if i + j < m { 1 } else { q^(m/d) } for j in 0..m - 1] for i in 0..m - 1]
  Extension(G, mu(n), [1, roots_of], carry)
}

## kummer_torsor(n: Natural, a: Element, R: Ring = Z)
## The torsor under mu(n) of the n-th roots of a unit a of R.
## gsx> T = kummer_torsor(3, 2, Z[1/2]); fields(T)
## [x^3 - 2]
fn kummer_torsor(n, a, R = Z) = kummer_pair(mu(n, R), 1, a)

## cyclic_covers(n: Natural, R: Ring = Z)
## The fields of the torsors under Z/n over R whose classes have order n, each field once.
## gsx> cyclic_covers(3, Z[1/7])
## [x^3 - x^2 - 2*x + 1]
fn cyclic_covers(n, R = Z) {
  A = H1(R, constant(n))
  unique([f for T in elements(A) if order(A, T) == n for f in fields(T)])
}

## order_statistics(G: GroupScheme)
## ~order_statistics(G: Torsor)
## The orders of the points of a group scheme over its base, each with how often it occurs.
## gsx> order_statistics(constant(Quaternion(8)))
## [[1, 1], [2, 1], [4, 6]]
fn order_statistics(G) = tally(sort([order(P) for P in points(G)]))

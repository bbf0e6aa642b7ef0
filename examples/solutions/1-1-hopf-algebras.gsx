# Solutions: Hopf algebras

# 1.
antipode(mu(5, Z))
assert(in_coordinates(antipode(mu(5, Z))(x)) == x^4)

# 2.
fn is_law(b) = try { GroupScheme(Z, x^2 - x, x + y - b*x*y); true } catch e {
  false
}
assert(filter(is_law, -5..5) == [2])

# 3.
K = kernel(hom(mu(4, Z), mu(2, Z), x^2))
K
assert(is_isomorphic(K, mu(2)))

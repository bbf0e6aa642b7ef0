# Schoof's theorem
#
# Needs: 1-4, 3-1.
#
# To show that there is no semistable abelian variety with one small bad prime
# l, Schoof needs the extensions of mu_p by Z/p over Z[1/l] to split. He proves
# that they do, unless p divides (l^2 - 1)/24. Here p is not invertible, so the
# lattices matter.
fn schoof(p, l) = Ext1(mu(p, Z[1/l]), constant(p))
fn row(l) = [l, (l^2 - 1)/24, schoof(2, l), schoof(3, l)]
table(map(row, [5, 7, 11, 13, 17, 19]),
  ["l", "(l^2 - 1)/24", "p = 2", "p = 3"])

# Take the extension for p = 2 and l = 7. It has order 4, and is neither étale
# nor the dual of an étale group scheme.
E = extension(gens(schoof(2, 7))[1])
[order(E), exponent(E), is_etale(E), is_etale(dual(E))]
algebra(E)
fields(E)
picture(E)

# In the other order there are always extensions: those of Katz and Mazur.
Ext1(constant(3, Z[1/5]), mu(3))
equations(extension(katz_mazur(3, 3, 5, Z[1/5])))

# Exercises
#
# 1. For which primes l from 5 to 50 is there an extension of mu_2 by Z/2 over
# Z[1/l] that does not split? Guess the congruence.
#
# 2. Is the middle term for l = 7 isomorphic to its dual?

# Solutions: Cartier duality

# 1.
fn is_self_dual(G) = is_isomorphic(G, dual(G))
assert(is_self_dual(constant(2, Z)*mu(2)) and not is_self_dual(mu(2, Z)^2))

# 2.
L = [constant(4, Z), mu(4, Z), mu(2, Z)]
for G in L {
  for H in L { assert(order(Hom(G, H)) == order(Hom(dual(H), dual(G)))) }
}

# 3.
# Modulo 2 both points go to 1.
f = hom(constant(2, Z), mu(2), 1 - 2*x)
assert(not is_injective(f) and is_isomorphism(f over Z[1/2]))

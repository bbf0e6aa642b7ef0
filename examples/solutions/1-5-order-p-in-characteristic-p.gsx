# 1. Every scalar c gives the endomorphism x -> c*x of alpha_3, while
#    those of mu_3 are the three powers of x.
k = GF(9);
assert(order(Hom(alpha(3, k), alpha(3, k))) == 9)
assert(order(Hom(mu(3, k), mu(3, k))) == 3)

# 2. One coordinate is enough for alpha_4, and its dual needs two.
G = alpha(4, GF(2));
assert([lie_dimension(G), lie_dimension(dual(G))] == [1, 2])
equations(dual(G))

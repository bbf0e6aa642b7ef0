# Picard groups and units
#
# Needs: ideals in number rings.
#
# In Z[sqrt(-5)], the ideal (2, 1 + sqrt(-5)) has no generator, but its square
# has.
R = Order(x^2 + 5)
P = ideal(R, [2, 1 + gen(R)])
[is_principal(P), is_principal(P^2)]
generator(P^2)

# It generates the Picard group: the invertible ideals modulo the principal
# ones. Every group in gsx comes with exp and log.
A = Pic(R)
log(A, ideal(R, [3, 1 + gen(R)]))

# Inverting 2 makes P the unit ideal: the class dies, and a unit is born.
[Pic(R[1/2]), Units(R), Units(R[1/2])]

# An order need not be maximal. Z[i] is principal, but its subrings Z[f*i] are
# not.
rows = [[f, Pic(Order(x^2 + f^2))] for f in [1, 3, 5, 15]];
table(rows, ["f", "Pic(Z[f*i])"])

# Nor need it be a domain. Here are two copies of Spec Z, glued over 5 and 7.
S = Order(x^2 - 35*x)
picture(S)

# A line bundle is trivial on each copy, and is glued by a unit modulo 35, up to
# sign.
Pic(S)

# Exercises
#
# 1. Which single prime below 12 can be inverted to make Z[sqrt(-5)] principal?
#
# 2. Predict Pic of two copies of Spec Z that are glued over 13.

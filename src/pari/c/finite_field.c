/* Finite fields F_p[y]/(T). An element is an integer or a polynomial in y, reduced. */
#include "bridge.h"

OP(finite_field) { return init_Fq(ARG(0), LONG(1), 1); }

/* The degrees of the factors of a monic polynomial modulo p; nothing if one is repeated. */
OP(factor_degrees) {
  GEN p = ARG(1), f = FpX_red(ARG(0), p);
  return FpX_is_squarefree(f, p) ? gel(FpX_degfact(f, p), 1) : NULL;
}

/* For each root r of a monic squarefree f that splits in the field, the r^k with k < deg f. */
OP(finite_field_root_powers) {
  GEN p = ARG(0), T = ARG(1), f = FpX_red(ARG(2), p), factors = gel(FpX_factor(f, p), 1);
  GEN powers = vectrunc_init(degpol(f) + 1);
  long i, j;
  for (i = 1; i < lg(factors); i++) {
    GEN linear = FpX_factorff_irred(gel(factors, i), T, p);
    for (j = 1; j < lg(linear); j++) {
      GEN g = gel(linear, j), root;
      if (degpol(g) != 1) pari_err_BUG("a polynomial does not split in its finite field");
      g = FqX_normalize(g, T, p);
      root = Fq_to_FpXQ(Fq_neg(gel(g, 2), T, p), T, p);
      vectrunc_append(powers, FpXQ_powers(root, degpol(f) - 1, T, p));
    }
  }
  return powers;
}

OP(finite_field_product) { return FqM_mul(ARG(2), ARG(3), ARG(1), ARG(0)); }

/* The columns of an invertible submatrix of the greatest size. */
OP(finite_field_pivots) { return gel(FqM_indexrank(ARG(2), ARG(1), ARG(0)), 2); }

/* The image of y under the p^f-th power map, and its powers: the matrix of that map over F_p. */
OP(finite_field_frobenius) {
  GEN p = ARG(0), T = ARG(1);
  GEN image = FpXQ_pow(FpX_rem(pol_x(1), T, p), powiu(p, LONG(2)), T, p);
  return FpXQ_powers(image, degpol(T) - 1, T, p);
}

/* Bases of lattices. The columns span the lattice. */
#include "bridge.h"

/* Up to this rank a determinant is cheaper than an inverse, and hardly larger than its denominator. */
#define DETERMINANT_RANK 12

/* A multiple of the exponent of Z^n modulo the columns, or 0 unless their rank is full. */
static GEN exponent_multiple(GEN A) {
  GEN columns = entry(ZM_indexrank(A), 2), d;
  if (lg(columns) != lgcols(A)) return gen_0;
  (void)checked(ZM_inv(vecpermute(A, columns), &d), t_MAT);
  return absi(d);
}

/* Each method keeps its entries bounded. ZM_detmult is 0 unless the rank is full. */
OP(hermite_form) {
  GEN A = ARG(0), d = gen_0;
  int is_small = nbrows(A) <= DETERMINANT_RANK;
  if (lg(A) >= lgcols(A)) d = is_small ? ZM_detmult(A) : exponent_multiple(A);
  if (!signe(d)) return ZM_hnflll(A, NULL, 1);
  return is_small ? ZM_hnfmod(A, d) : ZM_hnfmodid(A, d);
}

/* The Hermite form of the columns together with d times the identity. */
OP(hermite_form_modulo) { return ZM_hnfmodid(ARG(0), ARG(1)); }

/* Needs independent columns. */
OP(short_basis) { return ZM_lll(ARG(0), 0.99, LLL_INPLACE); }

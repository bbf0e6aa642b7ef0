/* Integers, rational polynomials and rational matrices. */
#include "bridge.h"

/* Factors beyond 2^64 are Baillie-PSW probable primes; no composite is known to pass. */
OP(factor_integer) { return absZ_factor(ARG(0)); }

/* Needs a non-zero polynomial. The factors are primitive and integral, not monic. */
OP(factor_polynomial) { return QX_factor(ARG(0)); }

OP(polynomial_gcd) { return QX_gcd(ARG(0), ARG(1)); }

/* The matrix operations take integer matrices; the caller keeps the denominator. */
OP(determinant) { return ZM_det(ARG(0)); }
OP(characteristic_polynomial) { return ZM_charpoly(ARG(0)); }
OP(matrix_kernel) { return ZM_ker(ARG(0)); }
OP(matrix_product) { return ZM_mul(ARG(0), ARG(1)); }

/* [rows, columns] of an invertible submatrix of the greatest size. */
OP(matrix_pivots) { return ZM_indexrank(ARG(0)); }

/* [H, d] with M H = d, or nothing for a singular M. */
OP(matrix_inverse) {
  GEN d, H = ZM_inv(ARG(0), &d);
  if (!H || (d && !signe(d))) return NULL; /* Small singular matrices come back with d = 0. */
  return mkvec2(H, d ? d : gen_1);
}

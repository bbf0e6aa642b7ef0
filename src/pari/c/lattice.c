/* Hermite and Smith forms, and LLL. Every matrix is integral and has a row and a column. */
#include "bridge.h"

/* [rows, U], with U unimodular and small. On the listed rows, which have the rank of M, M U is
 * zero columns followed by an upper triangular matrix with a positive diagonal. */
OP(hermite_transform) {
  GEN U, rows = gel(ZM_indexrank(ARG(0)), 1);
  if (lg(rows) == 1) return mkvec2(rows, matid(lg(ARG(0)) - 1));
  ZM_hnflll(rowpermute(ARG(0), rows), &U, 1);
  return mkvec2(rows, U);
}

/* A unimodular U such that M U is zero columns followed by an LLL-reduced basis. */
OP(lll_transform) {
  GEN parts = ZM_lll(ARG(0), 0.99, LLL_ALL);
  return shallowconcat(entry(parts, 1), entry(parts, 2));
}

/* The columns of V, each moved close to 0 by the lattice with the independent columns of L. */
OP(reduce_modulo_lattice) { return ZM_reducemodlll(ARG(0), ARG(1)); }

/* The Hermite form of an invertible matrix. The denominator of its inverse kills the quotient, and
 * working modulo it keeps the entries from growing, as they do in ZM_hnf. */
static GEN square_hnf(GEN M) {
  GEN d;
  if (lg(M) == 1) return M;
  ZM_inv(M, &d);
  return ZM_hnfmodid(M, d ? absi(d) : gen_1);
}

/* Beyond this rank, generators of a finite group are made small by its exponent, not by LLL. */
#define LLL_RANK 100

/* Z^n modulo independent columns, as [orders, generators, logarithms of the unit vectors]. */
OP(cyclic_decomposition) {
  GEN M = ARG(0), W, square, orders, logs, generators, inverse;
  long n = nbrows(M), free = n - (lg(M) - 1);
  if (!free) {
    orders = ZM_snf_group(square_hnf(M), &logs, &generators);
  } else {
    /* In the coordinates W~ x, the relations vanish on the first `free` and are square after. */
    square = shallowtrans(ZM_hnflll(shallowtrans(M), &W, 1));
    W = shallowtrans(W);
    inverse = checked(ZM_inv(W, NULL), t_MAT);
    orders = ZM_snf_group(square_hnf(square), &logs, &generators);
    if (lg(orders) == 1) {
      logs = rowslice(W, 1, free);
      generators = vecslice(inverse, 1, free);
    } else {
      logs = vconcat(ZM_mul(logs, rowslice(W, free + 1, n)), rowslice(W, 1, free));
      generators = shallowconcat(ZM_mul(vecslice(inverse, free + 1, n), generators),
                                 vecslice(inverse, 1, free));
    }
    orders = shallowconcat(orders, zerovec(free));
  }
  if (lg(orders) == 1) return mkvec3(orders, orders, orders);
  if (!free && n > LLL_RANK) return mkvec3(orders, centermod(generators, gel(orders, 1)), logs);
  return mkvec3(orders, ZM_reducemodlll(generators, M), logs);
}

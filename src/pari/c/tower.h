/* Towers Q[y]/(f)[x]/(g), for a monic integral f. Rust's names for the variables are the other way.
 *
 * An element is the vector of its integer coordinates, with that of y^i x^j at j * deg f + i.
 * The monic g comes in the same form, multiplied by its denominator. It is x for a simple field. */
#ifndef GSX_TOWER_H
#define GSX_TOWER_H

#include "bridge.h"

/* Coordinates as a matrix with d rows, and a column for each power of x. */
static inline GEN as_matrix(GEN v, long d) {
  long j, m = (lg(v) - 1) / d;
  GEN M = cgetg(m + 1, t_MAT);
  for (j = 0; j < m; j++) gel(M, j + 1) = shallowtrans(vecslice(v, j * d + 1, j * d + d));
  return M;
}

/* Coordinates as a polynomial in x over Z[y]. */
static inline GEN from_coordinates(GEN v, long d) { return RgM_to_RgXX(as_matrix(v, d), 0, 1); }

#endif

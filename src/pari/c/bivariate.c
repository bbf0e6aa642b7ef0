/* Z[x, y]/(f(x), g(y)) for monic f and g. An element is a matrix with a column for each x^i. */
#include "bridge.h"

OP(bivariate_product) {
  GEN f = ARG(0), g = ARG(1), u = RgM_to_RgXX(ARG(2), 0, 1), v = RgM_to_RgXX(ARG(3), 0, 1), w, M;
  long i;
  if (!signe(u) || !signe(v)) return zeromatcopy(degpol(g), degpol(f));
  w = RgX_rem(gequal(u, v) ? ZXQX_sqr(u, g) : ZXQX_mul(u, v, g), f);
  M = RgX_to_RgC(w, degpol(f));
  for (i = 1; i < lg(M); i++) gel(M, i) = Rg_to_RgC(gel(M, i), degpol(g));
  settyp(M, t_MAT);
  return M;
}

/* How field elements cross the bridge: as columns of rationals on the integral basis of an nf,
 * and a product of powers as a matrix of such columns with a column of exponents. */
#ifndef GSX_NUMBERS_H
#define GSX_NUMBERS_H

#include "bridge.h"

static inline GEN read_product(GEN nf, GEN bases, GEN exponents) {
  long i, l = lg(bases);
  GEN g = cgetg(l, t_COL);
  for (i = 1; i < l; i++) gel(g, i) = nf_to_scalar_or_basis(nf, gel(bases, i));
  return mkmat2(g, exponents);
}

/* Takes a famat or a single element. */
static inline GEN write_product(GEN nf, GEN x) {
  long i, l;
  GEN g;
  if (typ(x) != t_MAT) x = to_famat_shallow(x, gen_1);
  if (lg(x) == 1) x = trivial_fact();
  l = lg(gel(x, 1));
  g = cgetg(l, t_VEC);
  for (i = 1; i < l; i++) gel(g, i) = algtobasis(nf, gcoeff(x, i, 1));
  return mkvec2(g, gel(x, 2));
}

/* The value of a famat, or NULL if the partial products could pass that many bits. */
static inline GEN expand_within(GEN nf, GEN x, long bits) {
  long i, l = lg(x) == 1 ? 1 : lg(gel(x, 1));
  for (i = 1; i < l; i++) {
    GEN d, a = Q_remove_denom(algtobasis(nf, gcoeff(x, i, 1)), &d), e = gcoeff(x, i, 2);
    long size = gexpo(a) + (d ? expi(d) : 0) + 2;
    if (signe(e) < 0) size *= nf_get_degree(nf);
    if (expi(e) > 16 || (bits -= size * labs(itos(e))) < 0) return NULL;
  }
  return l == 1 ? gen_1 : nffactorback(nf, x, NULL);
}

/* A real or complex number as an integer with that many binary places. */
static inline GEN fixed_point(GEN x, long places) {
  long error;
  return grndtoi(gmul2n(x, places), &error);
}

/* The same, for a number that must be known to all those places. */
static inline GEN known_fixed_point(GEN x, long places) {
  long error;
  x = grndtoi(gmul2n(x, places), &error);
  if (error >= 0) pari_err_PREC("rounding a real number");
  return x;
}

#endif

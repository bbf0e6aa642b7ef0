/* How elliptic curves and their points cross the bridge. */
#ifndef GSX_ELLIPTIC_H
#define GSX_ELLIPTIC_H

#include "numbers.h"

/* PARI writes division polynomials in x, and may use y, so the field of a curve needs a later variable. */
#define FIELD_VARIABLE 2

/* From a column on the integral basis, to an element of the field of `read_curve`. */
static inline GEN read_scalar(GEN nf, GEN column) {
  return gsubst(nf_to_scalar_or_alg(nf, column), nf_get_varn(nf), pol_x(FIELD_VARIABLE));
}

static inline GEN write_scalar(GEN nf, GEN x) {
  return algtobasis(nf, gsubst(liftpol(x), FIELD_VARIABLE, pol_x(nf_get_varn(nf))));
}

static inline GEN read_scalars(GEN nf, GEN columns) {
  long i, l = lg(columns);
  GEN v = cgetg(l, t_VEC), T = gsubst(nf_get_pol(nf), nf_get_varn(nf), pol_x(FIELD_VARIABLE));
  for (i = 1; i < l; i++) {
    GEN x = read_scalar(nf, gel(columns, i));
    gel(v, i) = typ(x) == t_POL ? gmodulo(x, T) : x;
  }
  return v;
}

static inline GEN write_scalars(GEN nf, GEN v) {
  long i, l = lg(v);
  GEN columns = cgetg(l, t_VEC);
  for (i = 1; i < l; i++) gel(columns, i) = write_scalar(nf, gel(v, i));
  return columns;
}

/* For a singular equation, ellinit gives an empty vector, which other routines would index. */
static inline GEN curve_over(GEN coefficients, GEN domain) {
  GEN E = ellinit(coefficients, domain, BITS(128));
  checkell(E);
  return E;
}

/* A curve over Q, from five rationals. */
static inline GEN rational_curve(GEN coefficients) { return curve_over(coefficients, NULL); }

/* A curve over a number field, from five columns. */
static inline GEN read_curve(GEN nf, GEN columns) {
  GEN a = read_scalars(nf, columns), order;
  if (nf_get_degree(nf) == 1) return rational_curve(a);
  order = gsubst(mkvec2(nf_get_pol(nf), nf_get_zk(nf)), nf_get_varn(nf), pol_x(FIELD_VARIABLE));
  return curve_over(a, nfinit0(order, 0, BITS(128)));
}

/* Frees what a curve has cached, of which the result may be a part. */
static inline GEN leave_curve(GEN E, GEN result) {
  result = gcopy(result);
  obj_free(E);
  return result;
}

#endif

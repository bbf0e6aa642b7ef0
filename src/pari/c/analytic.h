/* An elliptic curve over a number field, at its infinite places.
 *
 * The curve is [c4, c6, discriminant], as columns on the integral basis: Y^2 = X^3 - c4 X / 48 -
 * c6 / 864. No formula here subtracts numbers that may be close, whatever the model and however
 * large j is. PARI's own ellinit over a number field loses digits in both cases. */
#ifndef GSX_ANALYTIC_H
#define GSX_ANALYTIC_H

#include "numbers.h"

/* The conjugates of x, each to that many significant bits. The precision of *nf grows as needed. */
static inline GEN conjugates(GEN *nf, GEN x, long bits) {
  long i, places = lg(nf_get_roots(*nf)) - 1, lost = 64;
  x = nf_to_scalar_or_basis(*nf, x);
  if (typ(x) != t_COL) return const_col(places, gmul(x, real_1(BITS(bits))));
  for (;; lost *= 2) {
    long least = LONG_MAX;
    GEN z;
    if (nf_get_prec(*nf) < BITS(bits + lost + 64)) *nf = nfnewprec_shallow(*nf, BITS(bits + lost + 64));
    z = RgM_RgC_mul(nf_get_M(*nf), x);
    for (i = 1; i <= places; i++) least = minss(least, gexpo(gel(z, i)));
    if (gexpo(x) + gexpo(nf_get_M(*nf)) - least <= lost) return gprec_w(z, BITS(bits));
  }
}

/* The square root of x that is nearer to a than to -a. */
static inline GEN root_near(GEN x, GEN a, long prec) {
  GEN r = gsqrt(x, prec);
  return gsigne(real_i(gmul(r, conj_i(a)))) < 0 ? gneg(r) : r;
}

/* The roots of the cubic at one place: e1 is the largest, a^2 = e1 - e3, b^2 = e1 - e2, and
 * gap = e2 - e3. Then |a - b| <= |a + b|, and both a^2 and b^2 are at least as large as e1. */
typedef struct {
  GEN e1, a, b, gap;
} cubic_roots;

/* By Cardano's formula. The gap, which may be tiny, comes from the discriminant. */
static inline cubic_roots roots_at(GEN c4, GEN c6, GEN discriminant, long prec) {
  GEN root = gmul2n(gsqrt(discriminant, prec), -2), third = gdivgs(c4, 144), half = gdivgs(c6, 1728);
  GEN cube = gadd(half, root_near(gdivgs(discriminant, -1728), half, prec)), zeta, thrice;
  GEN u = gsqrtn(cube, utoipos(3), &zeta, prec);
  cubic_roots r = {NULL, NULL, NULL, NULL};
  long i;
  for (i = 0; i < 3; i++, u = gmul(u, zeta)) {
    GEN e = gadd(u, gdiv(third, u));
    if (!i || gcmp(gnorm(e), gnorm(r.e1)) > 0) r.e1 = e;
  }
  r.gap = gdiv(root, gmulsg(3, gsub(gsqr(r.e1), third)));
  thrice = gmulsg(3, r.e1);
  r.a = gsqrt(gmul2n(gadd(thrice, r.gap), -1), prec);
  r.b = root_near(gmul2n(gsub(thrice, r.gap), -1), r.a, prec);
  return r;
}

/* Those at each place. */
static inline cubic_roots *roots_everywhere(GEN *nf, GEN curve, long bits) {
  GEN c4 = conjugates(nf, gel(curve, 1), bits), c6 = conjugates(nf, gel(curve, 2), bits);
  GEN discriminant = conjugates(nf, gel(curve, 3), bits);
  cubic_roots *all = (cubic_roots *)stack_malloc(lg(c4) * sizeof *all);
  long i;
  for (i = 1; i < lg(c4); i++) all[i] = roots_at(gel(c4, i), gel(c6, i), gel(discriminant, i), BITS(bits));
  return all;
}

#endif

/* The analytic part of canonical heights. PARI 2.15's ellheight is no substitute over a number
 * field: its answer depends on the model, and it often runs out of precision. */
#include "analytic.h"

static GEN log_norm(GEN x, long bits) { return glog(gprec_w(gnorm(x), BITS(bits + 64)), BITS(bits + 64)); }

/* The local height that differs from log |X| by a function that tends to 0 at the origin, by the
 * method of Bost and Mestre. The point is pulled back along the 2-isogenies that follow the
 * arithmetic-geometric mean. With t = r^2 = X - e3 on each curve, the height is twice that on the next
 * curve, less that curve's log |t|.
 *
 * The last curve is C* / q^Z with a negligible q = (gap / 16 a^2)^2. There the height of the point u
 * is log |t| - log^2 |u| / log |q|, and u = (w + ia)^2 / t for a root w of t - a^2. */
static GEN local_height(cubic_roots c, GEN X, long bits, long prec) {
  GEN t = gadd(gsub(X, c.e1), gsqr(c.a)), r = gsqrt(t, prec), sum = gen_0, last = gen_1, ia, log_u, log_q;
  long n;
  for (n = 0; n == 0 || gexpo(c.gap) - minss(gexpo(t), 2 * gexpo(c.a)) > -(bits + 2 * n); n++) {
    GEN mean = gmul2n(gadd(c.a, c.b), -1);
    r = gmul2n(gadd(r, root_near(gsub(t, c.gap), r, prec)), -1);
    t = gsqr(r);
    c.b = root_near(gmul(c.a, c.b), mean, prec);
    c.a = mean;
    c.gap = gsqr(gmul2n(gdiv(c.gap, mean), -2));
    sum = gadd(sum, gmul2n(log_norm(gdiv(r, last), bits), n));
    last = r;
  }
  ia = mulcxI(c.a);
  log_u = log_norm(gdiv(gadd(ia, root_near(gsub(t, gsqr(c.a)), ia, prec)), r), bits);
  log_q = log_norm(gdiv(c.gap, gmul2n(gsqr(c.a), 4)), bits);
  return gsub(sum, gmul2n(gdiv(gsqr(log_u), log_q), n));
}

/* For each X of a point that 2 does not kill, the sum of the local heights at all complex
 * embeddings, times 2^bits. A point near a root of the cubic costs half of the digits, and the gap
 * between the roots, which is about |j|^(-1/2), costs its own. */
OP(heights_at_infinity) {
  GEN nf = ARG(0), curve = ARG(1), abscissas = ARG(2), heights = cgetg(lg(abscissas), t_VEC);
  long i, v, bits = LONG(3), work = 2 * (bits + 64);
  cubic_roots *roots;
  if (!gequal0(gel(curve, 1))) {
    GEN c4 = conjugates(&nf, gel(curve, 1), 64), discriminant = conjugates(&nf, gel(curve, 3), 64);
    long j = 0;
    for (v = 1; v < lg(c4); v++) j = maxss(j, 3 * gexpo(gel(c4, v)) - gexpo(gel(discriminant, v)));
    work += j;
  }
  roots = roots_everywhere(&nf, curve, work);
  for (i = 1; i < lg(abscissas); i++) {
    GEN X = conjugates(&nf, gel(abscissas, i), work), sum = gen_0;
    for (v = 1; v < lg(X); v++)
      sum = gadd(sum, gmul2n(local_height(roots[v], gel(X, v), bits + 16, BITS(work)), v > nf_get_r1(nf)));
    gel(heights, i) = known_fixed_point(sum, bits);
  }
  return heights;
}

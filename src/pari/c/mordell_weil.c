/* Torsion points, minimal models, searches for points, and saturation. */
#include "elliptic.h"

/* [orders, generators], for an integral equation. */
OP(curve_torsion) {
  GEN nf = ARG(0), E = read_curve(nf, ARG(1)), torsion = elltors(E), points = checked(entry(torsion, 3), t_VEC);
  GEN written = cgetg(lg(points), t_VEC);
  long i;
  for (i = 1; i < lg(points); i++) gel(written, i) = write_scalars(nf, checked(gel(points, i), t_VEC));
  return leave_curve(E, mkvec2(gel(torsion, 2), written));
}

/* [u, r, s, t] for the reduced minimal model over Q. */
OP(curve_minimal_model) {
  GEN E = rational_curve(ARG(0)), change;
  obj_free(ellminimalmodel(E, &change));
  return leave_curve(E, change);
}

/* From here on, the curve is minimal over Q. */

/* For the tests alone: PARI's height of a point, times 2^bits. */
OP(curve_height) {
  GEN E = rational_curve(ARG(0));
  return leave_curve(E, known_fixed_point(ellheight(E, ARG(1), BITS(LONG(2) + 128)), LONG(2)));
}

/* The unimodular matrix that LLL-reduces a positive definite Gram matrix. */
OP(reduce_gram) { return ZM_lll(ARG(0), 0.99, LLL_IM | LLL_GRAM); }

OP(curve_small_points) {
  GEN E = rational_curve(ARG(0));
  return leave_curve(E, ellratpoints(E, ARG(1), 0));
}

/* The points that PARI finds on its own 2-coverings, given some. Its bounds are not used. */
OP(curve_points_on_quartics) {
  GEN E = rational_curve(ARG(0)), result = ellrank(E, 0, lg(ARG(1)) > 1 ? ARG(1) : NULL, BITS(128));
  return leave_curve(E, entry(result, lg(checked(result, t_VEC)) - 1));
}

/* A list of one Heegner point; empty if the conductor is past a bound or the sign is even. */
OP(curve_heegner_point) {
  GEN E = rational_curve(ARG(0));
  int is_fit = cmpii(ellQ_get_N(E), ARG(1)) <= 0 && ellrootno_global(E) < 0;
  return leave_curve(E, is_fit ? mkvec(ellheegner(E)) : cgetg(1, t_VEC));
}

OP(curve_saturation) {
  GEN E = rational_curve(ARG(0));
  return leave_curve(E, ellsaturation(E, ARG(1), LONG(2) + 1, BITS(128)));
}

/* For each prime, the exponent of the group of non-singular points of the reduction. */
OP(curve_exponents) {
  GEN E = rational_curve(ARG(0)), primes = ARG(1), exponents = cgetg(lg(primes), t_VEC);
  long i;
  for (i = 1; i < lg(primes); i++) {
    GEN p = gel(primes, i), cycles;
    if (dvdii(ell_get_disc(E), p)) cycles = mkvec(subii(p, ellap(E, p)));
    else cycles = checked(ellgroup(E, p), t_VEC);
    gel(exponents, i) = lg(cycles) > 1 ? gel(cycles, 1) : gen_1;
  }
  return leave_curve(E, exponents);
}

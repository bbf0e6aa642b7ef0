/* Elliptic curves: Tate's algorithm, and the Weil pairing over a prime field. */
#include "elliptic.h"

/* The curve whose coefficients are these columns, over the number field as it is given. */
static GEN curve_on_basis(GEN nf, GEN coefficients) {
  GEN a = cgetg(6, t_VEC);
  long i;
  for (i = 1; i <= 5; i++) gel(a, i) = nf_to_scalar_or_alg(nf, gel(coefficients, i));
  return curve_over(a, nf);
}

/* Tate's algorithm at P, for an integral equation. */
static GEN tate(GEN nf, GEN coefficients, GEN P) {
  GEN E = curve_on_basis(nf, coefficients);
  return leave_curve(E, elllocalred(E, P));
}

/* [conductor exponent, valuation of the u that leads to a minimal model, Tamagawa number] */
OP(curve_reduction) {
  GEN local = tate(ARG(0), ARG(1), ARG(2));
  return mkvec3(entry(local, 1), stoi(nfval(ARG(0), entry(entry(local, 3), 1), ARG(2))), entry(local, 4));
}

/* The coefficient of the L-series at P. Q counts as a number field here: for a curve over Q itself,
 * PARI 2.15's ellap can get the sign wrong where the equation is not minimal. */
OP(curve_trace) {
  GEN E = curve_on_basis(ARG(0), ARG(1));
  return leave_curve(E, ellap(E, ARG(2)));
}

/* The global root number of an integral equation. */
OP(curve_root_number) {
  GEN E = read_curve(ARG(0), ARG(1));
  return leave_curve(E, stoi(ellrootno(E, NULL)));
}

/* [u, r, s, t] for a model that is minimal at each of one or more primes, where the given model is
 * integral. At each prime, only their classes modulo u^3 and the valuation of u matter. */
OP(curve_minimal_change) {
  GEN nf = ARG(0), primes = ARG(2), change = cgetg(5, t_VEC), local, exponents, modulus;
  long i, j, l = lg(primes);
  local = cgetg(l, t_VEC);
  exponents = cgetg(l, t_COL);
  for (i = 1; i < l; i++) {
    gel(local, i) = entry(tate(nf, ARG(1), gel(primes, i)), 3);
    gel(exponents, i) = stoi(3 * nfval(nf, entry(gel(local, i), 1), gel(primes, i)) + 1);
  }
  modulus = mkmat2(shallowtrans(primes), exponents);
  for (j = 1; j <= 4; j++) {
    GEN values = cgetg(l, t_VEC);
    for (i = 1; i < l; i++) gel(values, i) = entry(gel(local, i), j);
    gel(change, j) = algtobasis(nf, idealchinese(nf, modulus, values));
  }
  return change;
}

/* The curve y^2 = x^3 + c2 x^2 + c1 x + c0 modulo an odd prime, from [c0, c1, c2]. */
static GEN curve_modulo(GEN c, GEN l) {
  return curve_over(mkvec5(gen_0, gel(c, 3), gen_0, gel(c, 2), gel(c, 1)), l);
}

/* The points of such a curve whose x is a root of a non-zero polynomial. */
OP(curve_points_modulo) {
  GEN l = ARG(1), roots = FpX_roots(ARG(2), l), points = cgetg(1, t_VEC);
  GEN cubic = RgV_to_RgX(vec_append(ARG(0), gen_1), 0);
  long i;
  for (i = 1; i < lg(roots); i++) {
    GEN x = gel(roots, i), y = Fp_sqrt(FpX_eval(cubic, x, l), l);
    if (y) points = shallowconcat(points, mkvec2(mkvec2(x, y), mkvec2(x, Fp_neg(y, l))));
  }
  return points;
}

/* Needs a non-singular curve, and two points that n kills. */
OP(curve_weil_pairing) {
  GEN l = ARG(1), E = curve_modulo(ARG(0), l);
  GEN pairing = lift_shallow(ellweilpairing(E, FpV_to_mod(ARG(2), l), FpV_to_mod(ARG(3), l), ARG(4)));
  obj_free(E);
  return pairing;
}

/* For the tests alone: the dimension of the 2-Selmer group of a curve with integer coefficients,
 * and the rank of the Cassels-Tate pairing on it. */
OP(curve_two_descent) {
  GEN E = rational_curve(ARG(0));
  long dimension = lg(ell2cover(E, BITS(64))) - 1;
  GEN rank = entry(ellrank(E, 0, NULL, BITS(64)), 3);
  obj_free(E);
  return mkvec2(stoi(dimension), rank);
}

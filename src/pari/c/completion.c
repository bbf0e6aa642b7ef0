/* The completions of a tower above an unramified prime l, to a precision q = l^e.
 *
 * A place is a ring Z_l[y]/(T), with T irreducible modulo l, and the roots X of f and Y of g in it.
 * Places that share T and X form a family. Elements of these rings are always polynomials. */
#include "tower.h"

static GEN in_ring(GEN a) { return typ(a) == t_INT ? scalar_ZX_shallow(a, 1) : a; }

static GEN base_factors(GEN f, GEN g, GEN l) {
  if (dvdii(constant_coeff(leading_coeff(g)), l) || !FpX_is_squarefree(FpX_red(f, l), l)) return NULL;
  return gel(FpX_factor(f, l), 1);
}

/* For each factor h of f modulo l, how many places of each degree lie above it. With ARG(3) = 0
 * it leaves g alone. Nothing if f or g has a repeated factor, or g a pole. */
OP(residue_degrees) {
  GEN f = ARG(0), g = from_coordinates(ARG(1), degpol(f)), l = ARG(2);
  GEN factors = base_factors(f, g, l), degrees = cgetg(1, t_VECSMALL);
  long i, k, j;
  if (!factors) return NULL;
  for (i = 1; i < lg(factors); i++) {
    GEN h = ZX_to_Flx(gel(factors, i), itou(l)), local, counts = mkvecsmall(1);
    if (LONG(3) && degpol(g) > 1) {
      local = FlxqX_normalize(FlxqX_red(ZXX_to_FlxX(g, itou(l), 1), h, itou(l)), h, itou(l));
      if (!FlxqX_is_squarefree(local, h, itou(l))) return NULL;
      counts = FlxqX_nbfact_by_degree(local, &j, h, itou(l));
    }
    for (k = 1; k < lg(counts); k++)
      for (j = 0; j < counts[k]; j++) degrees = vecsmall_append(degrees, k * degpol(h));
  }
  return degrees;
}

/* The polynomial in x whose coefficients are the columns of M, evaluated by the powers of X. */
static GEN at_base_point(GEN M, GEN powers, GEN q) {
  return RgM_to_RgXX(FpM_mul(powers, FpM_red(M, q), q), 0, 1);
}

static GEN powers_matrix(GEN X, long count, GEN T, GEN q) {
  return RgXV_to_RgM(FpXQ_powers(X, count - 1, T, q), degpol(T));
}

/* The least root, so that no random choice shows. */
static GEN some_root(GEN F, GEN T, GEN l) {
  GEN roots = FpXQX_roots(F, T, l);
  long i;
  for (i = 1; i < lg(roots); i++) gel(roots, i) = in_ring(gel(roots, i));
  return entry(gen_sort(roots, (void *)cmp_universal, cmp_nodata), 1);
}

/* The family [T, X, Ys] of the factors of g over F_l[y]/(h) that have degree k. */
static GEN family_of(GEN factors, long k, GEN h, GEN l) {
  GEN T = h, X = FpX_rem(pol_x(1), h, l), Ys = cgetg(1, t_VEC), powers;
  long i;
  if (k > 1) {
    T = init_Fq(l, k * degpol(h), 1);
    X = some_root(RgV_to_RgX(RgX_to_RgC(h, degpol(h) + 1), 0), T, l);
  }
  powers = powers_matrix(X, degpol(h), T, l);
  for (i = 1; i < lg(factors); i++) {
    if (degpol(gel(factors, i)) != k) continue;
    Ys = vec_append(Ys, some_root(at_base_point(RgXX_to_RgM(gel(factors, i), degpol(h)), powers, l), T, l));
  }
  return mkvec3(T, X, Ys);
}

/* The families modulo l, for a prime that residue_degrees accepts. */
OP(places) {
  GEN f = ARG(0), g = from_coordinates(ARG(1), degpol(f)), l = ARG(2);
  GEN below = base_factors(f, g, l), families = cgetg(1, t_VEC);
  long i, j;
  if (!below) pari_err(e_MISC, "the prime is bad");
  for (i = 1; i < lg(below); i++) {
    GEN h = gel(below, i), factors = gel(FpXQX_factor(FpXQX_red(g, h, l), h, l), 1);
    GEN degrees = cgetg(lg(factors), t_VECSMALL);
    for (j = 1; j < lg(factors); j++) degrees[j] = degpol(gel(factors, j));
    degrees = vecsmall_uniq(degrees);
    for (j = 1; j < lg(degrees); j++) families = vec_append(families, family_of(factors, degrees[j], h, l));
  }
  return families;
}

/* [l, e, q, families], where a family is now [T, the powers of X as columns, Ys]. */
OP(lift_places) {
  GEN f = ARG(0), g = as_matrix(ARG(1), degpol(f)), l = ARG(2), places = ARG(3);
  GEN families = cgetg(lg(places), t_VEC), q = powii(l, ARG(4));
  long i, j, e = LONG(4);
  for (i = 1; i < lg(places); i++) {
    GEN T = gmael(places, i, 1), Ys = shallowcopy(gmael(places, i, 3)), powers, local;
    GEN X = ZpXQX_liftroot(RgV_to_RgX(RgX_to_RgC(f, degpol(f) + 1), 0), gmael(places, i, 2), T, l, e);
    powers = powers_matrix(in_ring(X), degpol(f), T, q);
    local = at_base_point(g, powers, q);
    if (degpol(local) > 1)
      for (j = 1; j < lg(Ys); j++) gel(Ys, j) = in_ring(ZpXQX_liftroot(local, gel(Ys, j), T, l, e));
    gel(families, i) = mkvec3(T, powers, Ys);
  }
  return mkvec4(l, ARG(4), q, families);
}

/* T is small, so an exact remainder and one reduction modulo q beat FpXQ_mul. */
static GEN multiply(GEN a, GEN b, GEN T, GEN q) {
  pari_sp top = avma;
  return gerepileupto(top, FpX_red(ZX_rem(ZX_mul(a, b), T), q));
}

static GEN evaluate(GEN F, GEN Y, GEN T, GEN q) {
  pari_sp top = avma;
  GEN value = pol_0(1);
  long i;
  for (i = lg(F) - 1; i >= 2; i--) value = FpX_add(multiply(value, Y, T, q), gel(F, i), q);
  return gerepileupto(top, value);
}

/* The least of a z, ..., a z^count modulo l, so that no random choice shows. */
static GEN least_multiple(GEN a, GEN z, long count, GEN T, GEN l) {
  GEN least = NULL;
  for (; count > 0; count--) {
    a = FpXQ_mul(a, z, T, l);
    if (!least || cmp_universal(a, least) < 0) least = a;
  }
  return least;
}

/* For a prime p: the p-th roots of a/D, times D, at each place. The arguments are the lifted places,
 * a, D, p and theta. The result is [roots, traces]: by family and place, the list of the roots r;
 * and by place, the list of the traces of theta r. It is 0 if a/D is not a unit at some place, and 1
 * if it has no root at one. */
OP(local_roots) {
  GEN l = gel(ARG(0), 1), q = gel(ARG(0), 3), families = gel(ARG(0), 4), p = ARG(3);
  GEN scale = Fp_pow(ARG(2), subiu(p, 1), q), roots = cgetg(lg(families), t_VEC), traces = cgetg(1, t_VEC);
  long i, j, k, e = itos(gel(ARG(0), 2)), d = lg(gmael(families, 1, 2)) - 1;
  GEN a = FpM_Fp_mul(as_matrix(ARG(1), d), scale, q), theta = as_matrix(ARG(4), d);
  for (i = 1; i < lg(families); i++) {
    GEN T = gmael(families, i, 1), powers = gmael(families, i, 2), Ys = gmael(families, i, 3);
    GEN local_a = at_base_point(a, powers, q), local_theta = at_base_point(theta, powers, q);
    GEN sums = polsym(T, degpol(T) - 1), zeta = NULL;
    long count = equali1(Fp_powu(l, degpol(T), p)) ? itos(p) : 1;
    gel(roots, i) = cgetg(lg(Ys), t_VEC);
    for (j = 1; j < lg(Ys); j++) {
      GEN value = evaluate(local_a, gel(Ys, j), T, q), weight = evaluate(local_theta, gel(Ys, j), T, q);
      GEN r, z, all = cgetg(count + 1, t_VEC), row = cgetg(count + 1, t_VEC);
      if (!signe(FpX_red(value, l))) return gen_0;
      r = FpXQ_sqrtn(FpX_red(value, l), p, T, l, &z);
      if (!r) return gen_1;
      if (count > 1) r = least_multiple(r, z, count, T, l);
      if (count > 1 && !zeta) zeta = ZpXQ_sqrtnlift(pol_1(1), p, least_multiple(pol_1(1), z, count - 1, T, l), T, l, e);
      r = ZpXQ_sqrtnlift(value, p, r, T, l, e);
      for (k = 1; k <= count; k++) {
        gel(all, k) = r = k == 1 ? r : multiply(r, zeta, T, q);
        gel(row, k) = modii(ZV_dotproduct(RgX_to_RgC(multiply(r, weight, T, q), degpol(T)), sums), q);
      }
      gmael(roots, i, j) = all;
      traces = vec_append(traces, row);
    }
  }
  return mkvec2(roots, traces);
}

/* The traces of the products with the basis, as least absolute residues, of the element made of one
 * root at each place. The arguments are the lifted places, the roots, the choices from 0, and deg g. */
OP(glued_traces) {
  GEN q = gel(ARG(0), 3), families = gel(ARG(0), 4), total = NULL;
  long i, j, k, place = 1, m = LONG(3);
  for (i = 1; i < lg(families); i++) {
    GEN T = gmael(families, i, 1), powers = gmael(families, i, 2), Ys = gmael(families, i, 3);
    GEN sums = polsym(T, 2 * degpol(T) - 2), form = cgetg(degpol(T) + 1, t_MAT), moments = const_vec(m, pol_0(1));
    for (k = 1; k <= degpol(T); k++) gel(form, k) = vecslice(sums, k, k + degpol(T) - 1);
    for (j = 1; j < lg(Ys); j++) {
      GEN r = gmael3(ARG(1), i, j, itos(gel(ARG(2), place++)) + 1);
      for (k = 1; k <= m; k++) {
        if (k > 1) r = multiply(r, gel(Ys, j), T, q);
        gel(moments, k) = ZX_add(gel(moments, k), r);
      }
    }
    form = ZM_mul(shallowtrans(powers), FpM_red(ZM_mul(form, RgXV_to_RgM(moments, degpol(T))), q));
    total = total ? ZM_add(total, form) : form;
  }
  return FpM_center(FpM_red(total, q), q, shifti(q, -1));
}

/* An LLL-reduced basis of the lattice with these independent columns. */
OP(knapsack_basis) { return ZM_lll(ARG(0), 0.99, LLL_INPLACE); }

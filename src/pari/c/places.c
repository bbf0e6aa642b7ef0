/* Completions of a number field, seen through global elements. ARG(0) is an nf, and an element is
 * a column of rationals on its integral basis. */
#include "bridge.h"

/* A disc is [f, c, k, levels]: the set c + pi^k O, the polynomial f(X) = F(c + pi^k X) as a vector,
 * and how many of the discs above it held exactly one root of F. */
typedef struct {
  GEN nf, P, pi, reduction, T, p;
} completion;

/* f(r + step X) */
static GEN substitute(GEN nf, GEN f, GEN r, GEN step) {
  long i, j, l = lg(f);
  GEN g = leafcopy(f), power = gen_1;
  if (!gequal0(r))
    for (i = 1; i < l - 1; i++)
      for (j = l - 2; j >= i; j--) gel(g, j) = nfadd(nf, gel(g, j), nfmul(nf, r, gel(g, j + 1)));
  for (i = 2; i < l; i++) {
    power = nfmul(nf, power, step);
    gel(g, i) = nfmul(nf, gel(g, i), power);
  }
  return g;
}

/* The least disc about 0 that holds all roots, by the Newton polygon. */
static GEN first_disc(completion *C, GEN F) {
  long i, l = lg(F), k = LONG_MAX, top;
  GEN f = cgetg(l, t_VEC);
  for (i = 1; i < l; i++) gel(f, i) = nf_to_scalar_or_basis(C->nf, gel(F, i));
  top = nfval(C->nf, gel(f, l - 1), C->P);
  for (i = 1; i < l - 1; i++)
    if (!gequal0(gel(f, i)))
      k = minss(k, itos(truedivis(stoi(nfval(C->nf, gel(f, i), C->P) - top), l - 1 - i)));
  if (k == LONG_MAX) k = 0;
  f = substitute(C->nf, f, gen_0, nfpow(C->nf, C->pi, stoi(k)));
  return mkvec4(Q_primpart(f), gen_0, stoi(k), gen_0);
}

/* Makes f primitive, and reduces it. The degree of the result counts the roots in the disc. */
static GEN reduce_primitive(completion *C, GEN f) {
  long i, l = lg(f), least = LONG_MAX;
  GEN scale, residues = cgetg(l, t_VEC);
  for (i = 1; i < l; i++)
    if (!gequal0(gel(f, i))) least = minss(least, nfval(C->nf, gel(f, i), C->P));
  scale = nfpow(C->nf, C->pi, stoi(-least));
  for (i = 1; i < l; i++) {
    gel(f, i) = nfmul(C->nf, gel(f, i), scale);
    gel(residues, i) = nf_to_Fq(C->nf, gel(f, i), C->reduction);
  }
  return RgV_to_RgX(residues, 0);
}

/* Walks down the discs that close in on the roots of a squarefree F, and follows a root that is
 * alone in its disc, and so rational, for `depth` more levels. Returns [c, k] for every disc met;
 * or, with `first`, for the end of the first such chain, and NULL if there is no root. */
static GEN walk(GEN nf, GEN P, GEN pi, GEN F, long depth, int first) {
  completion C = {nf, P, nf_to_scalar_or_basis(nf, pi), NULL, NULL, NULL};
  GEN waiting, met = cgetg(1, t_VEC);
  C.reduction = nf_to_Fq_init(nf, &P, &C.T, &C.p);
  waiting = mkvec(first_disc(&C, F));
  while (lg(waiting) > 1) {
    GEN disc = gel(waiting, lg(waiting) - 1), f = gel(disc, 1), c = gel(disc, 2), k = gel(disc, 3);
    GEN reduced = reduce_primitive(&C, f), found = mkvec2(algtobasis(nf, c), k), roots, radius;
    long i, levels = itos(gel(disc, 4)) + (degpol(reduced) == 1);
    waiting = vecslice(waiting, 1, lg(waiting) - 2);
    if (first && levels > depth) return found;
    if (!first) met = vec_append(met, found);
    if (levels > depth || !degpol(reduced)) continue;
    roots = FqX_roots(reduced, C.T, C.p);
    radius = nfpow(nf, C.pi, k);
    for (i = 1; i < lg(roots); i++) {
      GEN r = Fq_to_nf(gel(roots, i), C.reduction), centre = nfadd(nf, c, nfmul(nf, radius, r));
      waiting = vec_append(waiting, mkvec4(substitute(nf, f, r, C.pi), centre, addiu(k, 1), stoi(levels)));
    }
  }
  return first ? NULL : met;
}

/* The arguments are the prime, a uniformiser, F and the depth. */
OP(root_discs) { return walk(ARG(0), ARG(1), ARG(2), ARG(3), LONG(4), 0); }
OP(local_root) { return walk(ARG(0), ARG(1), ARG(2), ARG(3), LONG(4), 1); }

static GEN polynomial_of(GEN nf, GEN F) {
  long i, l = lg(F);
  GEN f = cgetg(l, t_VEC);
  for (i = 1; i < l; i++) gel(f, i) = nf_to_scalar_or_alg(nf, gel(F, i));
  return RgV_to_RgX(f, 0);
}

OP(is_squarefree_over) { return stoi(nfissquarefree(ARG(0), polynomial_of(ARG(0), ARG(1)))); }

/* Takes a squarefree rational polynomial. PARI 2.15's nfpolsturm is no substitute: it can miscount
 * when a degree drops by two in the Sturm sequence. */
OP(count_real_roots) { return stoi(ZX_sturm(Q_primpart(ARG(0)))); }

/* 1 at each real place where a non-zero element is negative. PARI makes the signs exact. */
OP(real_signs) { return nfsign(ARG(0), ARG(1)); }

/* A rational number between two different reals. */
static GEN between(GEN a, GEN b) {
  long bits = maxss(0, 4 - gexpo(gsub(a, b)));
  return gmul2n(ground(gmul2n(gadd(a, b), bits - 1)), -bits);
}

/* For each real place, an element that is negative there and positive at the others. PARI lists
 * the real roots in increasing order. */
OP(real_markers) {
  GEN nf = ARG(0), roots = nf_get_roots(nf), T = nf_get_pol(nf), y = pol_x(varn(T)), markers;
  long i, count = nf_get_r1(nf);
  markers = cgetg(count + 1, t_VEC);
  for (i = 1; i <= count; i++) {
    GEN left = i > 1 ? gsub(y, between(gel(roots, i - 1), gel(roots, i))) : gen_1;
    GEN right = i < count ? gsub(y, between(gel(roots, i), gel(roots, i + 1))) : gen_m1;
    gel(markers, i) = algtobasis(nf, gmul(left, right));
    if (!zv_equal(nfsign(nf, gel(markers, i)), vecsmall_ei(count, i))) pari_err_PREC("real_markers");
  }
  return markers;
}

/* [(O / P^m)* modulo n-th powers, the orders of its generators]. Given n, PARI takes logarithms
 * only in the part of the residue field that n kills. */
OP(local_units) {
  GEN n = ARG(3), bid, orders;
  long i;
  setrand(gen_1);
  bid = Idealstarmod(ARG(0), to_famat_shallow(ARG(1), ARG(2)), nf_INIT, n);
  orders = leafcopy(bid_get_cyc(bid));
  for (i = 1; i < lg(orders); i++) gel(orders, i) = gcdii(gel(orders, i), n);
  return mkvec2(bid, orders);
}

/* The valuation of a non-zero algebraic integer, then the logarithm of its unit part. */
static GEN integral_class(GEN nf, GEN P, GEN bid, GEN n, GEN x) {
  GEN unit;
  long v = ZC_nfvalrem(x, P, &unit);
  /* PARI would square it before it reduces it, at the cube of the degree. */
  unit = ZC_hnfrem(unit, bid_get_ideal(bid));
  return vec_prepend(gtovec(ideallogmod(nf, unit, bid, n)), stoi(v));
}

/* The arguments are the prime, the result of local_units, n, and some non-zero elements. */
OP(local_classes) {
  GEN nf = ARG(0), P = ARG(1), bid = gel(ARG(2), 1), n = ARG(3), x = ARG(4);
  GEN classes = cgetg(lg(x), t_VEC);
  long i;
  for (i = 1; i < lg(x); i++) {
    GEN d, c = integral_class(nf, P, bid, n, Q_remove_denom(gel(x, i), &d));
    if (d) c = gsub(c, integral_class(nf, P, bid, n, scalarcol(d, nf_get_degree(nf))));
    gel(classes, i) = c;
  }
  return classes;
}

/* A basis of the n-th root of the part of (x) outside some primes, or nothing. It factors nothing. */
OP(ideal_root_outside) {
  GEN nf = ARG(0), x = ARG(1), primes = ARG(2), I = idealhnf(nf, x), root;
  long i;
  for (i = 1; i < lg(primes); i++)
    I = idealmulpowprime(nf, I, gel(primes, i), stoi(-nfval(nf, x, gel(primes, i))));
  return idealispower(nf, I, LONG(3), &root) ? idealhnf(nf, root) : NULL;
}

/* An extension of a completion is [nf, prime, y]: a number field whose order is maximal at p alone,
 * a prime of it, and the image of the old generator. This one adjoins a root of a monic integral g
 * that is irreducible over the completion. */
static GEN extension(GEN nf, GEN P, GEN g) {
  GEN equation, top, y, primes, pi = nf_to_scalar_or_alg(nf, pr_get_gen(P));
  long i;
  if (degpol(g) == 1) return mkvec3(nf, P, gmodulo(pol_x(1), nf_get_pol(nf)));
  equation = rnfequation0(nf, g, 1);
  top = nfinit0(mkvec2(gsubst(gel(equation, 1), 0, pol_x(1)), mkvec(pr_get_p(P))), 0, BITS(128));
  y = gmodulo(gsubst(lift(gel(equation, 2)), 0, pol_x(1)), nf_get_pol(top));
  primes = idealprimedec(top, pr_get_p(P));
  for (i = 1; i + 1 < lg(primes); i++)
    if (nfval(top, poleval(pi, y), gel(primes, i)) > 0) break;
  return mkvec3(top, gel(primes, i), y);
}

static GEN unramified_extension(GEN nf, GEN P, long m) {
  GEN T, p, reduction = nf_to_Fq_init(nf, &P, &T, &p), g;
  setrand(gen_1);
  g = gmael(FqX_factor(init_Fq(p, m * pr_get_f(P), 0), T, p), 1, 1);
  return extension(nf, P, polynomial_of(nf, RgX_to_RgC(FqX_to_nfX(g, reduction), m + 1)));
}

static GEN coefficients_in(GEN E, GEN nf, GEN F) {
  GEN image = leafcopy(F);
  long i;
  for (i = 1; i < lg(F); i++) gel(image, i) = algtobasis(gel(E, 1), poleval(nf_to_scalar_or_alg(nf, gel(F, i)), gel(E, 3)));
  return image;
}

static GEN uniformiser(GEN P) { return pr_get_e(P) == 1 ? pr_get_p(P) : pr_get_gen(P); }

/* For an integral F of even degree with no root: 1 if y^2 = F has a point in the extension, and 0 if
 * it has none, or either if it gains one over an unramified extension of odd degree. So at an odd
 * prime it is enough that, on some disc, F reduces to anything but a non-square times a square. */
static int has_point(GEN E, GEN below, GEN F) {
  GEN nf = gel(E, 1), P = gel(E, 2), discs;
  completion C = {nf, P, nf_to_scalar_or_basis(nf, uniformiser(P)), NULL, NULL, NULL};
  long i, j;
  F = coefficients_in(E, below, F);
  if (equaliu(pr_get_p(P), 2))
    return nf_hyperell_locally_soluble(nf, QXQX_to_mod_shallow(polynomial_of(nf, F), nf_get_pol(nf)), P);
  discs = walk(nf, P, C.pi, F, 0, 0);
  C.reduction = nf_to_Fq_init(nf, &P, &C.T, &C.p);
  for (i = 1; i < lg(discs); i++) {
    GEN f = substitute(nf, F, gmael(discs, i, 1), nfpow(nf, C.pi, gmael(discs, i, 2)));
    long least = LONG_MAX;
    for (j = 1; j < lg(f); j++)
      if (!gequal0(gel(f, j))) least = minss(least, nfval(nf, gel(f, j), P));
    if (odd(least)) continue;
    f = reduce_primitive(&C, f);
    if (Fq_issquare(leading_coeff(f), C.T, C.p) || !FqX_ispower(FqX_normalize(f, C.T, C.p), 2, C.T, C.p, NULL)) return 1;
  }
  return 0;
}

/* The same over the totally ramified extensions of a degree e prime to p: the roots of pi times the
 * units modulo e-th powers. */
static int has_tame_point(GEN nf, GEN P, GEN F, long e) {
  GEN T, p, reduction = nf_to_Fq_init(nf, &P, &T, &p), pi = uniformiser(P), unit = gen_1;
  long i, count = ugcdiu(subiu(pr_norm(P), 1), e);
  if (count > 1) unit = Fq_to_nf(gener_Fq_local(T, p, gel(Z_factor(stoi(count)), 1)), reduction);
  for (i = 0; i < count; i++, pi = nfmul(nf, pi, unit))
    if (has_point(extension(nf, P, gsub(pol_xn(e, 0), nf_to_scalar_or_alg(nf, pi))), nf, F)) return 1;
  return 0;
}

/* The same over all extensions of the odd degree ARG(3). Nothing if there is no tame point, and the
 * wild extensions are not those of Q_p, which PARI lists. */
OP(has_odd_point) {
  GEN nf = ARG(0), P = ARG(1), F = ARG(2), p = pr_get_p(P), fields;
  long i, k = LONG(3);
  for (i = 1; i <= k; i++) {
    GEN E;
    if (k % i || dvdsi(k / i, p)) continue;
    E = unramified_extension(nf, P, i);
    if (has_tame_point(gel(E, 1), gel(E, 2), coefficients_in(E, nf, F), k / i)) return gen_1;
  }
  if (!dvdsi(k, p)) return gen_0;
  if (pr_get_e(P) * pr_get_f(P) > 1) return NULL;
  fields = padicfields0(p, stoi(k), 0);
  for (i = 1; i < lg(fields); i++)
    if (has_point(extension(nf, P, gel(fields, i)), nf, F)) return gen_1;
  return gen_0;
}

/* For each complex root of the monic ARG(0), the values there of some rational polynomials, as
 * Gaussian integers within 1. PARI proves the relative error of the roots, and Cauchy's bound limits
 * what evaluation loses. */
OP(complex_values) {
  GEN T = ARG(0), polynomials = ARG(1), points, values;
  long i, j, size = 0;
  for (j = 1; j < lg(polynomials); j++) size = maxss(size, gexpo(gel(polynomials, j)));
  points = roots(T, BITS(128 + size + degpol(T) * (gexpo(T) + 3)));
  values = cgetg(lg(points), t_VEC);
  for (i = 1; i < lg(points); i++) {
    gel(values, i) = cgetg(lg(polynomials), t_VEC);
    for (j = 1; j < lg(polynomials); j++) {
      GEN z = ground(poleval(gel(polynomials, j), gel(points, i)));
      gmael(values, i, j) = mkvec2(real_i(z), imag_i(z));
    }
  }
  return values;
}

/* Number fields. Precisions go through BITS, since PARI 2.15 and 2.17 count them differently.
 *
 * A field is a monic irreducible integer polynomial T in y, of degree at least 2,
 * and an element is a rational polynomial in y. */
#include "bounded.h"

/* Up to these sizes polredabs is cheap; it has to factor the field's discriminant. */
#define CANONICAL_DEGREE 8
#define CANONICAL_DISCRIMINANT_BITS 160

/* Up to this size it needs no polredbest before it. */
#define DIRECT_DISCRIMINANT_BITS 80

/* Past this degree polredbest takes seconds, and gains little on small coefficients. */
#define DEAR_DEGREE 24

/* Past this `reduction_cost` it takes from seconds to hours. */
#define HOPELESS_COST (1L << 24)

static double reduction_cost(GEN f) {
  double n = degpol(f), bits = gexpo(f);
  return n * bits * (n + bits / 500);
}

/* [T, a basis of its order], for what nfmaxord takes. PARI then looks for no order itself. */
static GEN with_basis(GEN field, long flag) {
  nfmaxord_t S;
  gsx_maximal_order(&S, field, flag);
  return mkvec2(S.T0, RgXV_unscale(S.basis, S.unscale));
}

static GEN nf_of(GEN field) {
  nfmaxord_t S;
  gsx_maximal_order(&S, field, 0);
  return nfinit_complete(&S, 0, BITS(128));
}

static GEN discriminant_of(GEN field) {
  nfmaxord_t S;
  gsx_maximal_order(&S, field, 0);
  return S.dK;
}

/* The image of a root, which PARI gives as a t_POLMOD, as a polynomial in y. */
static GEN root_of(GEN reduction) {
  GEN a = liftpol_shallow(entry(reduction, 2));
  return typ(a) == t_POL ? a : scalarpol(a, 1);
}

/* Coprime numbers, not all prime, whose powers multiply to the discriminant of T.
 *
 * That is the field's discriminant times the square of an index, which is accidental and may be far
 * too large to factor. Another multiple of the field's discriminant tells the two apart. */
static GEN discriminant_pieces(GEN T, GEN multiple) {
  GEN coarse = entry(entry(poldiscfactors(T, 0), 2), 1), pieces = cgetg(1, t_VEC);
  long i, j;
  for (i = 1; i < lg(coarse); i++) {
    GEN c = gel(coarse, i), shared = gcdii(c, multiple), finer;
    finer = is_pm1(shared) || equalii(shared, c) ? mkvec(c) : Z_cba(c, shared);
    for (j = 1; j < lg(finer); j++) {
      GEN piece = gel(finer, j);
      (void)Z_isanypower(piece, &piece);
      pieces = vec_append(pieces, piece);
    }
  }
  return pieces;
}

/* [T, a, D] for an irreducible rational polynomial: a small T for its field, a root of it, and a
 * multiple of the field's discriminant. ARG(1) is 0, or the squarefree characteristic polynomial of
 * another element of an algebra that has the field as a factor. */
OP(field_reduce) {
  GEN scale, f = ZX_Q_normalize(Q_primpart(ARG(0)), &scale), best, T, a, D, multiple;
  multiple = signe(ARG(1)) ? ZX_disc(Q_primpart(ARG(1))) : gen_0;
  if ((degpol(f) > DEAR_DEGREE && gexpo(f) < 2 * degpol(f)) ||
      (!signe(multiple) && reduction_cost(f) > HOPELESS_COST))
    return mkvec3(f, RgX_Rg_div(pol_x(1), scale), multiple);
  if (degpol(f) <= CANONICAL_DEGREE && expi(D = ZX_disc(f)) <= DIRECT_DISCRIMINANT_BITS) {
    best = gsx_canonical_polynomial(with_basis(f, 0), nf_ORIG);
    T = checked(entry(best, 1), t_POL);
    return mkvec3(T, RgX_Rg_div(root_of(best), scale), gcdii(gcdii(ZX_disc(T), multiple), D));
  }
  best = polredbest(with_basis(mkvec2(f, discriminant_pieces(f, multiple)), 0), 1);
  T = checked(entry(best, 1), t_POL), a = RgX_Rg_div(root_of(best), scale), D = ZX_disc(T);
  if (degpol(T) <= CANONICAL_DEGREE && expi(D) <= CANONICAL_DISCRIMINANT_BITS) {
    best = gsx_canonical_polynomial(with_basis(T, 0), nf_ORIG);
    T = checked(entry(best, 1), t_POL), a = RgX_RgXQ_eval(a, root_of(best), T);
  }
  return mkvec3(T, a, gcdii(gcdii(D, multiple), ZX_disc(f)));
}

/* The nf of T, given a multiple of its discriminant or 0.
 *
 * PARI treats the pieces as primes. The order is maximal once its discriminant has no divisor but
 * the true primes among them, so only the composites that survive in it are factored. */
OP(field_nf) {
  GEN T = ARG(0), pieces, nf, rest;
  long i;
  if (degpol(T) == 1) return nfinit0(T, 0, BITS(128));
  pieces = discriminant_pieces(T, ARG(1));
  for (;;) {
    GEN primes;
    nf = nf_of(mkvec2(T, pieces));
    rest = absi(nf_get_disc(nf));
    for (i = 1; i < lg(pieces); i++)
      if (BPSW_psp(gel(pieces, i))) (void)Z_pvalrem(rest, gel(pieces, i), &rest);
    if (equali1(rest)) return nf;
    primes = cgetg(1, t_VEC);
    for (i = 1; i < lg(pieces); i++)
      primes = shallowconcat(primes, shallowtrans(gel(Z_factor(gcdii(rest, gel(pieces, i))), 1)));
    if (lg(primes) == 1) return nf_of(T);
    pieces = ZV_cba(shallowconcat(pieces, primes));
  }
}

/* The same arguments, at a small part of the cost. An order that is nearly maximal shows which
 * primes may ramify, and one that is maximal at those gives their exponents. */
OP(field_discriminant) {
  GEN T = ARG(0), multiple = discriminant_of(mkvec2(T, discriminant_pieces(T, ARG(1))));
  GEN D = discriminant_of(mkvec2(T, gel(absZ_factor(multiple), 1)));
  return mulsi(signe(multiple), gcdii(D, multiple));
}

/* Needs no maximal order, and is not canonical. */
OP(field_small_polynomial) { return polredbest(with_basis(ARG(0), nf_PARTIALFACT), 0); }

/* Takes an nf. */
OP(field_canonical_polynomial) { return gsx_canonical_polynomial(ARG(0), 0); }

/* These need a non-zero element. */
OP(field_inverse) { return QXQ_inv(ARG(1), ARG(0)); }
OP(field_norm) { return QXQ_norm(ARG(1), ARG(0)); }

/* Given only T, PARI begins with a nearly maximal order, unless f is small enough to factor by its
 * norm. This finds a seed with which that ends. */
static GEN seeded(GEN field, GEN f) {
  nfmaxord_t S;
  if (typ(field) == t_POL && 3 * degpol(f) >= degpol(field)) gsx_maximal_order(&S, field, nf_PARTIALFACT);
  return field;
}

/* These take an nf and a non-constant polynomial in x. Given T for the nf, they factor no integer. */
OP(field_roots) { return liftpol_shallow(nfroots(seeded(ARG(0), ARG(1)), simplify_shallow(ARG(1)))); }
OP(field_factor) {
  GEN T = typ(ARG(0)) == t_POL ? ARG(0) : nf_get_pol(ARG(0)), f = simplify_shallow(ARG(1));
  /* A Galois field splits its own polynomial, and galoisinit finds the roots far sooner. It gives 0
   * for any other field, and for the few Galois groups that are beyond it. */
  GEN galois = RgX_is_ZX(f) && ZX_equal(f, T) ? galoisinit(ARG(0), NULL) : gen_0, factors;
  long i;
  if (isintzero(galois)) return liftpol_shallow(entry(nffactor(seeded(ARG(0), f), f), 1));
  factors = checked(galoispermtopol(galois, gal_get_group(galois)), t_VEC);
  for (i = 1; i < lg(factors); i++) gel(factors, i) = deg1pol_shallow(gen_1, gneg(gel(factors, i)), 0);
  return factors;
}

/* For each monic polynomial, its roots modulo a word-sized prime; nothing if one is not squarefree. */
OP(roots_modulo) {
  GEN polynomials = ARG(0), roots = cgetg(lg(polynomials), t_VEC);
  ulong l = itou(ARG(1));
  long i;
  for (i = 1; i < lg(polynomials); i++) {
    GEN f = ZX_to_Flx(gel(polynomials, i), l);
    if (!Flx_is_squarefree(f, l)) return NULL;
    gel(roots, i) = Flx_roots(f, l);
  }
  return roots;
}

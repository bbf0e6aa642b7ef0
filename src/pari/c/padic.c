/* Arithmetic in the integers W[x]/(E) of a p-adic field, modulo powers of p. Here W = Z_p[y]/(T) is
 * unramified and E is an Eisenstein polynomial. The caller keeps track of precision.
 *
 * ARG(0) is a field [p, T, E prepared for division, e, f], where T is 0 if f = 1. Coordinates are on
 * the basis x^i y^s, with s varying faster. An element is returned as [a, k, i] for p^k a, where
 * the first coefficient of a that is prime to p is that of x^i; and 0 is returned as nothing. */
#include "padic.h"

typedef struct {
  GEN p, T, E, q;
  long e, f;
} ring;

/* The field's integers modulo q = p^k. */
static ring truncated(GEN F, GEN k) {
  GEN p = gel(F, 1), T = typ(gel(F, 2)) == t_POL ? gel(F, 2) : NULL;
  ring R = {p, T, gel(F, 3), powii(p, k), itos(gel(F, 4)), itos(gel(F, 5))};
  return R;
}

static GEN scalar_from(GEN coordinates, long start, long f) {
  return f == 1 ? gel(coordinates, start) : RgV_to_RgX(vecslice(coordinates, start, start + f - 1), 1);
}

static GEN polynomial_from(GEN coordinates, long f) {
  long i, count = (lg(coordinates) - 1) / f;
  GEN a = cgetg(count + 1, t_VEC);
  for (i = 0; i < count; i++) gel(a, i + 1) = scalar_from(coordinates, i * f + 1, f);
  return RgV_to_RgX(a, 0);
}

/* Coordinate s of a coefficient. */
static GEN coordinate(GEN c, long s) {
  if (typ(c) == t_INT) return s ? gen_0 : c;
  return s > degpol(c) ? gen_0 : gel(c, s + 2);
}

/* The coordinates of the coefficient of x^i. */
static GEN coefficient(ring *R, GEN a, long i) {
  return i > degpol(a) ? zerocol(R->f) : Rg_to_RgC(gel(a, i + 2), R->f);
}

/* Takes a reduced polynomial. */
static GEN element(ring *R, GEN a) {
  long i, least = LONG_MAX, first = 0;
  for (i = 2; i < lg(a) && least; i++) {
    GEN c = gel(a, i);
    long k = !signe(c) ? LONG_MAX : typ(c) == t_INT ? Z_pval(c, R->p) : ZX_pval(c, R->p);
    if (k < least) least = k, first = i - 2;
  }
  if (least == LONG_MAX) return NULL;
  return mkvec3(least ? ZXX_Z_divexact(a, powiu(R->p, least)) : a, stoi(least), stoi(first));
}

/* The arguments are p, T, the coordinates of the coefficients of E, and the greatest k. */
OP(padic_field) {
  GEN p = ARG(0), q = powii(p, ARG(3));
  long f = degpol(ARG(1));
  GEN T = f > 1 ? FpX_red(ARG(1), q) : NULL, E = FqX_red(polynomial_from(ARG(2), f), T, q);
  return mkvec5(p, T ? T : gen_0, FqX_get_red(E, T, q), stoi(degpol(E)), stoi(f));
}

OP(padic_element) {
  ring R = truncated(ARG(0), ARG(2));
  return element(&R, FqX_red(polynomial_from(ARG(1), R.f), R.T, R.q));
}

/* The coordinates of the coefficients of x^i, for ARG(2) <= i < ARG(3). */
OP(padic_coordinates) {
  ring R = truncated(ARG(0), gen_1);
  long i, start = LONG(2), count = LONG(3) - start;
  GEN columns = cgetg(count + 1, t_VEC);
  for (i = 0; i < count; i++) gel(columns, i + 1) = coefficient(&R, gel(ARG(1), 1), start + i);
  return shallowconcat1(columns);
}

/* m a + n b, for two coefficients. */
static GEN scalar_sum(ring *R, GEN a, GEN m, GEN b, GEN n) {
  GEN sum = cgetg(R->f + 2, t_POL);
  long s;
  sum[1] = evalsigne(1) | evalvarn(1);
  for (s = 0; s < R->f; s++) gel(sum, s + 2) = modii(lincombii(m, n, coordinate(a, s), coordinate(b, s)), R->q);
  return R->T ? ZX_renormalize(sum, lg(sum)) : gel(sum, 2);
}

/* ARG(2) ARG(1) + ARG(4) ARG(3), for two elements and two integers. */
OP(padic_sum) {
  ring R = truncated(ARG(0), ARG(5));
  GEN a = gel(ARG(1), 1), b = gel(ARG(3), 1), sum = cgetg(maxss(lg(a), lg(b)), t_POL);
  long i;
  sum[1] = evalsigne(1) | evalvarn(0);
  for (i = 2; i < lg(sum); i++)
    gel(sum, i) = scalar_sum(&R, i < lg(a) ? gel(a, i) : gen_0, ARG(2), i < lg(b) ? gel(b, i) : gen_0, ARG(4));
  return element(&R, ZXX_renormalize(sum, lg(sum)));
}

OP(padic_product) {
  ring R = truncated(ARG(0), ARG(3));
  GEN a = gel(ARG(1), 1), b = gel(ARG(2), 1);
  if (R.T && lgefint(R.q) == 3) {
    ulong q = itou(R.q);
    GEN T = ZX_to_Flx(R.T, q), c = FlxqX_mul(ZXX_to_FlxX(a, q, 1), ZXX_to_FlxX(b, q, 1), T, q);
    if (degpol(c) >= R.e) c = FlxqX_rem(c, ZXXT_to_FlxXT(R.E, q, 1), T, q);
    return element(&R, FlxX_to_ZXX(c));
  }
  return element(&R, FqX_red(FqXQ_mul(a, b, R.E, R.T, R.q), R.T, R.q));
}

/* Kronecker's substitution makes an element one integer, with room for products and their sums. So
 * a sum of many products needs just one division by T and E. */
static long slot(ring *R) { return 2 * (expi(R->q) + 1) + expu(R->e * R->f) + 12; }

static GEN packed(ring *R, GEN a, GEN factor) {
  long i, s, stride = 2 * R->f - 1, length = (degpol(a) + 1) * stride;
  GEN digits = const_vec(length, gen_0);
  for (i = 0; i <= degpol(a); i++) {
    GEN c = coefficient(R, a, i);
    for (s = 0; s < R->f; s++) gel(digits, length - i * stride - s) = Fp_mul(gel(c, s + 1), factor, R->q);
  }
  return length ? fromdigits_2k(digits, slot(R)) : gen_0;
}

static GEN unpacked(ring *R, GEN n) {
  GEN a = RgV_to_RgX_reverse(binary_2k(n, slot(R)), 0);
  if (!signe(n)) return NULL;
  a = R->T ? Kronecker_to_FpXQX(a, R->T, R->q) : FpX_red(a, R->q);
  setvarn(a, 0);
  return element(R, FqX_red(FqX_rem(a, R->E, R->T, R->q), R->T, R->q));
}

/* Packs the multiples of some elements by some integers. An integer 0 stands for the element 0. */
OP(padic_pack) {
  ring R = truncated(ARG(0), ARG(3));
  GEN all = cgetg(lg(ARG(2)), t_VEC);
  long i, used = 1;
  for (i = 1; i < lg(all); i++)
    gel(all, i) = signe(gel(ARG(2), i)) ? packed(&R, gmael(ARG(1), used++, 1), gel(ARG(2), i)) : gen_0;
  return all;
}

/* The sum of the products of two packed lists, of less than 2^11 entries. A residue modulo q is its
 * own packed form. */
OP(padic_dot) {
  ring R = truncated(ARG(0), ARG(3));
  return unpacked(&R, ZV_dotproduct(ARG(1), ARG(2)));
}

/* The image in the field ARG(0) of an element ARG(1) of another. The columns of ARG(2) are the images
 * of the powers of y, and ARG(3) packs those of the powers of x. */
OP(padic_substitute) {
  ring R = truncated(ARG(0), ARG(4));
  GEN a = gel(ARG(1), 1), sum = gen_0;
  long i;
  for (i = 0; i <= degpol(a); i++) {
    GEN c = FpM_FpC_mul(ARG(2), Rg_to_RgC(gel(a, i + 2), lg(ARG(2)) - 1), R.q);
    sum = addii(sum, mulii(fromdigits_2k(vecreverse(c), slot(&R)), gel(ARG(3), i + 1)));
  }
  return unpacked(&R, sum);
}

/* For few columns of B, Dixon's lifting digit by digit is cheaper than an inverse. */
GEN gsx_solve_padic(GEN A, GEN B, GEN p, long k) {
  GEN rows = entry(FpM_indexrank(FpM_red(A, p), p), 1), inverse, q = powiu(p, k), X;
  GEN digit = gen_1;
  if (lg(rows) != lg(A)) return NULL;
  A = FpM_red(rowpermute(A, rows), q);
  B = FpM_red(rowpermute(B, rows), q);
  inverse = checked(FpM_inv(FpM_red(A, p), p), t_MAT);
  if (lg(B) >= lg(A)) return FpM_mul(ZpM_invlift(A, inverse, p, k), B, q);
  for (X = zeromat(nbrows(A), lg(B) - 1); k--; digit = mulii(digit, p)) {
    GEN step = FpM_mul(inverse, FpM_red(B, p), p);
    X = ZM_add(X, ZM_Z_mul(step, digit));
    B = ZM_Z_divexact(ZM_sub(B, ZM_mul(A, step)), p);
  }
  return X;
}

OP(padic_solve) { return gsx_solve_padic(ARG(0), ARG(1), ARG(2), LONG(3)); }

/* The residue field. Its elements cross as coordinates. */
static ring residues(GEN F) {
  ring R = truncated(F, gen_1);
  if (R.T) R.T = FpX_red(R.T, R.p);
  setrand(gen_1);
  return R;
}

OP(padic_residue_power) {
  ring R = residues(ARG(0));
  return Rg_to_RgC(Fq_pow(scalar_from(ARG(1), 1, R.f), ARG(2), R.T, R.p), R.f);
}

/* Some root of a prime degree, or nothing. */
OP(padic_residue_root) {
  ring R = residues(ARG(0));
  GEN root = Fq_sqrtn(scalar_from(ARG(1), 1, R.f), ARG(2), R.T, R.p, NULL);
  return root ? Rg_to_RgC(root, R.f) : NULL;
}

/* For each irreducible factor: its degree, its multiplicity, and minus its constant term. */
OP(padic_residue_factors) {
  ring R = residues(ARG(0));
  GEN factors = FqX_factor(FqX_normalize(FqX_red(polynomial_from(ARG(1), R.f), R.T, R.p), R.T, R.p), R.T, R.p);
  GEN all = cgetg(lg(gel(factors, 1)), t_VEC);
  long i;
  for (i = 1; i < lg(all); i++) {
    GEN g = FqX_normalize(gmael(factors, 1, i), R.T, R.p), root = Fq_neg(gel(g, 2), R.T, R.p);
    gel(all, i) = mkvec3(stoi(degpol(g)), stoi(gel(factors, 2)[i]), Rg_to_RgC(root, R.f));
  }
  return all;
}

/* A root of a polynomial over F_p that is irreducible there, and splits in the residue field. */
OP(padic_residue_embedding) {
  ring R = residues(ARG(0));
  GEN T = FpX_red(ARG(1), R.p);
  GEN g = degpol(T) == 1 ? T : FqX_normalize(entry(FpX_factorff_irred(T, R.T, R.p), 1), R.T, R.p);
  return Rg_to_RgC(Fq_neg(gel(g, 2), R.T, R.p), R.f);
}

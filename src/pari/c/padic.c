/* Arithmetic in the integers W[x]/(E) of a p-adic field, modulo powers of p. Here W = Z_p[y]/(T) is
 * unramified and E is an Eisenstein polynomial. The caller keeps track of precision.
 *
 * ARG(0) is a field [p, T, E prepared for division, e, f, those in words], where T is 0 if f = 1.
 * Coordinates are on the basis x^i y^s, with s varying faster. An element is returned as [a, k, i] for
 * p^k a, where the first coefficient of a that is prime to p is that of x^i; and 0 is returned as
 * nothing. If the modulus fits a word, a is the vector of its coordinates, and otherwise a polynomial. */
#include "padic.h"

#define word_at(a, i) (((ulong *)(a))[i])

typedef struct {
  GEN p, T, E, q;
  long e, f;
  ulong word; /* q, if it fits */
} ring;

/* The field's integers modulo q = p^k. */
static ring truncated(GEN F, GEN k) {
  GEN p = gel(F, 1), T = typ(gel(F, 2)) == t_POL ? gel(F, 2) : NULL;
  ring R = {p, T, gel(F, 3), powii(p, k), itos(gel(F, 4)), itos(gel(F, 5)), 0};
  R.word = itou_or_0(R.q);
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

/* The number of coefficients of an element, each with f coordinates. */
static long length_of(GEN a, long f) { return typ(a) == t_VECSMALL ? (lg(a) - 1) / f : lgpol(a); }

/* The coordinates of the coefficient of x^i. */
static GEN coefficient(GEN a, long f, long i) {
  if (i >= length_of(a, f)) return zerocol(f);
  return typ(a) == t_VECSMALL ? Flc_to_ZC(vecslice(a, i * f + 1, i * f + f)) : Rg_to_RgC(gel(a, i + 2), f);
}

static GEN as_polynomial(ring *R, GEN a) {
  return typ(a) == t_VECSMALL ? polynomial_from(Flc_to_ZC(a), R->f) : a;
}

/* The coordinates modulo q, which fits a word. */
static GEN as_words(ring *R, GEN a) {
  long i, s, length = length_of(a, R->f);
  GEN words = cgetg(length * R->f + 1, t_VECSMALL);
  if (typ(a) == t_VECSMALL)
    for (i = 1; i < lg(a); i++) word_at(words, i) = word_at(a, i) < R->word ? word_at(a, i) : word_at(a, i) % R->word;
  else
    for (i = 0; i < length; i++) {
      GEN c = coefficient(a, R->f, i);
      for (s = 1; s <= R->f; s++) word_at(words, i * R->f + s) = umodiu(gel(c, s), R->word);
    }
  return words;
}

static GEN element_of_words(ring *R, GEN a) {
  long i, least = LONG_MAX, first = 0, last = lg(a) - 1;
  ulong p = itou(R->p), divisor;
  for (i = 1; i < lg(a) && least; i++) {
    long k = a[i] ? u_lval(word_at(a, i), p) : LONG_MAX;
    if (k < least) least = k, first = (i - 1) / R->f;
  }
  if (least == LONG_MAX) return NULL;
  while (!a[last]) last--;
  a = vecslice(a, 1, (last + R->f - 1) / R->f * R->f);
  for (divisor = upowuu(p, least), i = 1; least && i < lg(a); i++) word_at(a, i) /= divisor;
  return mkvec3(a, stoi(least), stoi(first));
}

/* Takes a polynomial of degree below e, whose coefficients have degrees below f. */
static GEN element(ring *R, GEN a) {
  long i, least = LONG_MAX, first = 0;
  if (R->word) return element_of_words(R, as_words(R, a));
  a = FqX_red(a, R->T, R->q);
  for (i = 2; i < lg(a) && least; i++) {
    GEN c = gel(a, i);
    long k = !signe(c) ? LONG_MAX : typ(c) == t_INT ? Z_pval(c, R->p) : ZX_pval(c, R->p);
    if (k < least) least = k, first = i - 2;
  }
  if (least == LONG_MAX) return NULL;
  return mkvec3(least ? ZXX_Z_divexact(a, powiu(R->p, least)) : a, stoi(least), stoi(first));
}

/* The arguments are p, T, the coordinates of the coefficients of E, and the greatest k. In words, modulo
 * the greatest power of p that fits, it keeps T, E and the quotient of x^(2e - 2) by E. */
OP(padic_field) {
  GEN p = ARG(0), q = powii(p, ARG(3)), words = gen_0;
  long f = degpol(ARG(1));
  GEN T = f > 1 ? FpX_red(ARG(1), q) : NULL, E = FqX_red(polynomial_from(ARG(2), f), T, q);
  ring R = {p, T, E, q, degpol(E), f, 0};
  while (lgefint(R.q) > 3) R.q = diviiexact(R.q, p);
  if ((R.word = itou(R.q)) > 1) {
    GEN reciprocal = FqX_div(pol_xn(2 * R.e - 2, 0), E, T, q);
    words = mkvec3(ZV_to_Flv(RgX_to_RgC(ARG(1), f), R.word), as_words(&R, E), as_words(&R, reciprocal));
  }
  return mkvecn(6, p, T ? T : gen_0, FqX_get_red(E, T, q), stoi(R.e), stoi(f), words);
}

OP(padic_element) {
  ring R = truncated(ARG(0), ARG(2));
  return element(&R, polynomial_from(ARG(1), R.f));
}

/* The coordinates of the coefficients of x^i, for ARG(2) <= i < ARG(3). */
OP(padic_coordinates) {
  ring R = truncated(ARG(0), gen_1);
  long i, start = LONG(2), count = LONG(3) - start;
  GEN columns = cgetg(count + 1, t_VEC);
  for (i = 0; i < count; i++) gel(columns, i + 1) = coefficient(gel(ARG(1), 1), R.f, start + i);
  return shallowconcat1(columns);
}

/* ARG(2) ARG(1) + ARG(4) ARG(3), for two elements and two integers. */
OP(padic_sum) {
  ring R = truncated(ARG(0), ARG(5));
  GEN sum = R.word ? zero_zv(R.e * R.f) : pol_0(0);
  long i, j;
  for (j = 1; j <= 3; j += 2) {
    GEN a = gel(ARG(j), 1);
    ulong m;
    if (!R.word) {
      sum = FqX_add(sum, FqX_Fp_mul(as_polynomial(&R, a), ARG(j + 1), R.T, R.q), R.T, R.q);
      continue;
    }
    for (a = as_words(&R, a), m = umodiu(ARG(j + 1), R.word), i = 1; i < lg(a); i++)
      word_at(sum, i) = Fl_add(word_at(sum, i), m == 1 ? word_at(a, i) : Fl_mul(word_at(a, i), m, R.word), R.word);
  }
  return R.word ? element_of_words(&R, sum) : element(&R, sum);
}

/* Coordinates as one polynomial in y, with room between the coefficients for a product. */
static GEN spread(ring *R, GEN a) {
  long i, s, stride = 2 * R->f - 1, length = length_of(a, R->f);
  GEN z = zero_zv(length * stride + 1);
  for (i = 0; i < length; i++)
    for (s = 1; s <= R->f; s++) z[i * stride + s + 1] = a[i * R->f + s];
  return Flx_renormalize(z, lg(z));
}

/* Some coefficients of the product of two polynomials over W, all in words. */
static GEN product_of_words(ring *R, GEN T, GEN a, GEN b, long start, long count) {
  long i, s, t, f = R->f, stride = 2 * f - 1;
  GEN z = Flx_mul(spread(R, a), spread(R, b), R->word), product = cgetg(count * f + 1, t_VECSMALL);
  ulong *c = (ulong *)new_chunk(stride), q = R->word;
  for (i = 0; i < count; i++) {
    for (s = 0, t = (start + i) * stride + 2; s < stride; s++) c[s] = t + s < lg(z) ? word_at(z, t + s) : 0;
    for (t = stride - 1; t >= f; t--)
      for (s = 0; c[t] && s < f; s++) c[t - f + s] = Fl_sub(c[t - f + s], Fl_mul(c[t], word_at(T, s + 1), q), q);
    for (s = 0; s < f; s++) word_at(product, i * f + s + 1) = c[s];
  }
  return product;
}

/* In words, the remainder by E is Barrett's. */
OP(padic_product) {
  ring R = truncated(ARG(0), ARG(3));
  GEN a = gel(ARG(1), 1), b = gel(ARG(2), 1), data = gel(ARG(0), 6), T, c, quotient;
  long length = length_of(a, R.f) + length_of(b, R.f) - 1, size = R.e * R.f;
  if (!R.word) return element(&R, FqXQ_mul(as_polynomial(&R, a), as_polynomial(&R, b), R.E, R.T, R.q));
  T = as_words(&R, gel(data, 1));
  c = product_of_words(&R, T, as_words(&R, a), as_words(&R, b), 0, length);
  if (length <= R.e) return element_of_words(&R, c);
  quotient = vecslice(c, size + 1, lg(c) - 1);
  quotient = product_of_words(&R, T, quotient, as_words(&R, gel(data, 3)), R.e - 2, length - R.e);
  a = product_of_words(&R, T, quotient, as_words(&R, gel(data, 2)), 0, R.e);
  return element_of_words(&R, Flv_sub(vecslice(c, 1, size), a, R.word));
}

/* Kronecker's substitution makes an element one integer, with room for products and their sums. So
 * a sum of many products needs just one division by T and E. */
static long slot(ring *R) { return 2 * (expi(R->q) + 1) + expu(R->e * R->f) + 12; }

static GEN packed(ring *R, GEN a, GEN factor) {
  long i, s, stride = 2 * R->f - 1, length = length_of(a, R->f) * stride;
  GEN digits = const_vec(length, gen_0);
  for (i = 0; i * stride < length; i++) {
    GEN c = coefficient(a, R->f, i);
    for (s = 0; s < R->f; s++) gel(digits, length - i * stride - s) = Fp_mul(gel(c, s + 1), factor, R->q);
  }
  return length ? fromdigits_2k(digits, slot(R)) : gen_0;
}

static GEN unpacked(ring *R, GEN n) {
  GEN a = RgV_to_RgX_reverse(binary_2k(n, slot(R)), 0);
  if (!signe(n)) return NULL;
  a = R->T ? Kronecker_to_FpXQX(a, R->T, R->q) : FpX_red(a, R->q);
  setvarn(a, 0);
  return element(R, FqX_rem(a, R->E, R->T, R->q));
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
  long i, f = lg(ARG(2)) - 1;
  for (i = 0; i < length_of(a, f); i++) {
    GEN c = FpM_FpC_mul(ARG(2), coefficient(a, f, i), R.q);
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

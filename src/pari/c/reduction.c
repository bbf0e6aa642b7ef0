/* Small representatives of ideal classes, and of elements modulo n-th powers.
 *
 * Precisions are held in bits, and pass through BITS: PARI 2.15 wants words where 2.17 wants bits. */
#include "numbers.h"
#include <math.h>

/* The imbalance between embeddings, in bits, that one lattice reduction is asked to remove. */
#define TWIST_BITS 48
/* An imbalance that is not worth removing. */
#define BALANCED_BITS 6
/* Products up to this size are multiplied out exactly. */
#define EXACT_BITS 4000

/* The complex logarithms of the embeddings, or NULL if cancellation took half of the digits. */
static GEN embedded_logs(GEN nf, GEN x, long bits) {
  GEN z = RgM_RgC_mul(nf_get_M(nf), x);
  long i;
  for (i = 1; i < lg(z); i++) {
    if (gequal0(gel(z, i)) || gexpo(x) - gexpo(gel(z, i)) > bits / 2) return NULL;
    gel(z, i) = glog(gel(z, i), BITS(bits));
  }
  return z;
}

/* The real parts of the logarithms, to base 2, less the least of them. */
static GEN imbalance(GEN logs, long bits) {
  GEN w = real_i(logs), least = vecmin(w), base = mplog2(BITS(bits));
  long i;
  for (i = 1; i < lg(w); i++) gel(w, i) = gdiv(gsub(gel(w, i), least), base);
  return w;
}

static GEN twisted_form(GEN nf, GEN logs, long bits) {
  GEN w = imbalance(logs, bits), twist = cgetg(lg(w), t_VECSMALL);
  long i;
  for (i = 1; i < lg(w); i++) twist[i] = (long)gtodouble(gmin_shallow(gel(w, i), stoi(bits / 2)));
  return nf_get_Gtwist(nf, twist);
}

/* [y J, y] with y J integral and small, for J the product of the ideals[i]^k[i], and y a famat.
 * If *logs is given, y also balances the embeddings that have those logarithms, and *logs becomes
 * the logarithms of y. NULL for want of precision.
 *
 * The target is halved until it is small, and then reached by squaring, with one lattice reduction
 * of the inverse ideal L after each square: nothing large is ever written down. */
static GEN reduce(GEN nf, GEN ideals, GEN k, GEN *logs, long bits) {
  GEN L = matid(nf_get_degree(nf)), y = trivial_fact(), log_y = NULL;
  long step = -1, i;
  for (i = 1; i < lg(k); i++) step = maxss(step, expi(gel(k, i)));
  if (logs) {
    double spread = gtodouble(vecmax(imbalance(*logs, bits)));
    if (spread > BALANCED_BITS) step = maxss(step, maxss(0, (long)ceil(log2(spread / TWIST_BITS))));
    log_y = zerocol(lg(*logs) - 1);
  }
  for (; step >= 0; step--) {
    GEN G = nf_get_roundG(nf), content, b;
    if (!ZM_isidentity(Q_primpart(L))) L = idealsqr(nf, L);
    else L = RgM_Rg_mul(L, gcoeff(L, 1, 1));
    y = famat_sqr(y);
    for (i = 1; i < lg(k); i++)
      if (bittest(absi_shallow(gel(k, i)), step))
        L = signe(gel(k, i)) > 0 ? idealdiv(nf, L, gel(ideals, i)) : idealmul(nf, L, gel(ideals, i));
    if (logs) {
      log_y = gmul2n(log_y, 1);
      G = twisted_form(nf, gadd(log_y, gmul2n(*logs, -step)), bits);
    }
    b = idealpseudomin(Q_primitive_part(L, &content), G);
    if (content) b = RgC_Rg_mul(b, content);
    if (logs) {
      GEN log_b = embedded_logs(nf, b, bits);
      if (!log_b) return NULL;
      log_y = gadd(log_y, log_b);
    }
    L = idealmul(nf, L, nfinv(nf, b));
    y = famat_mul_shallow(y, to_famat_shallow(b, gen_1));
  }
  if (logs) *logs = log_y;
  return mkvec2(idealinv(nf, L), y);
}

OP(reduce_ideal) {
  GEN reduced;
  setrand(gen_1);
  reduced = reduce(ARG(0), ARG(1), ARG(2), NULL, 0);
  return mkvec2(gel(reduced, 1), write_product(ARG(0), gel(reduced, 2)));
}

/* The algebraic integer with these logarithms, or NULL unless its coordinates are clearly
 * integers. grndtoi counts digits that a real number lacks as error. */
static GEN from_logs(GEN nf, GEN logs, long bits) {
  long r1, r2, error;
  GEN x;
  nf_get_sign(nf, &r1, &r2);
  if (gtodouble(vecmax(real_i(logs))) > bits / 3) return NULL;
  x = RgM_solve(split_realimag(nf_get_M(nf), r1, r2), split_realimag(gexp(logs, BITS(bits)), r1, r2));
  if (!x) return NULL;
  x = grndtoi(x, &error);
  return error < -40 ? x : NULL;
}

/* [y J, y, x y^n] for one x, or NULL for want of precision. `known` keeps the bases' logarithms. */
static GEN reduce_element(GEN nf, GEN n, GEN bases, GEN known, GEN problem, long bits) {
  GEN which = ZV_to_zv(gel(problem, 1)), e = gel(problem, 2), x = vecpermute(bases, which);
  GEN log_x = zerocol(lg(gel(nf_get_M(nf), 1)) - 1), logs, reduced, y, value;
  long i;
  for (i = 1; i < lg(which); i++) {
    GEN *kept = &gel(known, which[i]);
    if (!*kept && !(*kept = embedded_logs(nf, gel(x, i), bits))) return NULL;
    log_x = gadd(log_x, gmul(*kept, gel(e, i)));
  }
  logs = gdiv(log_x, n);
  if (!(reduced = reduce(nf, gel(problem, 3), gel(problem, 4), &logs, bits))) return NULL;
  y = gel(reduced, 2);
  value = expand_within(nf, famat_mulpow_shallow(read_product(nf, x, e), y, n), EXACT_BITS);
  if (!value && !(value = from_logs(nf, gadd(log_x, gmul(logs, n)), bits))) return NULL;
  return mkvec3(gel(reduced, 1), write_product(nf, y), algtobasis(nf, value));
}

/* Each problem is [indices into the bases, exponents, ideals, exponents]: an element x, and an
 * ideal J such that x / J^n is integral. The precision doubles until all are solved. */
OP(reduce_modulo_powers) {
  GEN nf = ARG(0), n = ARG(1), bases = ARG(2), problems = ARG(3);
  GEN answers = const_vec(lg(problems) - 1, NULL);
  long bits = 0, i;
  setrand(gen_1);
  for (i = 1; i < lg(problems); i++)
    bits = maxss(bits, maxss(gexpo(gmael(problems, i, 2)), gexpo(gmael(problems, i, 4))));
  for (bits += 192, i = 1; i < lg(problems); bits *= 2) {
    GEN precise = nfnewprec_shallow(nf, BITS(bits)), known = const_vec(lg(bases) - 1, NULL);
    for (; i < lg(problems); i++)
      if (!(gel(answers, i) = reduce_element(precise, n, bases, known, gel(problems, i), bits))) break;
    if (bits > 1L << 20) pari_err_PREC("reduction modulo powers");
  }
  return answers;
}

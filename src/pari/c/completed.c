/* The integers of the completion of a number field at a prime P, modulo a power of p. They are a
 * factor of O / p^k. Elements are coordinates on the integral basis of the nf ARG(0). */
#include "padic.h"

/* The matrix of the idempotent of O / q, for q = p^k, that is 1 at P and 0 at the other primes above p.
 *
 * For P = (p, a), the power b = a^e is 0 modulo p at P, and a unit at the others. So b^2 x = b has a
 * solution modulo p, and Newton's iteration lifts the idempotent b x, which is the complement. */
static GEN idempotent_at(GEN nf, GEN P, long k, GEN q) {
  GEN p = pr_get_p(P), one = matid(nf_get_degree(nf)), by_b, x, e;
  long precision;
  if (pr_get_e(P) * pr_get_f(P) == nf_get_degree(nf)) return one;
  by_b = FpM_powu(FpM_red(zk_multable(nf, pr_get_gen(P)), p), pr_get_e(P), p);
  x = FpM_FpC_invimage(FpM_mul(by_b, by_b, p), gel(by_b, 1), p);
  if (!x) pari_err_BUG("idempotent_at");
  for (e = FpM_FpC_mul(by_b, x, p), precision = 1; precision < k; precision *= 2) {
    GEN by_e = zk_multable(nf, e), square = FpM_FpC_mul(by_e, e, q);
    e = FpC_red(ZC_lincomb(utoipos(3), gen_m2, square, FpM_FpC_mul(by_e, square, q)), q);
  }
  return FpM_sub(one, zk_multable(nf, e), q);
}

/* The projection from O to the coordinates on a basis B of that factor. */
static GEN projection_onto(GEN B, GEN idempotent, GEN p, long k) {
  return checked(gsx_solve_padic(B, idempotent, p, k), t_MAT);
}

/* O_P / p^k on the basis w_s pi^t (t outermost), where the w_s, starting with 1, lift a basis of
 * the residue field. Returns [projection from O, section, multiplication table]. The section
 * vanishes modulo p^k at the other primes above p. */
OP(completion) {
  GEN nf = ARG(0), P = ARG(1), pi = ARG(2), p = pr_get_p(P);
  long k = LONG(3), d = nf_get_degree(nf), f = pr_get_f(P), m = f * pr_get_e(P), i, j = 1;
  GEN q = powiu(p, k), H = idealhnf(nf, P), B = cgetg(m + 1, t_MAT), table = cgetg(m + 1, t_VEC);
  GEN by_pi = zk_multable(nf, pi), idempotent = idempotent_at(nf, P, k, q), projection;
  for (i = 1; i <= d; i++)
    if (!equali1(gcoeff(H, i, i))) gel(B, j++) = col_ei(d, i);
  for (; j <= m; j++) gel(B, j) = FpM_FpC_mul(by_pi, gel(B, j - f), q);
  B = FpM_mul(idempotent, B, q);
  projection = projection_onto(B, idempotent, p, k);
  for (i = 1; i <= m; i++)
    gel(table, i) = FpM_mul(projection, FpM_mul(zk_multable(nf, gel(B, i)), B, q), q);
  return mkvec3(projection, B, table);
}

/* An integer that generates those of the completion over Z_p: a lift w of a generator of the residue
 * field, whose polynomial T makes T(w) a uniformiser. If one lift does not, its sum with one does. */
OP(local_generator) {
  GEN nf = ARG(0), P = ARG(1), T, p, reduction = nf_to_Fq_init(nf, &P, &T, &p), w, value = gen_0;
  long i;
  if (!T) return algtobasis(nf, pr_get_e(P) == 1 ? gen_1 : pr_get_gen(P));
  w = algtobasis(nf, modpr_genFq(reduction));
  if (pr_get_e(P) == 1) return w;
  for (i = lg(T) - 1; i >= 2; i--) value = nfadd(nf, nfmul(nf, value, w), gel(T, i));
  return gequal0(value) || nfval(nf, value, P) > 1 ? ZC_add(w, pr_get_gen(P)) : w;
}

/* ARG(2) has the columns a and b, where the a^i b^j are a basis for i < ARG(3) and j < ARG(4). Returns
 * the projection from O, and the coordinates of the next power of b. */
OP(monogenic) {
  GEN nf = ARG(0), P = ARG(1), p = pr_get_p(P), q = powii(p, ARG(5)), B = cgetg(LONG(3) * LONG(4) + 1, t_MAT);
  GEN by_a = FpM_red(zk_multable(nf, gel(ARG(2), 1)), q), by_b = FpM_red(zk_multable(nf, gel(ARG(2), 2)), q);
  GEN idempotent = idempotent_at(nf, P, LONG(5), q), power = gel(idempotent, 1), projection;
  long i, j, m = LONG(3);
  for (j = 1; j < lg(B); j += m, power = FpM_FpC_mul(by_b, power, q))
    for (gel(B, j) = power, i = 1; i < m; i++) gel(B, j + i) = FpM_FpC_mul(by_a, gel(B, j + i - 1), q);
  projection = projection_onto(B, idempotent, p, LONG(5));
  return mkvec2(projection, FpM_FpC_mul(projection, power, q));
}

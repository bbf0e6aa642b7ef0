/* The integers of an algebra that is given by coordinates, and not as a product of fields. */
#include "bounded.h"

/* A basis of the lattice H that is reduced for the sum of the squares of the conjugates. The columns
 * of P are the powers of a root of f. A loss of precision would only leave the basis longer. */
static GEN reduced(GEN H, GEN f, GEN P) {
  long i, j, n = degpol(f), prec = BITS(4 * (gexpo(P) + gexpo(H) + n) + 256), error;
  GEN in_powers = RgM_solve(RgM_gtofp(P, prec), H), zeros = roots(f, prec), V = zeromatcopy(n, n);
  if (!in_powers) return H;
  for (i = 1; i <= n; i++) {
    GEN powers = gpowers(gel(zeros, i), n - 1);
    for (j = 1; j <= n; j++) gcoeff(V, i, j) = gadd(real_i(gel(powers, j)), imag_i(gel(powers, j)));
  }
  V = grndtoi(gmul2n(RgM_mul(V, in_powers), 64 + n), &error);
  return ZM_rank(V) < n ? H : RgM_mul(H, ZM_lll(V, 0.99, LLL_IM));
}

/* ARG(0) is the squarefree characteristic polynomial f of an element z, and the columns of ARG(1)
 * are 1, z, z^2, ... For a prime ARG(2), the result spans the integers at that prime, and is the
 * standard lattice at all others. For 0 it is a reduced basis of an order that is maximal wherever that shows
 * without factoring the discriminant. */
OP(algebra_integers) {
  GEN p = ARG(2), scale, T = ZX_Q_normalize(Q_primpart(ARG(0)), &scale), primes, basis, d, volume;
  nfmaxord_t order;
  long i;
  primes = signe(p) ? mkvec(p) : shallowtrans(entry(entry(poldiscfactors(T, 0), 2), 1));
  for (i = 1; i < lg(primes); i++) (void)Z_isanypower(gel(primes, i), &gel(primes, i));
  gsx_maximal_order(&order, mkvec2(T, primes), 0);
  basis = RgXV_unscale(order.basis, gmul(order.unscale, scale));
  basis = Q_remove_denom(QM_mul(ARG(1), RgV_to_RgM(basis, degpol(T))), &d);
  if (!d) d = gen_1;
  volume = absi(ZM_det(basis));
  if (signe(p)) volume = powiu(p, Z_pval(volume, p)), d = powiu(p, Z_pval(d, p));
  basis = RgM_Rg_div(ZM_hnfmodid(basis, volume), d);
  return signe(p) ? basis : reduced(basis, ARG(0), ARG(1));
}

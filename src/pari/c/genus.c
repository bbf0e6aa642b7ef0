/* Elements of a quadratic field with given norms up to squares. No large integer is factored twice:
 * qfsolve would factor the determinant of its form, so it is given a unimodular one. */
#include "bridge.h"

/* A primitive zero of a soluble diagonal form, whose coefficients are squarefree and coprime. Their
 * primes are among the given ones. On Legendre's sublattice, the form is divisible by their product. */
static GEN isotropic_vector(GEN a, GEN primes) {
  GEN L = matid(3), G, zero;
  long i, k;
  for (k = 1; k < lg(primes); k++)
    for (i = 1; i <= 3; i++) {
      GEN p = gel(primes, k), form = zerovec(3), root;
      long j = i % 3 + 1, l = j % 3 + 1;
      if (!dvdii(gel(a, i), p)) continue;
      root = Fp_sqrt(Fp_div(negi(gel(a, l)), modii(gel(a, j), p), p), p);
      if (!root) pari_err_BUG("isotropic_vector");
      gel(form, j) = gen_1, gel(form, l) = root;
      form = FpM_red(gtomat(ZV_ZM_mul(form, L)), p);
      L = ZM_mul(L, ZM_hnfmodid(FpM_ker(form, p), p));
    }
  L = ZM_mul(L, ZM_lll(ZM_transmul(L, ZM_diag_mul(gabs(a, 0), L)), 0.99, LLL_GRAM | LLL_IM));
  G = ZM_Z_divexact(ZM_transmul(L, ZM_diag_mul(a, L)), ZV_prod(a));
  zero = qfsolve(G);
  if (typ(zero) == t_MAT) zero = entry(zero, 1);
  if (typ(zero) != t_COL) pari_err_BUG("isotropic_vector");
  return Q_primpart(RgM_RgC_mul(L, zero));
}

/* ARG(0) is the nf of a quadratic field, and ARG(1) lists primes. The result is [T, elements], where
 * T holds those primes, 2 and the ramified ones. The norms of the elements generate, modulo squares,
 * the T-units that are norms, and their own valuations are even outside T. */
OP(genus_elements) {
  GEN nf = ARG(0), f = nf_get_pol(nf), d = nf_get_disc(nf), rest = d, units, symbols, norms, root;
  GEN T = shallowconcat(vec_append(ARG(1), gen_2), gtovec(nf_get_ramified_primes(nf))), elements;
  long i, j, l;
  for (i = 1; i < lg(T); i++) (void)Z_pvalrem(rest, gel(T, i), &rest);
  T = ZV_sort_uniq(shallowconcat(T, shallowtrans(gel(absZ_factor(rest), 1))));
  if (!mpodd(d)) d = shifti(d, -2);
  root = RgX_Rg_div(ZX_deriv(f), sqrti(diviiexact(ZX_disc(f), d)));
  units = vec_append(T, gen_m1), l = lg(units);
  /* By the product formula, the real place needs no row. */
  symbols = zero_Flm_copy(l - 2, l - 1);
  for (j = 1; j < l; j++)
    for (i = 1; i < l - 1; i++) coeff(symbols, i, j) = hilbertii(gel(units, j), d, gel(T, i)) < 0;
  norms = Flm_ker(symbols, 2);
  elements = cgetg(lg(norms), t_VEC);
  for (j = 1; j < lg(norms); j++) {
    GEN m = factorback2(units, gel(norms, j)), g = gcdii(d, m);
    GEN zero = isotropic_vector(mkvec3(g, negi(diviiexact(d, g)), negi(diviiexact(m, g))), T);
    gel(elements, j) = algtobasis(nf, gadd(mulii(g, gel(zero, 1)), gmul(root, gel(zero, 2))));
  }
  return mkvec2(T, elements);
}

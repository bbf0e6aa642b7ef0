/* Finite fields F_p[y]/(T). An element is an integer or a polynomial in y, reduced. */
#include "bridge.h"

OP(finite_field) { return init_Fq(ARG(0), LONG(1), 1); }

/* The degrees of the factors of a monic polynomial modulo p; nothing if one is repeated. */
OP(factor_degrees) {
  GEN p = ARG(1), f = FpX_red(ARG(0), p);
  return FpX_is_squarefree(f, p) ? gel(FpX_degfact(f, p), 1) : NULL;
}

/* For each root r of a monic squarefree f that splits in the field, the r^k with k < deg f. */
OP(finite_field_root_powers) {
  GEN p = ARG(0), T = ARG(1), f = FpX_red(ARG(2), p), factors = gel(FpX_factor(f, p), 1);
  GEN powers = vectrunc_init(degpol(f) + 1);
  long i, j;
  for (i = 1; i < lg(factors); i++) {
    GEN linear = FpX_factorff_irred(gel(factors, i), T, p);
    for (j = 1; j < lg(linear); j++) {
      GEN g = gel(linear, j), root;
      if (degpol(g) != 1) pari_err_BUG("a polynomial does not split in its finite field");
      g = FqX_normalize(g, T, p);
      root = Fq_to_FpXQ(Fq_neg(gel(g, 2), T, p), T, p);
      vectrunc_append(powers, FpXQ_powers(root, degpol(f) - 1, T, p));
    }
  }
  return powers;
}

OP(finite_field_product) { return FqM_mul(ARG(2), ARG(3), ARG(1), ARG(0)); }

/* The columns of an invertible submatrix of the greatest size. */
OP(finite_field_pivots) { return gel(FqM_indexrank(ARG(2), ARG(1), ARG(0)), 2); }

/* The image of y under the p^f-th power map, and its powers: the matrix of that map over F_p. */
OP(finite_field_frobenius) {
  GEN p = ARG(0), T = ARG(1);
  GEN image = FpXQ_pow(FpX_rem(pol_x(1), T, p), powiu(p, LONG(2)), T, p);
  return FpXQ_powers(image, degpol(T) - 1, T, p);
}

/* The first primitive polynomial, in Conway's order, whose root has norms that are roots of the
 * Conway polynomials of the subfields. The field is small enough for a search. */
static GEN conway(GEN p, long n) {
  GEN y = pol_x(1), units = subiu(powiu(p, n), 1), primes, smaller;
  ulong index, l = itou(p);
  long i;
  pari_sp top;
  if (n == 1) return deg1pol_shallow(gen_1, Fp_neg(pgener_Fp(p), p), 1);
  primes = gel(factoru(n), 1);
  smaller = cgetg(lg(primes), t_VEC);
  for (i = 1; i < lg(primes); i++) gel(smaller, i) = conway(p, n / primes[i]);
  for (top = avma, index = 1; cmpui(index, units) <= 0; index++, set_avma(top)) {
    GEN T = pol_xn(n, 1);
    ulong rest = index;
    for (i = 0; i < n; i++, rest /= l) gel(T, i + 2) = utoi(odd(n - i) ? Fl_neg(rest % l, l) : rest % l);
    if (!FpX_is_irred(T, p)) continue;
    for (i = 1; i < lg(smaller); i++) {
      GEN f = gel(smaller, i), norm = FpXQ_pow(y, diviiexact(units, subiu(powiu(p, degpol(f)), 1)), T, p);
      if (signe(FpX_FpXQ_eval(f, norm, T, p))) break;
    }
    if (i == lg(smaller) && equalii(FpXQ_order(y, units, T, p), units)) return T;
  }
  pari_err_BUG("a finite field has no Conway polynomial");
  return NULL;
}

OP(conway_polynomial) { return conway(ARG(0), LONG(1)); }

/* The roots of a monic polynomial in x. */
OP(finite_field_roots) {
  GEN p = ARG(0), T = ARG(1), f = simplify_shallow(ARG(2));
  return degpol(T) == 1 ? FpX_roots(f, p) : FpXQX_roots(f, T, p);
}

OP(teichmuller_polynomial) { return polteichmuller(ARG(1), itou(ARG(0)), LONG(2)); }

/* Inverses in a tower, by way of its reductions modulo primes. */
#include "tower.h"

/* The coordinates of 1/a modulo l, or NULL if Euclid's algorithm meets a zero divisor. */
static GEN inverse_modulo(GEN a, GEN g, GEN T, ulong l) {
  long d = degpol(T), m = degpol(g);
  GEN r0 = ZXX_to_FlxX(g, l, 1), r1 = ZXX_to_FlxX(a, l, 1);
  GEN u0 = pol_0(0), u1 = pol1_FlxX(0, evalvarn(1));
  if (degpol(r0) < m) return NULL;
  T = ZX_to_Flx(T, l);
  while (signe(r1)) {
    GEN r, u, unit = Flxq_invsafe(leading_coeff(r1), T, l);
    if (!unit) return NULL;
    r1 = FlxqX_Flxq_mul(r1, unit, T, l);
    u1 = FlxqX_Flxq_mul(u1, unit, T, l);
    if (!degpol(r1)) return FlxX_to_Flm(u1, d);
    u = FlxX_sub(u0, FlxqX_mul(FlxqX_divrem(r0, r1, T, l, &r), u1, T, l), l);
    r0 = r1, r1 = r, u0 = u1, u1 = u;
  }
  return NULL;
}

/* [numerators, denominator] of small fractions congruent to v, or NULL. */
static GEN reconstruct(GEN v, GEN modulus) {
  GEN bound = sqrti(shifti(modulus, -40)), half = shifti(modulus, -1), denominator = gen_1;
  long i;
  for (i = lg(v) - 1; i > 0; i--) {
    GEN n, d, c = Fp_mul(gel(v, i), denominator, modulus);
    if (!Fp_ratlift(c, modulus, bound, bound, &n, &d)) return NULL;
    denominator = mulii(denominator, d);
    if (cmpii(denominator, bound) > 0) return NULL;
  }
  return mkvec2(FpC_center(FpC_Fp_mul(v, denominator, modulus), modulus, half), denominator);
}

/* A candidate for the inverse of a non-zero element, right modulo at least ARG(3) primes. */
OP(tower_inverse) {
  GEN T = ARG(0), residues = cgetg(1, t_VEC), primes = cgetg(1, t_VECSMALL);
  long d = degpol(T), wanted = LONG(3);
  GEN g = from_coordinates(ARG(1), d), a = from_coordinates(ARG(2), d);
  ulong l = 1UL << (BITS_IN_LONG - 3);
  for (;; wanted += wanted / 2 + 1) {
    GEN modulus, lifted, candidate;
    pari_sp top;
    while (lg(primes) <= wanted) {
      GEN columns, v;
      long k;
      top = avma;
      l = unextprime(l + 1);
      columns = inverse_modulo(a, g, T, l);
      if (!columns) continue;
      v = zero_zv(d * degpol(g));
      for (k = 0; k < d * (lg(columns) - 1); k++) v[k + 1] = coeff(columns, k % d + 1, k / d + 1);
      residues = vec_append(residues, gerepileuptoleaf(top, v));
      primes = vecsmall_append(primes, l);
    }
    top = avma;
    lifted = ncV_chinese_center(residues, primes, &modulus);
    candidate = reconstruct(lifted, modulus);
    if (candidate) return candidate;
    set_avma(top);
  }
}

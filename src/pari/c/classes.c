/* Class groups and units. They hold under GRH until bnfcertify has run.
 *
 * Every search is seeded, so that a script prints the same generators on each run. */
#include "numbers.h"

/* A short product is cheaper to carry as one element. */
#define SHORT_PRODUCT_BITS 600
/* A product of ideals up to this norm is multiplied out. */
#define SMALL_NORM_BITS 256

static GEN write_compactly(GEN nf, GEN x) {
  GEN value = typ(x) == t_MAT ? expand_within(nf, x, SHORT_PRODUCT_BITS) : x;
  return write_product(nf, value ? value : famat_reduce(x));
}

/* Flag 1 keeps the relations exactly, so that units and generators always exist in factored
 * form. An nf argument keeps its integral basis. */
OP(class_group) {
  GEN seed = getrand(), bnf;
  setrand(gen_1);
  bnf = bnfinit0(ARG(0), 1, NULL, DEFAULTPREC);
  setrand(seed); /* So that nothing later depends on which thread ran this. */
  return bnf;
}

OP(class_structure) {
  GEN bnf = ARG(0), nf = bnf_get_nf(bnf);
  long n = nf_get_degree(nf);
  GEN minkowski = gsqrt(absi(nf_get_disc(nf)), DEFAULTPREC);
  minkowski = gmul(minkowski, gpowgs(divsr(4, mppi(DEFAULTPREC)), nf_get_r2(nf)));
  minkowski = gdiv(gmul(minkowski, mpfact(n)), powuu(n, n));
  return mkvec4(bnf_get_cyc(bnf), bnf_get_gen(bnf), stoi(bnf_get_tuN(bnf)), ceil_safe(minkowski));
}

/* The root of unity, then the fundamental units. */
OP(unit_generators) {
  GEN bnf = ARG(0), nf = bnf_get_nf(bnf), expanded = bnf_has_fu(bnf);
  GEN factored = checked(entry(bnfunits(bnf, NULL), 1), t_VEC), units = cgetg(lg(factored), t_VEC);
  long i;
  gel(units, 1) = write_product(nf, bnf_get_tuU(bnf));
  for (i = 2; i < lg(units); i++) {
    GEN u = expanded ? algtobasis(nf, entry(expanded, i - 1)) : NULL;
    gel(units, i) = write_compactly(nf, u && gexpo(u) < SHORT_PRODUCT_BITS ? u : gel(factored, i - 1));
  }
  return units;
}

/* bnfisunit trusts that a famat is a unit. The exponent of the root of unity comes last. */
OP(unit_log) {
  GEN bnf = ARG(0);
  return bnfisunit(bnf, read_product(bnf_get_nf(bnf), ARG(1), ARG(2)));
}

/* isprincipalfact reduces after every product, which small ideals do not need. bnfisprincipal0
 * is quickest on a prime given as such. */
static GEN class_of_product(GEN bnf, GEN ideals, GEN e, long flag) {
  GEN nf = bnf_get_nf(bnf);
  long i, bits = SMALL_NORM_BITS;
  setrand(gen_1);
  if (lg(e) == 2 && equali1(gel(e, 1))) return bnfisprincipal0(bnf, gel(ideals, 1), flag);
  for (i = 1; i < lg(e) && bits >= 0; i++) {
    GEN d, norm = Q_remove_denom(idealnorm(nf, gel(ideals, i)), &d);
    long size = expi(norm) + (d ? expi(d) : 0) + 1;
    bits = expi(gel(e, i)) > 8 ? -1 : bits - size * labs(itos(gel(e, i)));
  }
  if (bits < 0) return isprincipalfact(bnf, NULL, ideals, e, flag);
  return bnfisprincipal0(bnf, idealfactorback(nf, ideals, e, 0), flag);
}

OP(ideal_class) { return class_of_product(ARG(0), ARG(1), ARG(2), 0); }

/* Nothing if the ideal is not principal. PARI writes an empty column for a generator that it
 * could not find, which the manual excludes under flag 1; nf_FORCE raises the precision. */
OP(ideal_generator) {
  GEN bnf = ARG(0), t;
  GEN answer = class_of_product(bnf, ARG(1), ARG(2), nf_GEN | nf_GENMAT | nf_FORCE);
  if (!ZV_equal0(checked(entry(answer, 1), t_COL))) return NULL;
  t = entry(answer, 2);
  if (typ(t) == t_COL && lg(t) == 1) pari_err_PREC("the generator of an ideal");
  return write_compactly(bnf_get_nf(bnf), t);
}

OP(certify_class_group) { return stoi(bnfcertify(ARG(0))); }

/* The arguments are a bnf, the finite part of a modulus, n, and automorphisms that keep the modulus.
 * Modulo n no hard logarithm is needed in the residue fields. */
OP(ray_classes) {
  GEN bnf = ARG(0), nf = bnf_get_nf(bnf), n = ARG(2), automorphisms = ARG(3), bnr, generators, matrices;
  long i, j;
  setrand(gen_1);
  bnr = bnrinitmod(bnf, mkvec2(ARG(1), const_vec(nf_get_r1(nf), gen_1)), 1, n);
  generators = checked(bnr_get_gen(bnr), t_VEC);
  matrices = cgetg(lg(automorphisms), t_VEC);
  for (i = 1; i < lg(matrices); i++) {
    GEN rows = cgetg(lg(generators), t_VEC);
    for (j = 1; j < lg(rows); j++) {
      GEN image = galoisapply(nf, gel(automorphisms, i), idealhnf(nf, gel(generators, j)));
      gel(rows, j) = checked(bnrisprincipalmod(bnr, image, n, 0), t_COL);
      if (lg(gel(rows, j)) != lg(rows)) pari_err(e_MISC, "a result has an unexpected shape");
    }
    gel(matrices, i) = rows;
  }
  return mkvec2(bnr_get_cyc(bnr), matrices);
}

OP(integers_discriminant) { return nf_get_disc(ARG(0)); }

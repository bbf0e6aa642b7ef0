/* Number fields. A field is a monic irreducible integer polynomial T in y, of degree at least 2,
 * and an element is a rational polynomial in y. */
#include "bridge.h"

/* Up to these sizes polredabs is cheap; it has to factor the field's discriminant. */
#define CANONICAL_DEGREE 8
#define CANONICAL_DISCRIMINANT_BITS 160

/* The image of a root, which PARI gives as a t_POLMOD, as a polynomial in y. */
static GEN root_of(GEN reduction) {
  GEN a = liftpol_shallow(gel(reduction, 2));
  return typ(a) == t_POL ? a : scalarpol(a, 1);
}

/* [T, a]: a small T for the field of an irreducible rational polynomial, and a root of that. */
OP(field_reduce) {
  GEN best = polredbest(Q_primpart(ARG(0)), 1), T = gel(best, 1), canonical;
  if (degpol(T) > CANONICAL_DEGREE || expi(ZX_disc(T)) > CANONICAL_DISCRIMINANT_BITS)
    return mkvec2(T, root_of(best));
  canonical = polredabs0(T, nf_ORIG);
  T = gel(canonical, 1);
  return mkvec2(T, RgX_RgXQ_eval(root_of(best), root_of(canonical), T));
}

OP(field_canonical_polynomial) { return polredabs0(ARG(0), 0); }

/* Given no list of primes, nfinit proves that its order is maximal. */
OP(field_nf) { return nfinit0(ARG(0), 0, BITS(128)); }

/* Needs a non-zero element. */
OP(field_inverse) { return QXQ_inv(ARG(1), ARG(0)); }
OP(field_norm) { return QXQ_norm(ARG(1), ARG(0)); }

/* These take a non-zero polynomial in x. Given T in place of an nf, they need no maximal order. */
OP(field_roots) { return liftpol_shallow(nfroots(ARG(0), simplify_shallow(ARG(1)))); }
OP(field_factor) { return liftpol_shallow(gel(nffactor(ARG(0), simplify_shallow(ARG(1))), 1)); }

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

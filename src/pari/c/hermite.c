/* Bases of lattices. The columns span the lattice. */
#include "bridge.h"

/* ZM_detmult is 0 unless the rank is full. Both methods keep their entries bounded. */
OP(hermite_form) {
  GEN A = ARG(0), d = lg(A) >= lgcols(A) ? ZM_detmult(A) : gen_0;
  return signe(d) ? ZM_hnfmod(A, d) : ZM_hnflll(A, NULL, 1);
}

/* The Hermite form of the columns together with d times the identity. */
OP(hermite_form_modulo) { return ZM_hnfmodid(ARG(0), ARG(1)); }

/* Needs independent columns. */
OP(short_basis) { return ZM_lll(ARG(0), 0.99, LLL_INPLACE); }

/* Large integers and rational polynomials, for the language's own builtins. */
#include "numbers.h"

/* These two take zero and constant polynomials too, and pick the fast algorithm over Q. */
OP(elementary_resultant) { return resultant(ARG(0), ARG(1)); }
OP(elementary_product) { return RgX_mul(ARG(0), ARG(1)); }

OP(elementary_is_prime) { return signe(ARG(0)) > 0 && BPSW_psp(ARG(0)) ? gen_1 : gen_0; }

/* Fp_pow takes 0^0 to be 0, and returns 1 for a^0 even modulo 1. */
OP(elementary_power_modulo) {
  return modii(signe(ARG(1)) ? Fp_pow(ARG(0), ARG(1), ARG(2)) : gen_1, ARG(2));
}

/* The logarithms of positive rationals, times 2^bits. */
OP(logarithms) {
  GEN logs = cgetg(lg(ARG(0)), t_VEC);
  long i, bits = LONG(1);
  for (i = 1; i < lg(logs); i++) gel(logs, i) = known_fixed_point(glog(gel(ARG(0), i), BITS(bits + 64)), bits);
  return logs;
}

/* Takes the bytes of a name. Of the entries, only a function has a prototype or a section. */
OP(elementary_is_function) {
  char *name = stack_calloc(lg(ARG(0)));
  entree *known;
  long i;
  for (i = 1; i < lg(ARG(0)); i++) name[i - 1] = (char)itos(gel(ARG(0), i));
  known = is_entry(name);
  return known && (known->code || known->menu) ? gen_1 : gen_0;
}

/* What every operation of the bridge includes.
 *
 * An operation is a C function from decoded arguments to one GEN. It runs inside gsx_call, which
 * catches PARI's errors, clones the result and clears the stack. Writing operations in C lets the
 * compiler check each call against the headers of the PARI at hand. */
#ifndef GSX_BRIDGE_H
#define GSX_BRIDGE_H

#include <pari/pari.h>

#define OP(name) GEN gsx_op_##name(GEN *args)

/* Argument i, as it is or as a C long. */
#define ARG(i) (args[i])
#define LONG(i) (itos(args[i]))

/* PARI 2.15 counts precision in words and 2.17 in bits: only its macros mean the same in both. */
#define BITS(n) (nbits2prec(n))

/* A result of PARI's, once it is seen to have the type that its manual gives. Versions differ. */
static inline GEN checked(GEN x, long type) {
  if (!x || typ(x) != type) pari_err(e_MISC, "a result has an unexpected type");
  return x;
}

/* Entry i of such a result, once it is seen to be a vector or a matrix that has one. */
static inline GEN entry(GEN x, long i) {
  if (!x || !is_matvec_t(typ(x)) || i < 1 || i >= lg(x)) pari_err(e_MISC, "a result has an unexpected shape");
  return gel(x, i);
}

#endif

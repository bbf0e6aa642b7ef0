/* A mend of ZM_inv, which nfinit and much else call.
 *
 * It finds the adjugate modulo the primes above 2^63, and stops once a lift times the matrix is
 * scalar. If the adjugate vanishes modulo the first prime, 2^63 + 29, PARI 2.15 thus takes the
 * matrix for singular. The trace form of a field in which that prime is ramified enough is one. */
#include "bridge.h"

#include <pari/paripriv.h>

/* [the adjugate of A modulo m, m], where m is the product of the primes, or else a prime below
 * 2^63, which PARI will not use again. */
static GEN adjugate(GEN primes, GEN A) {
  GEN result = ZM_inv_worker(primes, A);
  ulong p = HIGHBIT;
  if (uel(primes, 1) != unextprime(HIGHBIT) || !gequal0(gel(result, 1))) return result;
  if (ZM_rank(A) < lg(A) - 1) return result;
  while (gequal0(gel(result, 1))) {
    p = uprecprime(p - 1);
    result = ZM_inv_worker(mkvecsmall(p), A);
  }
  return result;
}

/* PARI looks its workers up by name, so that other threads can run them. */
void gsx_mend_inverse(void) {
  entree *worker = is_entry("_ZM_inv_worker");
  if (worker) worker->value = (void *)adjugate;
}

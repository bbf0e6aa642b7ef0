/* Linear algebra modulo a power of p. */
#ifndef GSX_PADIC_H
#define GSX_PADIC_H

#include "bridge.h"

/* The matrix X with A X = B modulo p^k, read off rows of A that are independent modulo p. NULL if
 * its columns are dependent modulo p. */
GEN gsx_solve_padic(GEN A, GEN B, GEN p, long k);

#endif

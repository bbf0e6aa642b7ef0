/* Resultants of rational polynomials. */
#include "bridge.h"

/* Takes zero and constant polynomials too, and picks the modular algorithm over Q. */
OP(rational_resultant) { return resultant(ARG(0), ARG(1)); }

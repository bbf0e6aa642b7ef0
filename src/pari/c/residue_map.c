/* The residue map of a prime ideal. Elements are coordinates on the integral basis of the nf. */
#include "bridge.h"

/* [modpr, the polynomial of the residue field] */
OP(residue_map) {
  GEN T, p, P = ARG(1), modpr = nf_to_Fq_init(ARG(0), &P, &T, &p);
  return mkvec2(modpr, T ? T : pol_x(1));
}

/* Needs elements that are integral at the prime; at the others they may have poles. */
OP(residue_map_apply) {
  GEN elements = ARG(2), residues = cgetg(lg(elements), t_VEC);
  long i;
  for (i = 1; i < lg(elements); i++)
    gel(residues, i) = nf_to_Fq(ARG(0), gel(elements, i), gel(ARG(1), 1));
  return residues;
}

/* [e, g]: e is 1 modulo the prime and 0 modulo the others above p, and g lifts a non-zero
 * generator of the residue field. */
OP(residue_map_lifts) {
  GEN nf = ARG(0), modpr = gel(ARG(1), 1), P = modpr_get_pr(modpr);
  GEN others = idealdiv(nf, pr_get_p(P), idealpows(nf, P, pr_get_e(P)));
  return mkvec2(algtobasis(nf, entry(idealaddtoone(nf, P, others), 2)),
                algtobasis(nf, modpr_genFq(modpr)));
}

/* What the models of curves of genus one need: lattices in number fields, ideals of an algebra
 * modulo p, elimination modulo p, real roots, and points on quartics. */
#include "numbers.h"

/* A basis of the a for which a^n x is integral. NULL unless the valuations of x are multiples of n
 * away from the given rational primes. */
OP(root_lattice) {
  GEN nf = ARG(0), x = ARG(1), primes = ARG(2), I = idealhnf(nf, x), root;
  long i, j, n = LONG(3);
  for (i = 1; i < lg(primes); i++) {
    GEN above = idealprimedec(nf, gel(primes, i));
    for (j = 1; j < lg(above); j++)
      I = idealmulpowprime(nf, I, gel(above, j), stoi(-smodss(nfval(nf, x, gel(above, j)), n)));
  }
  return idealispower(nf, I, n, &root) ? idealhnf(nf, idealinv(nf, root)) : NULL;
}

/* For each element a, the real vector of the |w|^(1/n) a at all complex embeddings, times 2^bits. */
OP(weighted_embeddings) {
  GEN elements = ARG(2), rows = cgetg(lg(elements), t_VEC), nf, w;
  long i, j, r1 = nf_get_r1(ARG(0)), bits = LONG(4), precision = BITS(bits);
  nf = nfnewprec_shallow(ARG(0), BITS(2 * bits));
  w = checked(nfeltembed(nf, ARG(1), NULL, precision), t_VEC);
  for (j = 1; j < lg(w); j++) {
    GEN size = sqrtnr(gtofp(gabs(gel(w, j), precision), precision), LONG(3));
    gel(w, j) = j <= r1 ? size : mulrr(size, sqrtr(utor(2, precision)));
  }
  for (i = 1; i < lg(elements); i++) {
    GEN values = nfeltembed(nf, gel(elements, i), NULL, precision), row = cgetg(1, t_VEC);
    for (j = 1; j < lg(w); j++) {
      GEN z = gmul(gel(values, j), gel(w, j));
      row = vec_append(row, fixed_point(real_i(z), bits));
      if (j > r1) row = vec_append(row, fixed_point(imag_i(z), bits));
    }
    gel(rows, i) = row;
  }
  return rows;
}

static GEN columns_or_none(GEN M) { return typ(M) == t_MAT ? M : cgetg(1, t_MAT); }

/* For the left multiplications by a basis that starts with 1: a basis of the radical modulo p. */
OP(algebra_radical) { return columns_or_none(algradical(algtableinit(ARG(0), ARG(1)))); }

/* The same for a maximal two-sided ideal. */
OP(algebra_maximal_ideal) {
  GEN factors = entry(algsimpledec(algtableinit(ARG(0), ARG(1)), 1), 2);
  return FpM_ker(checked(entry(entry(factors, 1), 2), t_MAT), ARG(1));
}

/* Each column ends in the ARG(2) coefficients of a polynomial. Gives [the common roots modulo p of
 * the combinations whose other entries vanish], or NULL if all of those are zero. */
OP(eliminated_roots) {
  GEN p = ARG(1), M = FpM_red(ARG(0), p), f = pol_0(0), tails;
  long i, all = nbrows(M), head = all - LONG(2);
  tails = rowslice(M, head + 1, all);
  if (head) tails = FpM_mul(tails, FpM_ker(rowslice(M, 1, head), p), p);
  for (i = 1; i < lg(tails); i++) f = FpX_gcd(f, RgV_to_RgX(gel(tails, i), 0), p);
  return signe(f) ? mkvec(FpX_roots(f, p)) : NULL;
}

/* The real roots of a squarefree polynomial, in increasing order and times 2^bits. */
OP(real_roots) {
  GEN roots = realroots(ARG(0), NULL, BITS(2 * LONG(1)));
  long i;
  for (i = 1; i < lg(roots); i++) gel(roots, i) = fixed_point(entry(roots, i), LONG(1));
  return ZV_sort(roots);
}

/* The affine points of y^2 = f(x) with x of bounded height. */
OP(quartic_points) { return hyperellratpoints(ARG(0), ARG(1), 0); }

/* Ideals of a ring of integers, and its completions. ARG(0) is an nf. */
#include "numbers.h"

OP(vector_entry) { return entry(ARG(0), LONG(1) + 1); }

OP(integral_basis) { return nf_get_zk(ARG(0)); }

/* For each prime above p: [prime, e, f, an element of valuation 1 that is a unit at the others].
 * The seed fixes PARI's generators, by which it sorts primes of one degree. */
OP(primes_above) {
  GEN nf = ARG(0), p = ARG(1), primes;
  long i;
  setrand(gen_1);
  primes = checked(idealprimedec(nf, p), t_VEC);
  for (i = 1; i < lg(primes); i++) {
    GEN P = gel(primes, i), pi = algtobasis(nf, pr_get_gen(P));
    if (ZV_equal0(pi) || ZC_nfval(pi, P) != 1) pi = ZC_Z_add(pi, p);
    gel(primes, i) = mkvec4(P, stoi(pr_get_e(P)), stoi(pr_get_f(P)), pi);
  }
  return primes;
}

OP(prime_of_entry) { return gmael(ARG(0), LONG(1) + 1, 1); }

OP(ideal_basis) { return idealhnf(ARG(0), ARG(1)); }

OP(ideal_of_elements) {
  GEN nf = ARG(0), x = ARG(1), I = idealhnf(nf, gel(x, 1));
  long i;
  for (i = 2; i < lg(x); i++) I = idealadd(nf, I, gel(x, i));
  return I;
}

OP(ideal_product) { return idealhnf(ARG(0), idealfactorback(ARG(0), ARG(1), ARG(2), 0)); }

OP(ideal_valuation) { return stoi(idealval(ARG(0), ARG(1), ARG(2))); }

OP(integer_norm) { return absi(nfnorm(ARG(0), ARG(1))); }

/* The valuations of a product of powers of non-zero elements, at each of some primes. */
OP(product_valuations) {
  GEN nf = ARG(0), primes = ARG(1), x = ARG(2), e = ARG(3), v = zerovec(lg(primes) - 1);
  long i, j;
  for (i = 1; i < lg(primes); i++)
    for (j = 1; j < lg(x); j++)
      gel(v, i) = addii(gel(v, i), mulis(gel(e, j), nfval(nf, gel(x, j), gel(primes, i))));
  return v;
}

/* Rewrites the product of the (x_i, m_i)^e_i, for integral x_i, over pairwise coprime ideals
 * other than 1, with exponents other than 0. So it is empty exactly when the product is 1. */
OP(coprime_factors) {
  GEN nf = ARG(0), x = ARG(1), m = ARG(2), e = ARG(3);
  GEN done = cgetg(1, t_VEC), waiting = cgetg(lg(x), t_VEC);
  pari_sp top = avma;
  long i;
  for (i = 1; i < lg(x); i++)
    gel(waiting, i) = mkvec2(ZM_hnfmodid(zk_multable(nf, gel(x, i)), gel(m, i)), gel(e, i));
  while (lg(waiting) > 1) {
    GEN a = gel(waiting, lg(waiting) - 1), A = gel(a, 1), G = NULL, b;
    waiting = vecslice(waiting, 1, lg(waiting) - 2);
    if (equali1(gcoeff(A, 1, 1)) || !signe(gel(a, 2))) continue;
    for (i = 1; i < lg(done) && !G; i++) {
      GEN B = gmael(done, i, 1);
      if (equali1(gcdii(gcoeff(A, 1, 1), gcoeff(B, 1, 1)))) continue;
      G = idealadd(nf, A, B);
      if (equali1(gcoeff(G, 1, 1))) G = NULL;
    }
    if (!G) {
      done = vec_append(done, a);
      continue;
    }
    b = gel(done, i - 1);
    done = vecsplice(done, i - 1);
    waiting = shallowconcat(waiting, mkvec3(mkvec2(idealdiv(nf, A, G), gel(a, 2)),
                                            mkvec2(idealdiv(nf, gel(b, 1), G), gel(b, 2)),
                                            mkvec2(G, addii(gel(a, 2), gel(b, 2)))));
    if (gc_needed(top, 1)) gerepileall(top, 2, &done, &waiting);
  }
  return done;
}

/* [a, b], integral and prime to P, with a / b = x t^v(x) for PARI's fixed t of valuation -1. */
OP(unit_part) {
  GEN a, b;
  ZC_nfvalrem(ARG(2), ARG(1), &a);
  ZC_nfvalrem(scalarcol(ARG(3), nf_get_degree(ARG(0))), ARG(1), &b);
  return mkvec2(a, b);
}

/* [a primitive root modulo P, its residue, reduction map, T, p, factored order]; T is 0 for F_p. */
OP(residue_field) {
  GEN nf = ARG(0), P = ARG(1), T, p, reduction, g, order;
  setrand(gen_1);
  reduction = zk_to_Fq_init(nf, &P, &T, &p);
  if (T) g = gener_FpXQ(T, p, &order);
  else {
    g = pgener_Fp(p);
    order = mkvec2(subiu(p, 1), Z_factor(subiu(p, 1)));
  }
  return mkvecn(6, algtobasis(nf, Fq_to_nf(g, reduction)), g, reduction, T ? T : gen_0, p, order);
}

/* The same for the subgroup of order ARG(2), which is all that is factored. If that lies in F_p, its
 * generator does not depend on P. */
OP(residue_subgroup) {
  GEN nf = ARG(0), P = ARG(1), m = ARG(2), T, p, g, reduction = zk_to_Fq_init(nf, &P, &T, &p);
  GEN order = mkvec2(m, Z_factor(m)), cofactor;
  int rational = dvdii(subiu(p, 1), m);
  ulong a = 1;
  setrand(gen_1);
  cofactor = diviiexact(subiu(rational ? p : pr_norm(P), 1), m);
  do g = rational ? Fp_pow(utoipos(++a), cofactor, p) : FpXQ_pow(random_FpX(degpol(T), varn(T), p), cofactor, T, p);
  while (!equalii(rational ? Fp_order(g, order, p) : FpXQ_order(g, order, T, p), m));
  return mkvecn(6, algtobasis(nf, Fq_to_nf(g, reduction)), g, reduction, T ? T : gen_0, p, order);
}

/* ARG(0) is from residue_field, and ARG(1) is integral and prime to P. */
OP(residue_log) {
  GEN k = ARG(0), T = typ(gel(k, 4)) == t_POL ? gel(k, 4) : NULL;
  GEN x = zk_to_Fq(ARG(1), gel(k, 3));
  if (T && typ(gel(k, 2)) == t_INT) x = simplify_shallow(x), T = NULL;
  return checked(Fq_log(x, gel(k, 2), gel(k, 6), T, gel(k, 5)), t_INT);
}

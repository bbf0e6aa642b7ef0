/* Isogenies of prime degree, and what bounds their degrees. Over a number field, PARI's ellisomat
 * is no substitute: it can stall, divide by zero, or claim complex multiplication wrongly. */
#include "analytic.h"
#include "elliptic.h"

/* The kernel polynomials of the isogenies of prime degree from an integral equation over Q. */
OP(isogenies_over_the_rationals) {
  GEN E = rational_curve(ARG(0)), graph = ellisomat(E, 0, 0), kernels = cgetg(1, t_VEC);
  GEN curves = checked(entry(graph, 1), t_VEC), degrees = checked(entry(graph, 2), t_MAT);
  long i;
  for (i = 1; i < lg(curves); i++)
    if (BPSW_psp(checked(entry(entry(degrees, i), 1), t_INT)))
      kernels = vec_append(kernels, entry(entry(entry(curves, i), 2), 3));
  return leave_curve(E, kernels);
}

/* For an integral curve, and a prime of good reduction that divides neither 2 nor 3. */
OP(trace_of_frobenius) {
  GEN nf = ARG(0), P = ARG(2), T, p, modpr = nf_to_Fq_init(nf, &P, &T, &p), count;
  GEN a4 = nf_to_Fq(nf, gmulsg(-27, gel(ARG(1), 1)), modpr), a6 = nf_to_Fq(nf, gmulsg(-54, gel(ARG(1), 2)), modpr);
  count = T ? FpXQ_ellcard(Fq_to_FpXQ(a4, T, p), Fq_to_FpXQ(a6, T, p), T, p) : Fp_ellcard(a4, a6, p);
  return subii(addiu(pr_norm(ARG(2)), 1), count);
}

/* Hilbert's class polynomial of a negative discriminant, or nothing if its degree is past a bound. */
OP(class_polynomial) { return cmpii(classno(ARG(0)), ARG(1)) > 0 ? NULL : polclass(ARG(0), 0, 0); }

/* A basis [w1, w2] of the periods, with w1/w2 in the upper half plane (Cremona and Thongjunthug). */
static GEN periods(cubic_roots c, long prec) {
  GEN w2 = gdiv(mppi(prec), agm(c.a, c.b, prec));
  GEN w1 = mulcxI(gdiv(mppi(prec), agm(c.a, root_near(c.gap, c.a, prec), prec)));
  return mkvec2(gsigne(imag_i(gdiv(w1, w2))) > 0 ? w1 : gneg(w1), w2);
}

/* For the subgroup C that w2/p generates: [12 times the sum of X over C, c4 and c6 of the quotient].
 * These are modular forms on Gamma0(p) with integral q-expansions. */
static GEN quotient(GEN w, long p, long prec) {
  GEN larger = mkvec2(gel(w, 1), gdivgs(gel(w, 2), p));
  return mkcol3(gsub(gmulsg(p, elleisnum(w, 2, 0, prec)), elleisnum(larger, 2, 0, prec)),
                elleisnum(larger, 4, 0, prec), gneg(elleisnum(larger, 6, 0, prec)));
}

/* Subgroup number k, from 1 to p + 1, as the basis that `quotient` takes. */
static GEN adapted_basis(GEN w, long k, long p) {
  return k > p ? w : mkvec2(gneg(gel(w, 2)), gadd(gel(w, 1), gmulsg(k - (p + 1) / 2, gel(w, 2))));
}

/* The label of that subgroup: the sum s, or with a weight m > 0, s + m c4 + m^2 c6. */
static GEN label(GEN w, long p, long m, long prec) {
  pari_sp top = avma;
  if (m) return gerepileupto(top, poleval(quotient(w, p, prec), stoi(m)));
  return gerepileupto(top, gsub(gmulsg(p, elleisnum(w, 2, 0, prec)),
                                elleisnum(mkvec2(gel(w, 1), gdivgs(gel(w, 2), p)), 2, 0, prec)));
}

/* The algebraic integers whose conjugates are the columns, or NULL unless they clearly are such. */
static GEN recognised(GEN nf, GEN columns) {
  long r1 = nf_get_r1(nf), r2 = nf_get_r2(nf), error;
  GEN x = RgM_solve(split_realimag(nf_get_M(nf), r1, r2), split_realimag(columns, r1, r2));
  if (!x) return NULL;
  x = grndtoi(x, &error);
  return error < -32 ? x : NULL;
}

/* The periods and the labels at each place. Returns a bound for the bits of their symmetric functions. */
static long label_all(GEN *nf, GEN curve, long p, long m, long bits, GEN *lattices, GEN *labels) {
  cubic_roots *roots = roots_everywhere(nf, curve, bits);
  long v, k, most = 0, l = lg(nf_get_roots(*nf));
  *lattices = cgetg(l, t_VEC), *labels = cgetg(l, t_VEC);
  for (v = 1; v < l; v++) {
    GEN w = gel(*lattices, v) = periods(roots[v], BITS(bits));
    long size = 0;
    gel(*labels, v) = cgetg(p + 2, t_VEC);
    for (k = 1; k <= p + 1; k++) {
      gmael(*labels, v, k) = label(adapted_basis(w, k, p), p, m, BITS(bits));
      size += 2 + maxss(0, gexpo(gmael(*labels, v, k)));
    }
    most = maxss(most, maxss(size, 3 * maxss(0, gexpo(roots[v].e1)) + 6 * expu(p) + 32));
  }
  return most;
}

/* The answer of `rational_quotients`; or NULL for want of precision, or 0 if labels coincide. */
static GEN quotients_at_precision(GEN nf, GEN curve, long p, long m, long bits) {
  GEN lattices, labels, values, U, roots, found;
  long i, v, k, l = lg(nf_get_roots(nf));
  nf = nfnewprec_shallow(nf, BITS(bits + 128));
  label_all(&nf, curve, p, m, bits, &lattices, &labels);
  values = cgetg(l, t_MAT);
  for (v = 1; v < l; v++) gel(values, v) = RgX_to_RgC(roots_to_pol(gel(labels, v), 0), p + 2);
  if (!(U = recognised(nf, shallowtrans(values)))) return NULL;
  for (k = 1; k < lg(U); k++) gel(U, k) = nf_to_scalar_or_alg(nf, gel(U, k));
  U = RgV_to_RgX(U, 0);
  roots = nfroots(nf, U);
  found = cgetg(lg(roots), t_VEC);
  for (i = 1; i < lg(roots); i++) {
    GEN root = gmodulo(liftpol_shallow(gel(roots, i)), nf_get_pol(nf)), z;
    if (gequal0(poleval(RgX_deriv(U), root))) return gen_0;
    z = conjugates(&nf, root, bits);
    for (v = 1; v < l; v++) {
      GEN distances = cgetg(p + 2, t_VEC);
      for (k = 1; k <= p + 1; k++) gel(distances, k) = gnorm(gsub(gmael(labels, v, k), gel(z, v)));
      gel(values, v) = quotient(adapted_basis(gel(lattices, v), vecindexmin(distances), p), p, BITS(bits));
    }
    if (!(gel(found, i) = recognised(nf, shallowtrans(values)))) return NULL;
  }
  return found;
}

/* For an integral curve and a prime p: the `quotient` by each rational subgroup of order p.
 *
 * The labels of the p + 1 subgroups are the roots of a polynomial over the integers of the field,
 * which is read off its conjugates. A rational subgroup has a rational label, and the converse holds
 * for a simple root. Since c4 and c6 determine the subgroup, all but a few weights make the roots simple. */
OP(rational_quotients) {
  GEN nf = ARG(0), lattices, labels;
  long p = LONG(2), m, attempt;
  for (m = 0;; m++) {
    long bits = 128 + gexpo(nf_get_M(nf)) + label_all(&nf, ARG(1), p, m, 128, &lattices, &labels);
    pari_sp top = avma;
    GEN found;
    for (attempt = 0; !(found = quotients_at_precision(nf, ARG(1), p, m, bits << attempt)); attempt++) {
      if (attempt == 3) pari_err_PREC("the quotients of a curve");
      set_avma(top);
    }
    if (typ(found) == t_VEC) return found;
  }
}

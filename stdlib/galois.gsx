# Galois representations

fn prime_congruent_to(a, m) {
  while not is_prime(a) { a += m }
  a
}

# Generators of the units modulo p^e.
fn unit_generators(p, e) {
  if p == 2 { return [a for a in [-1, 5] if a % 2^e != 1] }
  a = 2
  while a % p == 0 or multiplicative_order(a, p^e) != (p - 1)*p^(e - 1) { a += 1 }
  [a]
}

# The logarithm of a to the base g, which has order r^k modulo n, digit by digit (Pohlig and Hellman).
fn primary_log(a, g, r, k, n) {
  e = 0
  for i in 1..k {
    while powmod(a*powmod(g, -e, n), r^(k - i), n) != 1 { e += r^(i - 1) }
  }
  e
}

# The primes, from the least up, that are units modulo m and no product of earlier ones.
# Where a Sylow subgroup of the units is cyclic, orders measure a span. Elsewhere logarithms do.
fn generating_primes(m) {
  # The cyclic factors: a modulus, a generator and its order.
  cycles = [[p^e, g, multiplicative_order(g, p^e)] for [p, e] in prime_powers(m) for g in unit_generators(p, e)]
  parts = [[n, g, o, r, k] for [n, g, o] in cycles if o > 1 for [r, k] in prime_powers(o)
    if len([c for c in cycles if c[3] % r == 0]) > 1]
  orders = [r^k for [n, g, o, r, k] in parts]
  # Modulo a power of 2, a unit is its sign modulo 4 times a power of 5.
  along = (q, n, g) -> if n % 2 == 1 { q } else if g == 5 { q*kronecker(-4, q) } else { kronecker(-4, q) }
  logs = q -> [primary_log(powmod(along(q, n, g), o/r^k, n), powmod(g, o/r^k, n), r, k, n) for [n, g, o, r, k] in parts]
  [shared, whole] = [prod(orders), euler_phi(m)]
  [gens, rows, cyclic, size, q] = [[], [], 1, 1, 1]
  while size < whole {
    q = next_prime(q)
    if m % q != 0 {
      rows = append(rows, logs(q))
      cyclic = lcm(cyclic, multiplicative_order(powmod(q, shared, m), m))
      span = if shared == 1 { cyclic } else { cyclic*shared/order(AbelianGroup(orders, rows)) }
      if span > size { [gens, size] = [append(gens, q), span] }
    }
  }
  gens
}

## dirichlet_character(G: GroupScheme)
## The determinant of a commutative G of prime exponent l with base in Q, as a Dirichlet character:
## a record of its `conductor`, and its `values` [a, chi(a)] modulo l on generators of the units.
## gsx> dirichlet_character(mu(5, Z))
## {conductor: 5, values: [[2, 2]]}
fn dirichlet_character(G) {
  if rank(base(G)) != 1 { error("a Dirichlet character needs a base in Q") }
  l = exponent(G)
  m = l*artin_conductor(G)
  chi = a -> det(frobenius(G, prime_congruent_to(a, m))) % l
  f = 1
  for [p, e] in prime_powers(m) {
    at_p = a -> crt([a, 1], [p^e, m/p^e])
    if any([chi(at_p(a)) != 1 for a in unit_generators(p, e)]) {
      # For k >= 1, or k >= 2 if p = 2, the units that are 1 modulo p^k are the powers of 1 + p^k.
      k = if p == 2 { 2 } else { 1 }
      while k < e and chi(at_p(1 + p^k)) != 1 { k += 1 }
      f *= p^k
    }
  }
  gens = if f == 1 { [] } else { generating_primes(m) }
  {conductor: f, values: unique([[q % f, chi(q)] for q in gens if q % f != 1])}
}

## dihedral_module(R: Ring, f: Polynomial, p: Integer)
## The plane representation of a dihedral Galois field Q[x]/(f) of degree at least 6, over the
## least field of characteristic p that has one, as an étale group scheme over R.
## gsx> G = dihedral_module(Z[1/23], x^6 - 3*x^5 + 5*x^4 - 5*x^3 + 5*x^2 - 3*x + 1, 2); fields(G)
## [x, x^3 - x^2 + 1]
fn dihedral_module(R, f, p) {
  if not is_prime(p) { error(p, " is not a prime") }
  [all_of, n] = [automorphisms(f), degree(f)/2]
  powers = s -> fold((L, k) -> append(L, last(L)(s) % f), [s], 2..floor(n))
  rotations = [s for s in all_of if len(unique(powers(s))) == n and last(powers(s)) == x]
  others = if len(rotations) == 0 { [] } else { [s for s in all_of if not (s in powers(rotations[1]))] }
  if n < 3 or len(others) != n or any([s(s) % f != x for s in others]) {
    error("the field is not Galois with a dihedral group of order at least 6")
  }
  if n % p == 0 and n != p and (p == 2 or n != 2*p) {
    error("in characteristic ", p, " no plane matrix has order ", n)
  }
  # The rotation has determinant 1, and its trace is a root of a polynomial of degree k.
  reduce = M -> [[a % p for a in row] for row in M]
  k = min([k for k in 1..n if n % p == 0 or (p^k - 1) % n == 0 or (p^k + 1) % n == 0])
  if p^(2*k) > 512 { error("the group scheme would have order ", p^(2*k), ", past the limit of 512") }
  [one, zero] = [identity_matrix(k), 0*identity_matrix(k)]
  blocks = (A, B, C, D) -> concat([concat(a, b) for [a, b] in zip(A, B)], [concat(c, d) for [c, d] in zip(C, D)])
  for row in cartesian(repeat(0..p - 1, k)) {
    M = blocks(zero, one, -1*one, append([one[i + 1] for i in 1..k - 1], row))
    value = sum([c*M^(i - 1) for [i, c] in enumerate(coefficients(cyclotomic(n)))])
    is_least = all([reduce(M^d) != M^0 for d in divisors(n) if d < n])
    if reduce(value) == 0*M and is_least {
      return GaloisModule(R, f, repeat(p, 2*k), [[rotations[1], M], [others[1], blocks(zero, one, one, zero)]])
    }
  }
}

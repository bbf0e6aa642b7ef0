# Elementary number theory

## sign(a: Rational | Real)
## The sign of a rational number: -1, 0 or 1.
## gsx> sign(-3/4)
## -1
fn sign(a) = if a < 0 { -1 } else if a > 0 { 1 } else { 0 }

## ceil(a: Rational | Real)
## The least integer that is at least a.
## gsx> ceil(7/2)
## 4
fn ceil(a) = -floor(-a)

## round(a: Rational | Real)
## The integer nearest to a. A half goes up.
## gsx> round(7/2)
## 4
fn round(a) = floor(a + 1/2)

# The prime powers in the absolute value of a non-zero integer.
fn prime_powers(n) = factor(abs(n))

## prime_divisors(n: Integer)
## The primes that divide a non-zero integer.
## gsx> prime_divisors(360)
## [2, 3, 5]
fn prime_divisors(n) = [p for [p, e] in prime_powers(n)]

## divisors(n: Integer)
## The positive divisors of a non-zero integer, in increasing order.
## gsx> divisors(12)
## [1, 2, 3, 4, 6, 12]
fn divisors(n) = sort(map(prod, cartesian([[p^k for k in 0..e] for [p, e] in prime_powers(n)])))

## next_prime(n: Rational | Real)
## The least prime greater than n.
## gsx> next_prime(13)
## 17
fn next_prime(n) {
  p = max(floor(n) + 1, 2)
  while not is_prime(p) { p += 1 }
  p
}

## euler_phi(n: Integer)
## Euler's function: the number of units modulo n.
## gsx> euler_phi(12)
## 4
fn euler_phi(n) = prod([(p - 1)*p^(e - 1) for [p, e] in prime_powers(n)])

## moebius(n: Integer)
## The Moebius function: (-1)^k if n is a product of k distinct primes, and else 0.
## gsx> map(moebius, 1..6)
## [1, -1, -1, 0, -1, 1]
fn moebius(n) = prod([if e == 1 { -1 } else { 0 } for [p, e] in prime_powers(n)])

## is_squarefree(a: Polynomial | Ideal)
## Whether an integer, or a rational polynomial in one variable, has no repeated factor.
## gsx> [is_squarefree(30), is_squarefree(x^3 - x^2)]
## [true, false]
fn is_squarefree(a) = a != 0 and all([e == 1 for [p, e] in factor(a)])

## squarefree_part(a: Rational)
## The squarefree integer that differs from a non-zero rational number by a square.
## gsx> squarefree_part(-75/2)
## -6
fn squarefree_part(a) = prod([p for [p, e] in factor(numerator(a)*denominator(a)) if e % 2 == 1])

## crt(residues: List, moduli: [Integer])
## ~crt(residues: Empty, moduli: Empty)
## The least non-negative integer with the given residues modulo coprime moduli.
## gsx> crt([2, 3], [3, 5])
## 8
fn crt(residues, moduli) {
  n = prod(moduli)
  if lcm(moduli) != abs(n) { error("the moduli must be coprime") }
  sum([a*(n/m)*powmod(n/m, -1, m) for [a, m] in zip(residues, moduli)]) % n
}

## multiplicative_order(a: Integer, n: Integer)
## The order of a in the group of units modulo n.
## gsx> multiplicative_order(2, 7)
## 3
fn multiplicative_order(a, n) {
  if gcd(a, n) != 1 { error(a, " is not a unit modulo ", n) }
  k = euler_phi(n)
  for p in prime_divisors(k) {
    while k % p == 0 and powmod(a, k/p, n) == 1 { k /= p }
  }
  k
}

## cyclotomic(n: Integer)
## The n-th cyclotomic polynomial, in x.
## gsx> cyclotomic(12)
## x^4 - x^2 + 1
fn cyclotomic(n) {
  if n < 1 { error("n must be positive") }
  x^euler_phi(n);  # Fails at once if the degree is past the limit.
  f = x - 1
  for p in prime_divisors(n) { f = f(x^p)/f }
  f(x^(n/prod(prime_divisors(n))))
}

## leading_coefficient(f: Polynomial)
## The coefficient of the highest power in a non-zero polynomial in one variable.
## gsx> leading_coefficient(3*x^2 - 1)
## 3
fn leading_coefficient(f) {
  if f == 0 { error("0 has no leading coefficient") }
  last(coefficients(f))
}

## polynomial(coefficients: List)
## ~polynomial(coefficients: Empty)
## The polynomial in x with the given coefficients, from the constant term up.
## gsx> polynomial([5, -2, 0, 1])
## x^3 - 2*x + 5
fn polynomial(coefficients) = sum([c*x^(i - 1) for [i, c] in enumerate(coefficients) if type(c) != "integer" or c != 0])

## is_irreducible(f: Polynomial)
## Whether a polynomial in one variable is irreducible over the field of its coefficients.
## gsx> is_irreducible(x^4 + 4)
## false
fn is_irreducible(f) = degree(f) > 0 and [e for [g, e] in factor(f) if degree(g) > 0] == [1]

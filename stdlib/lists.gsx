# Lists

## last(L: List | String)
## The last entry of a list.
## gsx> last([2, 3, 5])
## 5
fn last(L) {
  if len(L) == 0 { error("this list is empty") }
  L[len(L)]
}

## reverse(L: List | String)
## The entries of a list, from the last to the first.
## gsx> reverse([2, 3, 5])
## [5, 3, 2]
fn reverse(L) = [L[len(L) + 1 - i] for i in 1..len(L)]

## map(f: Function, L: List)
## ~map(f: Any, L: Empty)
## The list of the values of f at the entries.
## gsx> map(a -> a^2, [1, 2, 3])
## [1, 4, 9]
fn map(f, L) = [f(a) for a in L]

## filter(f: Function, L: List)
## ~filter(f: Any, L: Empty)
## The entries at which f is true.
## gsx> filter(is_prime, 1..10)
## [2, 3, 5, 7]
fn filter(f, L) = [a for a in L if f(a)]

## fold(f: Function, start: Any, L: List)
## ~fold(f: Any, start: Any, L: Empty)
## The value f(...f(f(start, L[1]), L[2])..., last(L)).
## gsx> fold((n, digit) -> 10*n + digit, 0, [3, 8, 9])
## 389
fn fold(f, start, L) {
  for a in L { start = f(start, a) }
  start
}

## all(L: List)
## Whether every entry is true.
## gsx> all([is_prime(n^2 + n + 41) for n in 0..39])
## true
fn all(L) {
  for a in L { if not a { return false } }
  true
}

## any(L: List)
## Whether some entry is true.
## gsx> any([n^2 % 7 == 3 for n in 0..6])
## false
fn any(L) {
  for a in L { if a { return true } }
  false
}

## zip(L: List | String, M: List | String)
## The pairs of corresponding entries of two lists of the same length.
## gsx> zip([2, 3], ["even", "odd"])
## [[2, "even"], [3, "odd"]]
fn zip(L, M) {
  if len(L) != len(M) { error("the lengths ", len(L), " and ", len(M), " do not match") }
  [[L[i], M[i]] for i in 1..len(L)]
}

## enumerate(L: List | String)
## The pairs [i, L[i]].
## gsx> enumerate([5, 7])
## [[1, 5], [2, 7]]
fn enumerate(L) = zip(1..len(L), L)

## range(a: Rational, b: Rational, step: Rational = 1)
## ~range(a: Polynomial | Real, b: Polynomial | Real, step: Polynomial | Real = 1)
## The numbers a, a + step, ... as far as b, which is included if it is reached.
## gsx> range(10, 1, step = -3)
## [10, 7, 4, 1]
fn range(a, b, step = 1) = [a + k*step for k in 0..floor((b - a)/step)]

## repeat(a: Any, n: Integer)
## The list that has n entries, all equal to a.
## gsx> repeat(0, 3)
## [0, 0, 0]
fn repeat(a, n) = [a for k in 1..n]

# Fails at once, and not after long work, if a list cannot have n entries.
fn check_length(n) { repeat(0, n); }

## cartesian(lists: [List])
## Every list that takes one entry from each of the lists, in lexicographic order.
## gsx> cartesian([[1, 2], [3, 4]])
## [[1, 3], [1, 4], [2, 3], [2, 4]]
fn cartesian(lists) {
  if 0 in map(len, lists) { return [] }
  check_length(prod(map(len, lists)))
  fold((tuples, L) -> [append(t, a) for t in tuples for a in L], [[]], lists)
}

## subsets(L: List)
## Every sublist of a list.
## gsx> subsets([2, 3])
## [[], [2], [3], [2, 3]]
fn subsets(L) {
  check_length(2^len(L))
  fold((found, a) -> concat(found, [append(S, a) for S in found]), [[]], L)
}

## dot(v: List, w: List)
## ~dot(v: Empty, w: Empty)
## The scalar product of two vectors.
## gsx> dot([1, 2], [x, y])
## x + 2*y
fn dot(v, w) = sum([a*b for [a, b] in zip(v, w)])

## identity_matrix(n: Integer)
## The identity matrix with n rows.
## gsx> identity_matrix(2)
## [[1, 0], [0, 1]]
fn identity_matrix(n) {
  check_length(n^2)
  [[if i == j { 1 } else { 0 } for j in 1..n] for i in 1..n]
}

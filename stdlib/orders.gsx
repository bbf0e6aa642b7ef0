# Families of orders

## quadratic_order(D: Integer)
## The quadratic order of discriminant D, where D is not 0, and is 0 or 1 modulo 4.
## gsx> Pic(quadratic_order(-100))
## Z/2
fn quadratic_order(D) {
  if D == 0 or D % 4 > 1 { error(D, " is not a discriminant: that is 0 or 1 modulo 4, and not 0") }
  if D % 4 == 0 { Order(x^2 - D/4) } else { Order(x^2 - x - (D - 1)/4) }
}

## quadratic_integers(d: Rational)
## The ring of integers of the field of the square root of d.
## gsx> quadratic_integers(-92)
## Z[x]/(x^2 - x + 6)
fn quadratic_integers(d) {
  core = squarefree_part(d)
  if core == 1 { error(d, " is a square, so it gives no quadratic field") }
  quadratic_order(if core % 4 == 1 { core } else { 4*core })
}

## cyclotomic_order(n: Integer)
## The ring that a primitive n-th root of unity generates.
## gsx> Units(cyclotomic_order(5))
## Z/10 x Z
fn cyclotomic_order(n) = Order(cyclotomic(n))

## group_ring(orders: Integer | [Integer])
## The group ring over Z of a cyclic group, or of a product of cyclic groups of the listed orders.
## gsx> Pic(group_ring([3, 3]))
## Z/3
fn group_ring(orders) {
  if type(orders) == "integer" { orders = [orders] }
  fold((R, n) -> tensor(R, Order(x^n - 1)), Z, orders)
}

## class_number(R: Ring)
## The order of the Picard group of a ring.
## gsx> [class_number(quadratic_order(D)) for D in [-3, -23, -47]]
## [1, 3, 5]
fn class_number(R) = order(Pic(R))

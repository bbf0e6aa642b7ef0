# The three steps of a comparison. Each runs in its own process, and source text passes between them.

fn listed(v) = if type(v) == "list" { v } else { [v] }

# With the route.
fn described(A) = if type(A) == "abelian group" { [invariants(A), gens(A)] } else { [str(A), []] }

# With the direct method: its own element in the class of each of the route's generators.
fn through(values, descriptions) = [
  (
    own = if type(A) == "abelian group" { invariants(A) } else { str(A) };
    assert(own == shape, str("the route gives ", shape, ", and the direct method ", own));
    [exp(A, log(A, g)) for g in generators]
  )
  for [A, [shape, generators]] in zip(values, descriptions)
]

# With the route again. The elements come from text, so they know nothing of their classes.
fn check_classes(values, returned) {
  for [A, elements] in zip(values, returned) {
    for [i, g] in enumerate(elements) {
      if type(g) in ["torsor", "extension"] {
        assert(not is_trivial(g) and is_trivial(g^invariants(A)[i]), "a class has the wrong order")
      }
      assert(log(A, g) == identity_matrix(len(elements))[i], "a generator has changed its class")
    }
  }
}

# `write_csv` wrote curves.csv.

rows = read_curves("curves.csv")
assert([row.label for row in rows] == ["37a1", "#2", "=1+1", "é; μ", "a;=1", "[0, 0, 0, -25, 0]"])
assert([row.curve for row in rows] == [EllipticCurve(a) for a in [
  [0, 0, 1, -1, 0], [-1/4, 0], [0, -10^30 - 1], [1, 1, 0, -1154, -15345], [0, 1], [-25, 0],
]])

print("checked")

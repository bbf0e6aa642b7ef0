# Tables

# The rows as equally long lists, after the header. Records bring their own header.
fn cells(rows, header) {
  if len(rows) > 0 and type(rows[1]) == "record" {
    if header == [] { header = keys(rows[1]) }
    rows = [[row[key] for key in header] for row in rows]
  }
  if header != [] { rows = concat([header], rows) }
  if len(unique(map(len, rows))) > 1 { error("the rows and the header must be equally long") }
  [header != [], rows]
}

fn rule(character, width) = join(repeat(character, width), "")

## table(rows: List, header: List = [])
## Prints rows, which are lists or records, in aligned columns under an optional header.
## gsx> table([[p, H1(Z[1/p], constant(3))] for p in [5, 7]], ["p", "cubic covers"])
## p  cubic covers
## -  -------------
## 5  trivial group
## 7  Z/3
fn table(rows, header = []) {
  [has_header, rows] = cells(rows, header)
  rows = [map(str, row) for row in rows]
  widths = [max(map(len, column)) for column in transpose(rows)]
  for [i, row] in enumerate(rows) {
    padding = [rule(" ", if j < len(row) { widths[j] - len(row[j]) } else { 0 }) for j in 1..len(row)]
    print(join([text + space for [text, space] in zip(row, padding)], "  "))
    if i == 1 and has_header { print(join([rule("-", width) for width in widths], "  ")) }
  }
}

## latex_table(rows: List, header: List = [])
## The same rows as the text of a LaTeX table.
## gsx> print(latex_table([{p: 7, group: H1(Z[1/7], constant(3))}]))
## \begin{tabular}{ll}
## $\text{p}$ & $\text{group}$ \\
## \hline
## $7$ & $\mathbb{Z}/3\mathbb{Z}$ \\
## \end{tabular}
fn latex_table(rows, header = []) {
  [has_header, rows] = cells(rows, header)
  lines = ["\\begin{tabular}{" + rule("l", if rows == [] { 1 } else { len(rows[1]) }) + "}"]
  for [i, row] in enumerate(rows) {
    lines = append(lines, join(["$" + latex(cell) + "$" for cell in row], " & ") + " \\\\")
    if i == 1 and has_header { lines = append(lines, "\\hline") }
  }
  join(append(lines, "\\end{tabular}"), "\n")
}

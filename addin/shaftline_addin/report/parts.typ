// Sets the parts of parts.py. Their text is only ever shown, never evaluated.

#import "maths.typ": set-whole, smallest
#import "words.typ": ink, quiet, rule, with-indexes, with-unit
#import "working.typ": equation-part, givens-part

#let colours = (
  OK: rgb("#1B6B34"),
  PASS: rgb("#1B6B34"),
  CHECK: rgb("#9A5200"),
  FAIL: rgb("#A61B29"),
  RESULT: ink,
)
#let assumed-mark = text(fill: colours.CHECK, style: "italic")[assumed]

#let cell(value) = if type(value) == str {
  value
} else if value.kind == "indexed" {
  with-indexes(value.text)
} else if value.kind == "grade" {
  text(weight: "bold", fill: colours.at(value.text, default: black), value.text)
} else if value.kind == "assumed" {
  [#value.text #assumed-mark]
} else if value.kind == "symbol" {
  set-whole(value) + if value.unit != "" { [ (#value.unit)] }
}

#let table-part(part) = {
  let count = part.widths.len()
  let row(cells) = if type(cells.first()) != str and cells.first().kind == "subheading" {
    let heading = table.cell(colspan: count, align: left, strong(cells.first().text))
    (table.header(level: 2, heading),)
  } else {
    cells.map(value => table.cell(breakable: false, cell(value)))
  }
  let header = part.headers.map(value => table.cell(
    fill: rgb("#EEF1F5"),
    breakable: false,
    strong(cell(value)),
  ))
  set text(size: smallest)
  set par(leading: 0.4em)
  block(breakable: part.rows.len() > 4, table(
    columns: part.widths.map(width => width * 1pt),
    align: part.alignments.map(side => top + if side == "right" { right } else { left }),
    stroke: (x, y) => (bottom: rule),
    inset: (x: 3.5pt, y: 2.5pt),
    ..if header.len() > 0 { (table.header(..header),) },
    ..part.rows.map(row).flatten(),
  ))
}

// The inputs have their headings at the side. tables.py leaves this much room for one.
#let beside-heading(words, body) = block(above: 7pt, grid(
  columns: (88pt, 1fr),
  grid.cell(inset: (top: 2.5pt, right: 6pt), {
    set par(leading: 0.35em)
    text(9.5pt, ink, weight: "bold", words)
  }),
  body,
))

#let inputs-part(part) = {
  let entry(row) = {
    let label = row.label + if row.symbol != "" { [ ] + quiet(with-indexes(row.symbol)) }
    let value = with-unit(row.value, row.unit) + if row.is_assumed { [ ] + assumed-mark }
    grid.cell(stroke: (bottom: rule), breakable: false, [#label #h(1fr) #box(value)])
  }
  let half = calc.div-euclid(part.rows.len() + 1, 2)
  let pairs = range(half).map(at => (
    entry(part.rows.at(at)),
    if at + half < part.rows.len() { entry(part.rows.at(at + half)) },
  ))
  set text(size: smallest)
  set par(leading: 0.4em)
  let both = grid(columns: (1fr, 1fr), column-gutter: 12pt, inset: (y: 2.5pt), ..pairs.flatten())
  beside-heading(part.heading, pad(left: 3.5pt, both))
}

#let set-part(part) = if part.kind == "heading" {
  heading(level: part.level, part.text)
} else if part.kind == "paragraph" {
  let body = if part.lead == "" { part.text } else [#strong(part.lead) #with-indexes(part.text)]
  block(sticky: part.stays_with_next, body)
} else if part.kind == "note" {
  block(sticky: true, spacing: 4.5pt, quiet(with-indexes(part.text)))
} else if part.kind == "bullets" {
  list(..part.texts)
} else if part.kind == "picture" {
  block(image(bytes(part.svg), format: "svg"))
} else if part.kind == "table" {
  if "heading" in part { beside-heading(part.heading, table-part(part)) } else { table-part(part) }
} else if part.kind == "inputs" {
  inputs-part(part)
} else if part.kind == "givens" {
  givens-part(part)
} else if part.kind == "equation" {
  equation-part(part)
}

#let set-parts(parts) = parts.map(set-part).join()

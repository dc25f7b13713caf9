// Sets the parts of parts.py. Their text is only ever shown, never evaluated.

#import "maths.typ": maths, set-breakable, set-whole, smallest, usual

#let ink = rgb("#1F3A5F")
#let grey = rgb("#555C66")
#let rule = 0.4pt + rgb("#C9CED6")
#let colours = (
  OK: rgb("#1B6B34"),
  PASS: rgb("#1B6B34"),
  CHECK: rgb("#9A5200"),
  FAIL: rgb("#A61B29"),
  RESULT: ink,
)
#let quiet(body) = text(size: smallest, fill: grey, body)
#let assumed-mark = text(fill: colours.CHECK, style: "italic")[assumed]

// The sheets write a subscript after an underscore, as in K_A.
#let with-indexes(words) = {
  show regex("\\b[A-Za-zα-ωΔΛΣ]_[\\w]+"): found => {
    let (base, ..index) = found.text.split("_")
    emph(base) + box(baseline: 2pt, text(size: smallest, index.join(",")))
  }
  words
}

#let with-unit(value, unit) = if unit == "" { value } else {
  value + if unit not in ("°", "′") { sym.space.nobreak } + unit
}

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
  block(breakable: part.rows.len() > 6, table(
    columns: part.widths.map(width => width * 1pt),
    align: part.alignments.map(side => top + if side == "right" { right } else { left }),
    stroke: (x, y) => (bottom: rule),
    inset: (x: 3.5pt, y: 2.8pt),
    ..if header.len() > 0 { (table.header(..header),) },
    ..part.rows.map(row).flatten(),
  ))
}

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
  heading(level: 2, part.heading)
  set text(size: smallest)
  set par(leading: 0.4em)
  grid(columns: (1fr, 1fr), column-gutter: 14pt, inset: (y: 2.8pt), ..pairs.flatten())
}

#let name-width = 128pt

#let givens-part(part) = {
  let cells(row) = (
    with-indexes(row.name),
    [#set-whole(row.symbol) = #with-unit(set-whole(row.value), row.unit)],
    quiet(with-indexes(row.origin)),
  )
  set text(size: smallest)
  set par(leading: 0.4em)
  block(spacing: 3pt, grid(
    columns: (name-width, 150pt, 1fr),
    column-gutter: 8pt,
    inset: (y: 2.6pt),
    ..part.rows.map(cells).flatten().map(grid.cell.with(breakable: false)),
  ))
}

#let equation-part(part) = {
  let result = box(strong(with-unit(set-whole(part.result), part.unit)))
  let steps = (part.formula, part.numbers).filter(step => step != none)
  let line(width) = {
    set par(leading: 0.7em, hanging-indent: 14pt)
    set text(top-edge: "bounds", bottom-edge: "bounds")
    let room = width - 30pt
    let equals = [ ] + box(text(size: usual, $=$)) + sym.space.nobreak
    par({
      set-whole(part.symbol)
      steps.map(step => equals + set-breakable(step, room)).join()
      equals + result
    })
  }
  set par(leading: 0.4em)
  block(breakable: false, spacing: 0pt, stroke: (top: rule), inset: (y: 3.5pt), grid(
    columns: (name-width, 1fr),
    column-gutter: 8pt,
    align: horizon,
    text(size: smallest, with-indexes(part.name)) + linebreak() + quiet(part.clause),
    {
      layout(size => line(size.width))
      if part.note != "" { block(above: 4pt, quiet(with-indexes(part.note))) }
    },
  ))
}

#let set-part(part) = if part.kind == "heading" {
  heading(level: part.level, part.text)
} else if part.kind == "paragraph" {
  par(if part.lead != "" { strong(part.lead) + [ ] } + part.text)
} else if part.kind == "note" {
  block(sticky: true, spacing: 5pt, quiet(part.text))
} else if part.kind == "bullets" {
  list(..part.texts)
} else if part.kind == "picture" {
  block(image(bytes(part.svg), format: "svg"))
} else if part.kind == "table" {
  table-part(part)
} else if part.kind == "inputs" {
  inputs-part(part)
} else if part.kind == "givens" {
  givens-part(part)
} else if part.kind == "equation" {
  equation-part(part)
}

#let set-parts(parts) = parts.map(set-part).join()

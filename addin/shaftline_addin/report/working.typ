// Sets the givens and the equations of working.py.

#import "maths.typ": set-breakable, set-whole, smallest, usual
#import "words.typ": quiet, rule, with-indexes, with-unit

#let (name-width, figure-width, indent) = (118pt, 76pt, 12pt)
#let equals = text(size: usual)[=] + sym.space.nobreak

// What is wider than its column pushes the rest of its line along.
#let in-column(body, width) = body + h(calc.max(6pt, width - measure(body).width))

#let given(row) = context {
  let value = with-unit(set-whole(row.value), row.unit)
  let figure = box(set-whole(row.symbol) + [ ] + equals + value)
  let origin = quiet(with-indexes(row.origin))
  par(hanging-indent: figure-width, in-column(figure, figure-width) + with-indexes(row.name) + [, ] + origin)
}

// Two to a line. One that is left over has the whole line.
#let givens-part(part) = {
  set text(size: smallest)
  set par(leading: 0.4em)
  let row(pair) = block(breakable: false, spacing: 0pt, inset: (y: 2.6pt), grid(
    columns: (1fr,) * pair.len(),
    column-gutter: 10pt,
    ..pair.map(given),
  ))
  block(spacing: 0pt, stroke: (top: rule), inset: (y: 1.2pt), part.rows.chunks(2).map(row).join())
}

#let result-of(part) = box(equals + strong(with-unit(set-whole(part.result), part.unit)))

// The note follows the result, and the clause ends the line.
#let tail(part, room) = {
  if part.note != "" and not part.repeats_note {
    let note = quiet(with-indexes(part.note))
    h(5pt) + [ ] + if measure(note).width <= room { box(note) } else { note }
  }
  if not part.repeats_clause {
    [ ] + box() + h(1fr) + sym.wj + box(inset: (left: 4pt), quiet(with-indexes(part.clause)))
  }
}

// A line breaks before "=", and within a step only if that is wider than the `room`.
#let equation-lines(part, steps, room) = {
  let name = if part.repeats_name { box() } else { box(with-indexes(part.name)) }
  let is-wide(step) = measure(set-whole(step)).width > room
  par(hanging-indent: name-width + indent, {
    in-column(name, name-width)
    set-whole(part.symbol)
    for (at, step) in steps.enumerate() {
      if not is-wide(step) {
        [ ] + box(equals + set-whole(step))
      } else {
        (if at > 0 { linebreak() } else [ ]) + equals + set-breakable(step, room - 20pt)
      }
    }
    [ ] + result-of(part)
    tail(part, room)
  })
}

#let depth(node, kinds) = {
  let within = node.at("parts", default: ()).map(part => depth(part, kinds))
  calc.max(0, ..within) + int(node.kind in kinds)
}
#let is-tangled(node) = depth(node, ("brackets", "function")) > 2 or depth(node, ("power",)) > 2

// Fractions have strokes if the whole then takes one line. Else they are built up, if that takes
// little more room, or if the strokes would be hard to follow.
#let equation-within(part, width) = {
  let room = width - name-width - indent - 10pt
  let steps-of(form) = (form.formula, form.numbers).filter(step => step != none)
  let (built-up, stroked) = (steps-of(part), steps-of(part.with_strokes))
  let in-one-line = (part.symbol, ..stroked).map(set-whole).join([ ] + equals) + [ ] + result-of(part)
  let height(steps) = measure(equation-lines(part, steps, room), width: width).height
  let is-built-up = (
    built-up != stroked
      and measure(in-one-line).width > width - name-width
      and built-up.all(step => measure(set-whole(step)).width <= room)
      and (is-tangled(stroked.first()) or height(built-up) <= height(stroked) + 8pt)
  )
  equation-lines(part, if is-built-up { built-up } else { stroked }, room)
}

#let equation-part(part) = {
  set text(size: smallest, bottom-edge: -2pt)
  set par(leading: 3.4pt)
  block(
    width: 100%,
    breakable: false,
    sticky: part.stays_with_next,
    spacing: 0pt,
    stroke: if not part.repeats_name { (top: rule) },
    inset: (top: 3pt, bottom: 2pt),
    layout(size => equation-within(part, size.width)),
  )
}

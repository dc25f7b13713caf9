// Sets the trees of maths.py. Nothing in them is evaluated as source.

#let smallest = 9pt
#let usual = 9.5pt

#let text-fonts = ("Libertinus Serif", "DejaVu Sans")

// The letters of mathematics, in which ν and v differ. Greek capitals stay upright.
#let italic-of(letter) = {
  let code = letter.to-unicode()
  let alphabets = (("A", "Z", "𝐴"), ("h", "h", "ℎ"), ("a", "z", "𝑎"), ("α", "ω", "𝛼"), ("ϑ", "ϑ", "𝜗"))
  for (first, last, italic) in alphabets.map(row => row.map(str.to-unicode)) {
    if first <= code and code <= last {
      return text(font: "New Computer Modern Math", str.from-unicode(italic + code - first))
    }
  }
  letter
}

// An index or an exponent is no smaller than any other type in the report.
#let lowered(body) = box(baseline: 2.4pt, text(size: smallest, body))
#let raised(body) = box(baseline: -4.2pt, inset: (left: 0.5pt), text(size: smallest, body))

#let set-symbol(node) = {
  if node.base.clusters().len() == 1 { italic-of(node.base) } else { node.base }
  if node.primes > 0 { h(0.5pt) + "′" * node.primes }
  if node.index != "" { lowered(node.index) }
}

#let set-sign(mark) = if mark == ";" { mark + h(2.5pt) } else {
  let gap = h(if mark in ("+", "−") { 2.2pt } else { 1.2pt })
  gap + mark + gap
}

#let holds(node, kinds) = (
  node.kind in kinds or node.at("parts", default: ()).any(part => holds(part, kinds))
)

// `as-run` sets the marks between the `inner` parts, which are set already.
#let in-a-line(node, inner, as-run) = {
  let kind = node.kind
  let bracketed(body) = if holds(node, ("fraction",)) { $(#body)$ } else {
    as-run("(") + body + as-run(")")
  }
  if kind == "plain" {
    node.text
  } else if kind == "sign" {
    set-sign(node.text)
  } else if kind == "symbol" {
    set-symbol(node)
  } else if kind == "row" {
    inner.join()
  } else if kind == "power" {
    inner.first() + raised(inner.last())
  } else if kind == "brackets" {
    bracketed(inner.first())
  } else if kind == "abs" {
    as-run("|") + h(1pt) + inner.first() + h(1pt) + as-run("|")
  } else if kind == "sum" {
    as-run("Σ") + h(0.5pt) + inner.first()
  } else if kind == "degrees" {
    inner.first() + as-run("°")
  } else if kind == "function" {
    inner.first() + h(0.5pt) + bracketed(inner.last())
  }
}

#let as-text(node) = in-a-line(node, node.at("parts", default: ()).map(as-text), mark => mark)
#let run(body) = box(text(font: text-fonts, top-edge: "bounds", bottom-edge: "bounds", body))
#let needs-maths(node) = holds(node, ("fraction", "sqrt"))

// Only fractions and roots need typst's mathematics. The rest is text, which is narrower and quicker.
#let maths(node) = {
  if not needs-maths(node) { return run(as-text(node)) }
  let inner = node.parts.map(maths)
  if node.kind == "fraction" {
    math.frac(..inner.map(math.display))
  } else if node.kind == "sqrt" {
    math.sqrt(inner.first())
  } else if node.kind == "abs" {
    math.abs(inner.first())
  } else if node.kind == "power" {
    math.attach(inner.first(), tr: text(size: smallest, math.inline(inner.last())))
  } else {
    in-a-line(node, inner, run)
  }
}

#let set-whole(node) = text(
  size: usual,
  if needs-maths(node) { run($display(#maths(node))$) } else { maths(node) },
)

// A row in pieces, each of which but the first begins with one of these signs.
#let split-before(row, signs) = {
  let pieces = ((),)
  for part in row.parts {
    if part.kind == "sign" and part.text in signs and pieces.last() != () { pieces.push(()) }
    pieces.last().push(part)
  }
  pieces.map(parts => (kind: "row", parts: parts))
}

// What is wider than the line breaks between its terms, or else between its factors.
#let set-breakable(node, width) = {
  let whole = set-whole(node)
  let kind = node.kind
  let enclosed(part) = [(] + sym.wj + set-breakable(part, width) + sym.wj + [)]
  if measure(whole).width <= width {
    whole
  } else if kind == "row" {
    let pieces = split-before(node, ("+", "−", ";"))
    if pieces.len() == 1 { pieces = split-before(node, ("·", "/")) }
    let (pieces, joint) = if pieces.len() == 1 { (node.parts, sym.wj) } else { (pieces, sym.zws) }
    pieces.map(part => set-breakable(part, width)).join(joint)
  } else if kind == "brackets" {
    enclosed(node.parts.first())
  } else if kind == "sqrt" {
    [√] + enclosed(node.parts.first())
  } else if kind == "abs" {
    [abs] + enclosed(node.parts.first())
  } else if kind == "function" {
    set-whole(node.parts.first()) + sym.wj + enclosed(node.parts.last())
  } else if kind == "power" {
    set-breakable(node.parts.first(), width) + sym.wj + raised(set-whole(node.parts.last()))
  } else {
    whole
  }
}

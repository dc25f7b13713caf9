// Sets the trees of maths.py. Nothing in them is evaluated as source.

#let smallest = 9pt
#let usual = 10.5pt

// An index or an exponent is no smaller than any other type in the report.
#let raised(body) = text(size: smallest, math.inline(body, cramped: true))
#let upright(words) = math.upright(text(words))

#let base-of(node) = {
  let letters = node.base.clusters()
  if letters.len() == 1 { math.italic(symbol(node.base)) } else { upright(node.base) }
}

#let maths(node) = {
  let inner = node.at("parts", default: ()).map(maths)
  let kind = node.kind
  if kind == "plain" {
    upright(node.text)
  } else if kind == "sign" {
    math.class(if node.text == ";" { "punctuation" } else { "binary" }, symbol(node.text))
  } else if kind == "symbol" {
    let index = if node.index != "" { raised(upright(node.index)) }
    math.attach(base-of(node) + upright("'" * node.primes), b: index)
  } else if kind == "row" {
    inner.join()
  } else if kind == "fraction" {
    math.frac(..inner.map(math.display))
  } else if kind == "power" {
    let base = if node.parts.first().kind == "symbol" { box($#inner.first()$) } else { inner.first() }
    math.attach(base, tr: raised(inner.last()))
  } else if kind == "brackets" {
    $(#inner.first())$
  } else if kind == "sqrt" {
    math.sqrt(inner.first())
  } else if kind == "abs" {
    math.abs(inner.first())
  } else if kind == "sum" {
    $inline(sum) #inner.first()$
  } else if kind == "degrees" {
    inner.first() + upright("°")
  } else if kind == "function" {
    $#inner.first() #h(1pt) (#inner.last())$
  }
}

#let set-whole(node) = box(text(size: usual, $display(#maths(node))$))

// A row breaks at its signs, and so does one in brackets that is wider than the line.
#let set-breakable(node, width) = {
  let whole = set-whole(node)
  let kind = node.kind
  if measure(whole).width <= width {
    whole
  } else if kind == "row" {
    node.parts.map(part => set-breakable(part, width)).join(" ")
  } else if kind == "brackets" {
    [(] + set-breakable(node.parts.first(), width) + [)]
  } else if kind == "sqrt" {
    [√(] + set-breakable(node.parts.first(), width) + [)]
  } else if kind == "function" {
    set-whole(node.parts.first()) + sym.wj + [(] + set-breakable(node.parts.last(), width) + [)]
  } else if kind == "fraction" {
    let held(part) = if part.kind in ("plain", "symbol") { set-whole(part) } else {
      [\[] + set-breakable(part, width) + [\]]
    }
    node.parts.map(held).join[ \/ ]
  } else if kind == "power" {
    let exponent = text(size: smallest, $inline(#maths(node.parts.last()))$)
    set-breakable(node.parts.first(), width) + box(baseline: -5pt, exponent)
  } else {
    whole
  }
}

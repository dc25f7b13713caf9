// The report's data, and how its running text is set.

#import "maths.typ": smallest

#let report = json(bytes(sys.inputs.report))

#let ink = rgb("#1F3A5F")
#let grey = rgb("#555C66")
#let rule = 0.4pt + rgb("#C9CED6")
#let quiet(body) = text(size: smallest, fill: grey, body)

#let typed-words = report.chapters.map(chapter => chapter.typed_words).flatten()
#let quoted-or-symbol = regex("‘[^’]*’|\\b[A-Za-z\\p{Greek}]_\\w+")

// We write a subscript after an underscore, as in K_A. A user's own name stays as it was typed.
#let with-indexes(words) = {
  let done = 0
  for found in words.matches(quoted-or-symbol) {
    if found.text.starts-with("‘") or found.text in typed-words { continue }
    let (base, ..index) = found.text.split("_")
    text(words.slice(done, found.start))
    emph(base) + text(size: smallest, baseline: 1.8pt, index.join(","))
    done = found.end
  }
  text(words.slice(done))
}

#let with-unit(value, unit) = if unit == "" { value } else {
  value + if unit not in ("°", "′") { sym.space.nobreak } + unit
}

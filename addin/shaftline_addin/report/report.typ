// The pages of a report. All of its content arrives as data, from typesetting.py.

#import "maths.typ": smallest
#import "parts.typ": colours, set-parts
#import "words.typ": grey, ink, quiet, report, rule

#set document(title: report.workbook)
#set page(paper: report.paper, margin: (x: 47pt, top: 53pt, bottom: 43pt))
// Any other font is searched after these. A Mac has one that shows every letter as a box.
#let for-chinese = ("Microsoft YaHei", "PingFang SC", "Hiragino Sans GB", "Noto Sans CJK SC")
#set text(font: ("Libertinus Serif", "DejaVu Sans", ..for-chinese))
#set text(size: 9.5pt, lang: "en", ligatures: false)
#set text(number-width: "tabular", hyphenate: false)
#set smartquote(enabled: false)
#set par(leading: 0.5em, spacing: 6pt)
#set block(spacing: 6pt)
#set list(spacing: 5pt)
#set heading(bookmarked: false)
#show math.equation: set text(font: ("New Computer Modern Math", "DejaVu Sans"))
#show heading: set text(fill: ink)
#show heading.where(level: 1): set heading(bookmarked: true)
#show heading.where(level: 1): set text(size: 13pt)
#show heading.where(level: 1): set block(above: 13pt, below: 6pt)
#show heading.where(level: 2): set text(size: 10.5pt)
#show heading.where(level: 2): set block(above: 9pt, below: 4pt)
#show heading.where(level: 3): set text(size: 10pt, fill: grey)
#show heading.where(level: 3): set block(above: 8pt, below: 4pt)
// A name with no space in it may break anywhere, lest it run over its neighbours.
#show regex("\\S{25,}"): word => word.text.clusters().map(box).join()

#let shortened(words, most) = {
  let letters = words.clusters()
  if letters.len() > most { letters.slice(0, most).join() + "…" } else { words }
}

#let project-of(chapter) = if chapter.project == "" { "No project is named" } else {
  chapter.project
}

#let page-head(chapter) = {
  set text(size: smallest)
  block(stroke: (bottom: rule), inset: (bottom: 4pt), grid(
    columns: (1fr, auto, auto),
    column-gutter: 10pt,
    align: bottom,
    strong(shortened(project-of(chapter), 70)),
    chapter.title,
    text(weight: "bold", fill: colours.at(chapter.outcome), chapter.outcome),
  ))
}

#let page-foot(chapter) = context quiet({
  let facts = (
    report.date,
    "Shaftline " + report.version,
    "Inputs " + chapter.fingerprint,
    "Sheet ‘" + chapter.sheet + "’",
  )
  facts.join("  ·  ")
  h(1fr)
  [Page #counter(page).display() of #counter(page).final().first()]
})

#let verdict(chapter) = {
  let colour = colours.at(chapter.outcome)
  grid(
    columns: (72pt, 1fr),
    inset: 7pt,
    stroke: 0.8pt + colour,
    align: horizon,
    grid.cell(fill: colour, align(center, text(14pt, white, weight: "bold", chapter.outcome))),
    text(10pt, chapter.verdict),
  )
}

#let sign-off(chapter) = {
  heading(level: 2)[Sign-off]
  table(
    columns: (72pt, 1fr, 90pt, 1fr),
    stroke: rule,
    align: horizon,
    inset: (x: 4pt, y: 7pt),
    table.header(
      ..([], [Name], [Date], [Signature]).map(label => table.cell(inset: 3pt, quiet(label))),
    ),
    [Calculated by], chapter.author, chapter.signed_on, [],
    [Checked by], chapter.checker, [], [],
  )
}

#let opening(chapter) = {
  heading(level: 1, text(17pt, chapter.title))
  par(text(11pt, project-of(chapter)) + h(8pt) + quiet(report.workbook))
  if chapter.job != "" { par(chapter.job) }
  verdict(chapter)
}

#let closing(chapter) = {
  if chapter.governing.len() > 0 {
    heading(level: 2)[The checks that govern #h(4pt) #text(weight: "regular", quiet(chapter.tally))]
    set-parts(chapter.governing)
  }
  heading(level: 2)[Not checked]
  par(chapter.not_checked)
}

// The picture, the warnings, the key results and the estimates stand on the first page if they fit.
#let first-page(chapter) = layout(size => {
  let (above, below, signed) = (opening(chapter), closing(chapter), sign-off(chapter))
  let laid-out(names) = {
    let extra(name) = if name in names { set-parts(chapter.at(name)) }
    let has-more = "warnings" not in names and chapter.warnings.len() > 0
    let pointer = if has-more { par(strong[There are warnings, on the next page.]) }
    above + extra("picture") + extra("key") + below + extra("warnings") + pointer
    extra("estimates")
  }
  let fits(names) = {
    measure(block(width: size.width, laid-out(names) + signed)).height < size.height - 8pt
  }
  let (kept, left-over) = ((), ())
  for name in ("picture", "warnings", "key", "estimates") {
    if fits((..kept, name)) { kept.push(name) } else { left-over.push(name) }
  }
  let height = if fits(kept) { size.height } else { auto }
  block(height: height, laid-out(kept) + if fits(kept) { v(1fr) } + signed)
  left-over.map(name => set-parts(chapter.at(name))).join()
})

#for chapter in report.chapters {
  set page(header: page-head(chapter), footer: page-foot(chapter))
  first-page(chapter)
  set-parts(chapter.parts)
}

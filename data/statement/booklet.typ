// Lays out a booklet of statements. Everything that a setter wrote comes as data, in a tree of tagged nodes.
#let booklet = json(sys.inputs.path)

#let soft = luma(90)
#let rule = 0.5pt + luma(170)
#let alignments = (start: start, left: left, center: center, right: right)
#let directions = (ltr: ltr, rtl: rtl)
#let styles = (strong: strong, emphasis: emph, underline: underline, strike: strike, subscript: sub, superscript: super)

// A figure has the size that it is given, or its own, unless that is more than the page has room for.
#let fitted(node) = box(layout(room => {
  let natural = measure(image(node.path))
  let given = ("width", "height").filter(side => side in node).map(side => node.at(side) * 0.75pt / natural.at(side))
  let wanted = if given == () { calc.min(1, 11cm / natural.height) } else { calc.min(..given) }
  let factor = calc.min(wanted, calc.min(room.width, 16.6cm) / natural.width, 22cm / natural.height)
  image(node.path, width: natural.width * factor)
}))

// A displayed formula cannot break, so a long one is made smaller.
#let shrunk(formula) = layout(room => {
  let width = measure(formula).width
  if width <= room.width { return block(width: 100%, formula) }
  scale(room.width / width * 100%, reflow: true, box(width: width, formula))
})

#let sample-table(sample) = {
  set text(dir: ltr)
  set align(left)
  let head(label) = table.cell(fill: luma(244), strong(label))
  let (input, output) = (sample.input, sample.output).map(it => raw(it, block: true))
  let labels = sample.labels
  if sample.isWide {
    table(columns: 1fr, head(labels.input), input, head(labels.output), output)
  } else {
    table(columns: (1fr, 1fr), table.header(head(labels.input), head(labels.output)), input, output)
  }
}

#let render(node) = {
  if type(node) == str { return node }
  let children = node.at("children", default: ())
  let part(name) = if name in node { render(node.at(name)) }
  let body() = children.map(render).sum(default: [])
  let classed(it) = if "class" in node { math.class(node.class, it) } else { it }
  let tag = node.tag

  // Text
  if tag == "row" { body() }
  else if tag in styles { styles.at(tag)(body()) }
  else if tag == "paragraph" { block(width: 100%, body()) }
  else if tag == "heading" { heading(level: calc.max(2, node.level), body()) }
  else if tag == "directed" { set text(dir: directions.at(node.direction)); block(width: 100%, body()) }
  else if tag == "center" { block(width: 100%, align(center, { set par(justify: false); body() })) }
  else if tag == "caption" { block(width: 100%, above: 0.8em, align(center, text(0.9em, body()))) }
  else if tag == "color" { text(fill: rgb(node.color), body()) }
  else if tag == "link" { link(node.href, underline(body())) }
  else if tag == "footnote" { footnote(numbering: _ => str(node.number), body()) }
  else if tag == "break" { linebreak() }
  else if tag == "rule" { line(length: 100%, stroke: rule) }
  else if tag == "code" { raw(node.text) }
  else if tag == "isolated" { box(text(dir: ltr, body())) }
  else if tag == "listing" {
    block(width: 100%, fill: luma(244), inset: 7pt, align(left, text(dir: ltr, raw(node.text, block: true))))
  }
  else if tag == "quote" { block(stroke: (left: 2pt + luma(200)), inset: (x: 10pt, y: 2pt), body()) }
  else if tag == "bullets" { align(start, list(..children.map(render))) }
  else if tag == "numbers" { align(start, enum(start: node.start, numbering: node.numbering + ".", ..children.map(render))) }
  else if tag == "terms" {
    grid(columns: (auto, auto), align: start, column-gutter: 0.6em, row-gutter: 0.65em, ..children.map(render))
  }
  else if tag == "figure" { fitted(node) }
  else if tag == "sample" { sample-table(node) }
  else if tag == "table" { set par(justify: false); table(columns: node.columns, ..children.map(render)) }
  else if tag == "header" { table.header(..children.map(render)) }
  else if tag == "cell" {
    table.cell(colspan: node.columnSpan, rowspan: node.rowSpan, align: alignments.at(node.align), body())
  }

  // Formulas
  else if tag == "formula" {
    let formula = math.equation(block: node.isDisplayed, body())
    if node.isDisplayed { shrunk(formula) } else { formula }
  }
  else if tag == "symbol" { classed([#symbol(node.text)]) }
  else if tag == "word" { if node.text == "" { [] } else { classed(math.upright(node.text)) } }
  else if tag == "space" { if node.em == 0 { [] } else { h(node.em * 1em) } }
  else if tag == "fenced" { math.lr(body()) }
  else if tag == "fraction" { math.frac(..children.map(render)) }
  else if tag == "root" { math.root(part("index"), part("base")) }
  else if tag == "scripts" { math.attach(part("base"), b: part("below"), t: part("above")) }
  else if tag == "limits" { math.attach(math.limits(part("base")), b: part("below"), t: part("above")) }
  else if tag == "primes" { math.attach(part("base"), tr: math.primes(node.count)) }
  else if tag == "accent" { math.accent(part("base"), node.accent) }
  else if tag == "underbrace" { math.underbrace(part("base")) }
  else if tag == "overline" { math.overline(body()) }
  else if tag == "underline" { math.underline(body()) }
  else if tag == "matrix" {
    let side = if node.at("isLeft", default: false) { left } else { center }
    math.mat(delim: none, align: side, column-gap: 0.8em, ..node.rows.map(row => row.map(render)))
  }
  else { panic("unknown tag", tag) }
}

#let typeset(sheet) = {
  set text(lang: sheet.language, dir: directions.at(sheet.direction))
  pagebreak(weak: true)
  heading(level: 1, render(sheet.heading))
  text(fill: soft, (raw(sheet.id), ..sheet.facts.map(fact => [#fact.label: #fact.value])).map(it => box(text(dir: ltr, it))).join(h(1.6em)))
  v(-0.6em)
  line(length: 100%, stroke: rule)
  render(sheet.text)
  for (place, sample) in sheet.samples.enumerate(start: 1) {
    let isShort = (sample.input + sample.output).split("\n").len() < 30
    block(breakable: not isShort, above: 1.4em, {
      heading(level: 2, if sheet.samples.len() > 1 [#sheet.labels.sample #place] else [#sheet.labels.sample])
      sample-table(sample)
    })
  }
  render(sheet.afterword)
}

#let own-pages(sheet) = for number in range(1, sheet.ownPdf.count + 1) {
  page(margin: 0pt, footer: none, {
    if number == 1 { place(hide(heading(level: 1, sheet.title))) }
    image(sheet.ownPdf.path, page: number, width: 100%, height: 100%, fit: "contain")
  })
}

#let cover = page(footer: none, context {
  let starts = query(heading.where(level: 1)).map(it => it.location())
  v(25%)
  align(center, text(26pt, weight: "bold", booklet.title))
  v(2em)
  set par(justify: false)
  table(
    columns: (1fr, auto, auto, auto),
    align: (left, left, right, right),
    stroke: (x: none, y: rule),
    inset: 8pt,
    ..booklet.sheets.zip(starts).map(((sheet, start)) => (
      link(start, strong(sheet.title)),
      raw(sheet.id),
      sheet.facts.slice(0, calc.min(2, sheet.facts.len())).map(fact => fact.value).join(", "),
      text(fill: soft)[→ #start.page()],
    )).flatten(),
  )
})

#set document(title: booklet.title, keywords: booklet.signature, date: none)
#set page(paper: "a4", margin: (x: 2.2cm, y: 2.2cm), footer: context {
  set text(9pt, fill: soft)
  [#booklet.title #h(1fr) #counter(page).display("1 / 1", both: true)]
})
#set text(font: ("Libertinus Serif", "DejaVu Sans Mono"), size: 11pt)
#set par(justify: true)
#set table(stroke: rule, inset: (x: 7pt, y: 5pt))
#show heading.where(level: 1): set text(20pt)
#show heading.where(level: 2): set text(13pt)
#show heading.where(level: 2): set block(below: 0.8em)
#show math.equation: set text(dir: ltr, font: ("New Computer Modern Math", "Libertinus Serif"))
// The fixed-width font lacks some of the letters of Vietnamese.
#show raw: set text(font: ((name: "Libertinus Serif", covers: regex("[\u{1ea2}-\u{1ef9}]")), "DejaVu Sans Mono"))
#show raw.where(block: true): set par(justify: false)
// A long run without spaces must break, or it would leave the page.
#show raw: it => {
  show regex("\\S{80,}"): run => run.text.clusters().map(box).join()
  it
}

#if booklet.hasCover { cover }
#for sheet in booklet.sheets {
  if "ownPdf" in sheet { own-pages(sheet) } else { typeset(sheet) }
}

// Lays out a part of a Booklet of sheets.py. Nothing in it is evaluated.
#import "letterhead.typ": imprint, letterhead, primary
#let doc = json(bytes(sys.inputs.document))
#let say = doc.phrases

#let (ink, grey, accent) = (rgb("#1f2933"), rgb("#56616d"), primary)
#let (green, red, amber) = (rgb("#17633a"), rgb("#a8231a"), rgb("#7a4b00"))
#let hairline = 0.3pt + rgb("#c3cad2")
#let small(body) = text(size: 8pt, fill: grey, body)
#let cut(words, most) = {
  let letters = words.clusters()
  if letters.len() > most { letters.slice(0, most - 1).join() + "…" } else { words }
}
#let footer(left, right) = grid(
  columns: (1fr, auto), column-gutter: 6mm, inset: (top: 4pt), stroke: (top: hairline), small(left), small(right),
)
#let running = doc.particulars.map(entry => cut(entry.value, 45)).filter(value => value != "")

#set document(title: doc.title, date: none)
#set text(font: "Libertinus Serif", size: 9.5pt, fill: ink, lang: doc.language, number-width: "tabular")
#set par(leading: 0.5em, spacing: 0.8em)
#set page(paper: "a4", margin: (left: 20mm, right: 14mm, top: 16mm, bottom: 20mm))
#set page(footer: footer((doc.program, ..running).join(" · "), context [#say.summary, #say.page #(doc.pages_before + here().page())]))
#set page(background: letterhead(20mm, 14mm, 7.5mm))
#show heading.where(level: 1): it => block(
  width: 100%, above: 15pt, below: 7pt, inset: (bottom: 3.5pt), stroke: (bottom: 0.6pt + accent), sticky: true,
  text(size: 12pt, fill: accent, it.body),
)
// A word too long for any column may break anywhere.
#show regex("[^\s\u{a0}]{28,}"): it => it.text.clusters().chunks(4).map(chunk => box(chunk.join())).join()

#let listing(it) = {
  let has-prose = it.columns.any(column => column.role == "prose")
  let longest(index) = calc.max(0, ..it.rows.map(row => calc.max(..row.cells.at(index).split("\n").map(line => line.clusters().len()))))
  // A long mark must not squeeze the other columns out.
  let width((index, column)) = if column.role == "prose" { 1fr } else if has-prose and longest(index) > 28 { 45mm } else { auto }
  table(
    columns: it.columns.enumerate().map(width),
    align: it.columns.map(column => if column.role == "number" { right } else { left }),
    inset: (x, y) => (left: if x == 0 { 0pt } else { 5pt }, right: 5pt, y: 0.33em),
    stroke: (x, y) => (bottom: if y == 0 { 0.6pt + ink } else { hairline }),
    table.header(..it.columns.map(column => strong(column.title))),
    ..it.rows.map(row => row.cells.map(cell => table.cell(breakable: false, if row.strong { strong(cell) } else { cell }))).flatten(),
  )
}

// The heavy bar sets them apart in a black and white print too.
#let warnings(texts) = if texts.len() > 0 {
  block(width: 100%, above: 8pt, stroke: (left: 3pt + amber, rest: 0.5pt + amber), fill: rgb("#fff7e3"), inset: (x: 9pt, y: 6pt), {
    block(sticky: true, below: 5pt, text(weight: "bold", fill: amber, say.warnings))
    set text(size: 0.95em)
    list(spacing: 0.6em, tight: false, ..texts)
  })
}

#let head(it) = {
  let tone = if it.passes { green } else { red }
  let letters = it.mark.clusters().len()
  grid(
    columns: (1fr, auto), column-gutter: 6mm, align: (left + bottom, right + bottom),
    [
      #text(size: 9pt, fill: grey, tracking: 0.06em, upper(say.sheet))
      #block(above: 7pt, below: 8pt, text(size: if letters > 40 { 11pt } else if letters > 16 { 18pt } else { 32pt }, weight: "bold", it.mark))
      #text(size: 11pt, it.subtitle)
    ],
    [
      #block(below: 8pt, text(size: 22pt, weight: "bold", it.count))
      #text(size: 11pt, fill: tone)[*#it.verdict*#if it.passes [ · #it.meaning]]
    ],
  )
  if not it.passes {
    block(width: 100%, above: 9pt, stroke: 2.5pt + red, fill: red.lighten(94%), inset: 9pt)[
      #text(size: 14pt, weight: "bold", fill: red, say.do_not_build) #parbreak() #text(size: 11pt, it.meaning)
    ]
  }
  block(above: 9pt, below: 0pt, table(
    columns: it.figures.enumerate().map(((index, _)) => if index == 1 or it.figures.len() == 1 { 1fr } else { auto }),
    stroke: 0.8pt + ink, inset: (x: 8pt, y: 6pt),
    ..it.figures.map(figure => [
      #small(figure.title)
      #block(above: 6pt, below: 6pt, text(size: if figure.value.split("\n").any(line => line.len() > 24) { 10pt } else { 14pt }, weight: "bold", figure.value))
      #text(size: 8.5pt, figure.detail)
    ]),
  ))
}

#let details(it) = {
  align(center, text(size: 7.5pt, fill: grey, say.drawing_key))
  // First, so that no long table can push them onto a second page.
  warnings(it.warnings)
  if it.beside.len() > 0 { block(above: 8pt, grid(columns: (auto, 1fr), column-gutter: 7mm, ..it.beside.map(listing))) }
  for each in it.below { block(above: 8pt, listing(each)) }
}

// About the height of a sheet's texts in their usual size. To measure them costs more than all else.
#let estimate(it) = {
  let lines(words, each) = calc.ceil(words.len() / each)
  let rows(table, each) = table.rows.map(row => 2mm + 3.7mm * calc.max(..row.cells.map(cell => lines(cell, each)))).sum(default: 0mm) + 8mm
  let in-head = it.figures.map(figure => figure.value.split("\n").len() - 1).sum() + lines(it.mark, 50) - 1
  let heights = (
    5.5mm * in-head,
    if it.passes { 0mm } else { 14mm + 4.5mm * lines(it.meaning, 100) },
    it.warnings.map(each => 1mm + 3.5mm * lines(each, 125)).sum(default: -11mm) + 11mm,
    calc.max(0mm, ..it.beside.map(table => rows(table, 75))),
    ..it.below.map(table => rows(table, 40)),
  )
  heights.sum()
}

// The drawing takes the room that is left, so a sheet is one page unless its texts alone fill it.
#let sheet(it) = page(
  footer: footer([#strong(cut(it.mark, 40)) · #(doc.program, ..running).join(" · ") \ #text(size: 7pt, say.sheet_basis)], it.number),
  {
    let needed = estimate(it)
    let above = block(width: 176mm, spacing: 0pt, head(it))
    // Long texts give way before the drawing's figures become too small to read.
    let below = block(width: 176mm, spacing: 0pt, text(size: if needed > 80mm { 7.8pt } else { 9.5pt }, details(it)))
    let svg = it.svg.replace("font-family=\"sans-serif\"", "font-family=\"Libertinus Serif\"")
    let drawing(room) = block(height: room, width: 100%, spacing: 0pt, inset: (y: 2mm), image(bytes(svg), format: "svg", width: 100%, height: 100%, fit: "contain"))
    place(hide(heading(level: 2, cut(it.mark, 60))))
    above
    if needed < 140mm { drawing(1fr) } else { context drawing(calc.max(260mm - measure(above).height - measure(below).height, 90mm)) }
    below
  },
)

#if doc.opens {
  block(below: 9pt, text(size: 18pt, weight: "bold", fill: accent, doc.title))
  table(
    columns: (2fr, 1.4fr, 1fr), stroke: hairline, inset: 4.5pt,
    ..doc.particulars.map(entry => [#small(entry.title) \ #box(height: 0.66em)#entry.value]),
  )
  warnings(doc.warnings)
}
#for it in doc.sections {
  heading(it.title)
  if it.remark != "" { block(sticky: true, it.remark) }
  text(size: 9pt, listing(it.table))
}
#if doc.closes {
  heading(say.notes)
  text(size: 9pt, enum(spacing: 0.6em, tight: false, ..doc.notes))
  block(breakable: false, above: 15pt, {
    heading(say.basis)
    for entry in doc.basis [#text(fill: grey)[#entry.title:] #entry.value #parbreak()]
    par(say.unreviewed)
    v(16mm)
    grid(columns: (1fr, 1fr), column-gutter: 9mm, stroke: (top: 0.5pt + ink), inset: (top: 4pt), small(say.prepared_by), small(say.checked_by))
  })
  imprint(doc.language)
}
#for it in doc.sheets { sheet(it) }

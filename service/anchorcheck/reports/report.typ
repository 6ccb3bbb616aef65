// Lays out a Document of blocks.py. Only `symbol` and `sides` are evaluated, as mathematics.
#import "letterhead.typ": imprint, letterhead, primary
#let doc = json(bytes(sys.inputs.document))
#let say = doc.phrases

#let ink = rgb("#1f2933")
#let grey = rgb("#56616d")
#let accent = primary
#let hairline = 0.3pt + rgb("#c3cad2")
#let tones = (pass: rgb("#17633a"), fail: rgb("#a8231a"), unchecked: rgb("#4a5560"))
#let amber = (ink: rgb("#7a4b00"), wash: rgb("#fff7e3"))

#set document(title: doc.title, author: if doc.author == "" { () } else { doc.author }, date: none)
#set text(font: "Libertinus Serif", size: 9.5pt, fill: ink, lang: doc.language, number-width: "tabular")
#set par(leading: 0.5em, spacing: 0.8em)
#set page(
  paper: "a4",
  margin: (left: 24mm, right: 16mm, top: 21mm, bottom: 20mm),
  background: context letterhead(24mm, 16mm, if here().page() == 1 { 11mm } else { 6mm }),
  header: context if here().page() > 1 {
    set text(size: 8pt, fill: grey)
    grid(columns: (auto, 1fr), align: (left, right), column-gutter: 1em, doc.title, doc.running_head)
  },
  footer: context {
    set text(size: 8pt, fill: grey)
    grid(
      columns: (1fr, auto, 1fr), align: (left, center, right), inset: (top: 5pt), stroke: (top: hairline),
      doc.program, doc.verdict.title, [#say.page #here().page() #say.of #counter(page).final().first()],
    )
  },
)
#set heading(numbering: (..n) => if n.pos().len() == 1 { str(n.pos().first()) })
#show heading.where(level: 1): it => block(
  width: 100%, above: 15pt, below: 7pt, inset: (bottom: 3.5pt), stroke: (bottom: 0.6pt + accent), sticky: true,
  text(size: 12pt, fill: accent)[#counter(heading).display()#h(0.7em)#it.body],
)
#show heading.where(level: 2): it => block(above: 12pt, below: 6pt, sticky: true, text(size: 10.5pt, fill: accent, it.body))
#show heading.where(level: 3): it => block(above: 10pt, below: 5pt, sticky: true, text(size: 9.5pt, it.body))
// A word too long for any column may break anywhere.
#show regex("\S{28,}"): it => it.text.clusters().chunks(4).map(chunk => box(chunk.join())).join()

#let formula(source) = if source != "" { eval(source, mode: "math") }
#let small(body) = text(size: 7.5pt, fill: grey, body)
// For the engine's own sentences, which write symbols as f_yb.
#let subscripted(body) = {
  show regex("\b\p{L}_[\p{L}\d]+(,[\p{L}\d]+)*"): it => {
    let (letter, index) = it.text.split("_")
    [#emph(letter)#sub(typographic: false, size: 0.75em, index)]
  }
  show regex("k?N/\p{L}+[²³]?|\d+ %"): box
  body
}

#let sign(verdict) = {
  let pen = (paint: white, thickness: 2.2pt, cap: "round", join: "round")
  let strokes = (
    pass: (((6, 12.5), (10.5, 17), (18, 7.5)),),
    fail: (((7.5, 7.5), (16.5, 16.5)), ((16.5, 7.5), (7.5, 16.5))),
    unchecked: (((7, 12), (17, 12)),),
  )
  box(width: 24pt, height: 24pt, radius: 12pt, fill: tones.at(verdict), for points in strokes.at(verdict) {
    let (first, ..rest) = points.map(point => point.map(x => x * 1pt))
    place(curve(stroke: pen, curve.move(first), ..rest.map(curve.line)))
  })
}

#let verdict(it) = {
  let tone = tones.at(it.verdict)
  block(width: 100%, above: 11pt, stroke: 1pt + tone, fill: tone.lighten(95%), inset: 9pt, radius: 2pt, breakable: false, {
    grid(
      columns: (auto, 1fr), column-gutter: 9pt, align: horizon, sign(it.verdict),
      [#text(size: 14pt, weight: "bold", fill: tone, it.title) \ #it.meaning],
    )
    if it.figures.len() > 0 {
      line(length: 100%, stroke: 0.3pt + tone)
      let across = if it.figures.len() in (4, 7, 8) { (auto,) * 4 } else { (auto,) * 3 }
      grid(columns: across, column-gutter: 1fr, row-gutter: 8pt, inset: (right: 8pt), ..it.figures.map(entry => [
        #text(size: 8.5pt, fill: grey)[#entry.title #formula(entry.symbol)] \
        #text(size: 11pt, weight: "bold", entry.value)
      ]))
    }
    for proviso in it.provisos { block(above: 8pt, text(size: 8.5pt, style: "italic", proviso)) }
  })
}

#let warnings(texts) = if texts.len() > 0 {
  let mark = box(width: 11pt, height: 11pt, radius: 5.5pt, baseline: 2pt, fill: amber.ink,
    align(center + horizon, text(size: 9pt, weight: "bold", fill: white, "!")))
  // The heavy bar sets them apart in a black and white print too.
  block(width: 100%, above: 6pt, stroke: (left: 3pt + amber.ink, rest: 0.5pt + amber.ink), fill: amber.wash, inset: (x: 9pt, y: 7pt), {
    block(sticky: true, below: 6pt, text(size: 10.5pt, weight: "bold", fill: amber.ink)[#mark#h(5pt)#say.warnings (#texts.len())])
    set text(size: if texts.map(str.len).sum() > 3000 { 8pt } else { 9.5pt })
    list(spacing: 0.7em, tight: false, ..texts.map(subscripted))
  })
}

#let entry-row(entry) = {
  let title = [#entry.title#if entry.symbol != "" [#h(0.5em)#formula(entry.symbol)]]
  let is-long = entry.value.len() > 44
  block(width: 100%, spacing: 0pt, inset: (y: 2.9pt), stroke: (bottom: hairline), breakable: is-long, {
    if is-long [#title \ #entry.value] else {
      grid(columns: (1fr, auto), column-gutter: 0.8em, align: (left, right + bottom), title, entry.value)
    }
  })
}

#let group(it) = block(above: 7pt, below: 0pt, breakable: it.entries.len() > 12 or it.entries.any(e => e.value.len() > 200), {
  if it.title != "" { block(below: 2.5pt, sticky: true, strong(it.title + "\u{a0}")) }
  it.entries.map(entry-row).join()
})

#let data-table(it) = {
  set text(size: 9pt)
  let has-wide = it.columns.any(column => column.role in ("prose", "wraps", "source"))
  let width(column) = (prose: 2fr, wraps: 1.3fr, source: 1fr).at(column.role, default: auto)
  let head(column) = text(size: 8.5pt, {
    // A long title breaks, so that it does not widen a column of figures.
    let words = column.title.split(" ")
    let half = calc.div-euclid(words.len(), 2)
    let breaks = column.role == "number" and column.title.len() > 16 and half > 0
    strong(if breaks [#words.slice(0, half).join(" ") \ #words.slice(half).join(" ")] else { column.title })
    if column.symbol != "" or column.unit != "" {
      linebreak()
      formula(column.symbol)
      if column.unit != "" { text(fill: grey)[ \[#column.unit\]] }
    }
  })
  let cells(row) = row.cells.zip(it.columns).map(((cell, column)) => {
    if column.role == "source" { text(size: 8pt, fill: grey, baseline: 0.6pt, cell) } else {
      text(cell, weight: if row.strong { "bold" } else { "regular" }, fill: if row.failing { tones.fail } else { ink })
    }
  })
  // Without a wide column, an empty last one carries the lines to the margin.
  let gap = if has-wide or it.columns.len() > 6 { 4.5pt } else { 10pt }
  let rest = if has-wide { () } else { ([],) }
  block(above: 9pt, breakable: it.rows.len() > 16, table(
    columns: it.columns.map(width) + rest.map(_ => 1fr),
    align: it.columns.map(column => if column.role == "number" { right } else { left }) + (left,),
    inset: (x, y) => (left: if x == 0 { 0pt } else { gap }, right: gap, y: 3.1pt),
    stroke: (x, y) => (bottom: if y == 0 { 0.6pt + ink } else { hairline }),
    table.header(..it.columns.map(head), ..rest),
    ..it.rows.map(row => cells(row) + rest).flatten(),
  ))
}

#let equation(it) = {
  let (symbol, ..sides, result) = it.sides
  let unit = if it.unit == "°" { "°" } else if it.unit != "" { "\u{a0}" + it.unit }
  let shown(source) = eval("display(" + source + ")", mode: "math")
  block(width: 100%, spacing: 0pt, inset: (y: 3.6pt), stroke: (bottom: hairline), breakable: false, grid(
    columns: (7mm, 50mm, 1fr), align: horizon, column-gutter: (0mm, 3mm),
    small(str(it.number)),
    par(leading: 0.35em)[#text(size: 8.5pt, weight: if it.strong { "bold" } else { "regular" }, it.title) \ #small(it.reference)],
    par(leading: 0.7em, hanging-indent: 1.2em, {
      set text(size: 9pt)
      show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
      // Each side moves to the next line as a whole, and breaks only if it is longer than a line.
      box(shown(symbol + " = " + sides.first()))
      [ ]
      box(shown("= " + sides.last()))
      [ ]
      box[#formula("= bold(" + result + ")")#strong(unit)]
    }),
  ))
}

#let legend(it) = {
  set text(size: 8.5pt)
  table(
    columns: (13mm, 1fr, 32mm, 34mm), align: (left, left, right, left),
    inset: (x, y) => (left: if x == 0 { 0pt } else { 4.5pt }, right: 4.5pt, y: 2.6pt),
    stroke: (x, y) => (bottom: if y == 0 { 0.6pt + ink } else { hairline }),
    table.header(..it.heads.map(strong)),
    ..it.entries.map(entry => (formula(entry.symbol), entry.meaning, entry.value, small(entry.reference))).flatten(),
  )
}

#let definitions(it) = {
  set text(size: 8.5pt)
  let width = if it.entries.any(entry => entry.title.len() > 3) { 30mm } else { 8mm }
  for entry in it.entries {
    block(spacing: 6pt, breakable: false, grid(columns: (width, 1fr), column-gutter: 2mm, strong(entry.title), subscripted(entry.value)))
  }
}

#let picture(it, ..size) = image(
  bytes(it.svg.replace("font-family=\"sans-serif\"", "font-family=\"Libertinus Serif\"")),
  format: "svg", alt: it.caption, ..size,
)
#let caption(it) = align(center, text(size: 8.5pt, fill: grey, subscripted(it.caption)))
#let drawing(it, ..size) = block(breakable: false, width: 100%, align(center, picture(it, ..size)) + caption(it))

#let has-shrunk = state("has-shrunk", false)
// The drawing follows the warnings where both fit. Else it goes before them, and they run on.
#let first-page(it, warned) = context {
  let (width, least) = (170mm, 45mm)
  let height(body) = measure(block(width: width, body)).height
  let whole = height(picture(it, width: width))
  let left = 277mm - here().position().y - height(caption(it)) - 12mm
  let follows = left - height(warned) >= calc.min(whole, least)
  let shown = calc.min(whole, if follows { left - height(warned) } else { least })
  has-shrunk.update(shown < 0.75 * whole)
  if follows { warned }
  drawing(it, height: shown)
  if not follows { warned }
}

#let layouts = (
  heading: it => heading(level: it.level, it.text),
  remark: it => block(sticky: it.leads, inset: (bottom: 3pt), text(size: 8.5pt, fill: grey, subscripted(it.text))),
  notes: it => text(size: 9pt, enum(spacing: 0.6em, tight: false, ..it.texts.map(subscripted))),
  groups: it => block(sticky: it.leads, grid(columns: (1fr, 1fr), column-gutter: 9mm, it.left.map(group).join(), it.right.map(group).join())),
  table: data-table,
  equations: it => it.equations.map(equation).join(),
  legend: legend,
  definitions: definitions,
  drawing: it => context if has-shrunk.get() { drawing(it, width: 100%) },
)

#text(size: 9pt, fill: grey, tracking: 0.06em, upper(say.report))
#block(above: 7pt, below: 9pt, text(size: 18pt, weight: "bold", fill: accent, doc.title))
// Long texts would overflow narrow boxes, and push the verdict and its warnings off the page.
#let are-long = doc.particulars.any(entry => entry.value.contains(regex(".{70}|\S{18}")))
#let particulars = table(
  columns: if are-long { (1fr,) } else { (2fr, 1.3fr, 1.4fr, 1.2fr) }, stroke: hairline, inset: 4.5pt,
  ..doc.particulars.map(entry => [#small(entry.title) \ #box(height: 0.66em)#text(size: if entry.value.len() > 600 { 6.5pt } else { 1em }, entry.value)]),
)
#if not are-long { particulars }
#verdict(doc.verdict)
#let drawn = doc.blocks.find(it => it.kind == "drawing")
#if drawn == none { warnings(doc.verdict.warnings) } else { first-page(drawn, warnings(doc.verdict.warnings)) }
#if are-long { particulars }
#for it in doc.blocks { layouts.at(it.kind)(it) }

#block(breakable: false, above: 15pt, {
  heading(say.basis)
  grid(columns: (auto, 1fr), column-gutter: 6mm, row-gutter: 6pt, ..doc.basis.map(entry => (text(fill: grey, entry.title), entry.value)).flatten())
  par(say.unreviewed)
  v(20mm)
  grid(
    columns: (1fr, 1fr), column-gutter: 9mm, stroke: (top: 0.5pt + ink), inset: (top: 4pt),
    small(say.prepared_by), small(say.checked_by),
  )
})
#imprint(doc.language)

// Lays out the blocks in exhibit.json. Strings read from JSON are always plain text.
#let data = json("exhibit.json")
#let accent = rgb("17406B")

#let maths((kind, words, parts)) = {
  let (a, b, ..) = parts.map(maths) + (none, none)
  if kind == "row" { parts.map(maths).join() }
  else if kind == "letter" { math.italic(symbol(words)) }
  else if kind == "sign" and words != "^" { $#symbol(words)$.body }
  else if kind == "space" { h(0.17em) }
  else if kind == "fraction" { math.frac(math.display(a), math.display(b)) }
  else if kind == "root" { math.sqrt(a) }
  else if kind == "power" { math.attach(a, tr: b) }
  else if kind == "index" { math.attach(a, br: b) }
  else if kind == "brackets" { $lr((#a))$.body }
  else if kind == "floor" { math.floor(a) }
  else { math.upright(words) }
}

#let formula(lines) = for (number, line) in lines.enumerate() {
  show math.equation: set align(left)
  show math.equation: set block(spacing: 0pt)
  show math.equation: set text(font: ("New Computer Modern Math", ..data.fonts))
  block(spacing: 0.5em, inset: (left: if number > 0 { 1em } else { 0em }, y: 1pt),
    math.equation(block: true, maths(line)))
}

#let rich(spans) = for (words, style) in spans {
  if style == "formula" { formula(words) }
  else if style == "bold" { strong(words) }
  else if style == "sub" { sub(typographic: false, size: 0.72em, words) }
  else if style == "sup" { super(typographic: false, size: 0.72em, words) }
  else if style == "code" { text(font: "DejaVu Sans Mono", size: 7.5pt, words) }
  else if style in data.colours { text(fill: rgb(data.colours.at(style)), weight: "bold", words) }
  else { words }
}

#let caption(spans) = text(size: 9.5pt, weight: "bold", rich(spans))

#let unit = regex("\\(\\w{1,3}/[\\w²]{1,3}\\)")
#let with-whole-units(body) = { show unit: box; body }

#let cell(spans) = if type(spans) == str { spans } else { with-whole-units[#rich(spans)] }

// Typst sets each cell twice unless it is told the rows' height. That is known if no cell wraps,
// and each column's cells are equally tall.
#let row-heights(item, inset) = {
  let line = (data.paper.first() - 2 * data.margin) * 1cm
  let heights = for (cells, width) in item.distinct.zip(item.widths) {
    let all = measure({ set par(leading: 0pt); cells.map(cell).join(linebreak()) })
    let one = measure(cell(cells.first())).height
    let room = line * width / item.widths.sum() - 2 * inset.x
    if all.width + 0.01pt > room or calc.abs(all.height - cells.len() * one) > 0.001pt { return auto }
    (one,)
  }
  (auto, calc.max(..heights) + inset.top + inset.bottom)
}

#let draw-table(item, has-note) = {
  set text(size: if item.dense { 8pt } else { 9.5pt })
  let side(column) = if item.align.clusters().at(column, default: "l") == "r" { right } else { left }
  let inset = (x: if item.dense { 2.5pt } else { 4pt }, top: 4pt, bottom: 4pt)
  let long = item.rows.len() > 12 or item.rows.flatten().join("").len() > 1500
  let has-caption = item.caption.first().first() != ""
  let header = item.header.map(each => table.cell(fill: rgb("E8EEF5"), strong(cell(each))))
  let body = {
    if has-caption {
      block(sticky: true, above: 1.3em, below: 0.6em, with-whole-units(caption(item.caption)))
    }
    context table(
      rows: if "distinct" in item { row-heights(item, inset) } else { auto },
      columns: item.widths.map(width => width * 1fr),
      align: range(item.widths.len()).map(side),
      stroke: (bottom: 0.5pt + luma(195), rest: none),
      inset: if item.roomy { (_, row) => (..inset, top: if row > 0 { 24pt } else { 4pt }) } else { inset },
      ..if header.len() > 0 { (table.header(..header),) },
      ..item.rows.map(row => row.map(cell)).flatten(),
    )
  }
  // A block around a table of many pages makes it a third slower to set.
  if long and has-caption { body } else {
    block(breakable: long, sticky: has-note and not long, above: 1.3em, body)
  }
}

// No date, so that the same input gives the same bytes.
#set document(title: data.title, date: none)
#set text(font: data.fonts, size: 11pt, ligatures: false)
#set page(width: data.paper.first() * 1cm, height: data.paper.last() * 1cm, margin: data.margin * 1cm)
#set page(footer: context {
  set text(size: 8.5pt, fill: luma(90))
  let title = data.title.clusters().chunks(90).first().join()
  grid(columns: (1fr, auto), title, [Page #counter(page).display("1 of 1", both: true)])
})
#show heading: set block(above: 1.5em, below: 0.8em)
#show heading.where(level: 1): set text(fill: accent)

#for (index, item) in data.blocks.enumerate() {
  if item.kind == "Title" {
    if data.logo-width > 0 { image("logo.png", width: data.logo-width * 1cm) }
    v(2cm)
    block(text(size: 26pt, weight: "bold", fill: accent, rich(item.text)))
    block(below: 1.2cm, text(size: 18pt, rich(item.subtitle)))
  } else if item.kind == "Heading" {
    heading(level: item.level, rich(item.text))
  } else if item.kind == "Paragraph" and item.role == "note" {
    block(above: 0.7em, text(size: 9pt, fill: luma(70), rich(item.text)))
  } else if item.kind == "Paragraph" and item.role == "quote" {
    block(stroke: (left: 2pt + accent), inset: (left: 8pt, y: 2pt), rich(item.text))
  } else if item.kind == "Paragraph" {
    par(rich(item.text))
  } else if item.kind == "Bullets" {
    list(..item.items.map(rich))
  } else if item.kind == "Table" {
    draw-table(item, data.blocks.at(index + 1, default: (:)).at("role", default: "") == "note")
  } else if item.kind == "Figure" {
    block(breakable: false, above: 1.3em, { image(item.chart, width: 100%); caption(item.caption) })
  } else {
    pagebreak()
  }
}

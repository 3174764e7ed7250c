// The blocks of a chapter.
#import "inline.typ": *

#let row-gap = 7pt

#let code(source) = wrapping(48, text(size: 0.93em, raw(source, block: false)))

#let described(body, width) = box(width: width, {
  set text(size: 8.8pt)
  set par(leading: 3.6pt)
  wrapping(22, body)
})

#let reference(row) = box(width: row.ref_width * math-size, inset: (left: 4pt), {
  set par(leading: 3.2pt)
  align(right, wrapping(15, small(row.ref)))
})

// Boxes in one paragraph share their first baseline, however tall the mathematics is.
#let calculation(row, shown, description-width: description-width, math-width: math-width) = {
  let inset = calc.min(row.depth, 6) * indent
  let room = math-width - inset - row.ref_width * math-size
  let is-input = row.style == "input"
  let long-code = row.code.split("\n").len() > 25
  block(
    width: 100%, breakable: long-code, sticky: row.style == "lead" or (row.sticky and row.lines.len() <= 4 and not long-code),
    spacing: if is-input { row-gap + 2pt } else { row-gap },
    fill: if is-input { tint }, outset: if is-input { (x: 4pt, y: row-gap / 2) } else { 0pt },
    {
      anchor(row.anchor)
      let body = {
        if row.code != "" { code(row.code) + if shown.len() > 0 { linebreak() } }
        lines(shown, room, after: if row.is_brief and row.source.len() > 0 { h(1em) + small(spans(row.source)) }, below: if row.ref_width * math-size != ref-width { math-width - inset } else { room })
        if row.source.len() > 0 and not row.is_brief { block(above: 4pt, small(spans(row.source))) }
      }
      if long-code { block(inset: (left: inset), body) } else {
        let station = if row.station != none { text(size: 8.2pt, fill: quiet, equation(row.station)) }
        described((spans(row.description), station).filter(it => it != none).join(linebreak()), description-width)
        h(gutter)
        box(
          width: room + inset, inset: (left: inset), outset: (y: row-gap / 2, left: -2pt),
          stroke: if row.depth > 0 { (left: rule) }, body,
        )
        reference(row)
        box(width: number-width - 0.1pt, align(right, if row.number != "" { small[(#row.number)] }))
      }
    },
  )
}

// A row of very many lines goes on over the page.
#let long-calculation(row) = {
  if row.lines.len() <= 7 { return calculation(row, row.lines) }
  for (index, part) in row.lines.chunks(2).enumerate() {
    let rest = (description: (), code: "", number: "", anchor: "", ref: "", station: none, source: ())
    calculation(if index == 0 { row } else { row + rest }, part)
  }
}

#let taken(row) = block(width: 100%, spacing: row-gap, text(size: 9.3pt, spans(row.description)))

#let input-cell(entry, words-width, symbol-width, value-width) = {
  anchor(entry.anchor)
  if "changed" in entry { place(dx: -4pt, rect(width: 2pt, height: 12pt, fill: ink)) }
  box(width: 0pt, height: 10pt)
  let ref = if entry.ref != "" { small[ \[#entry.ref\]] }
  described(spans(entry.description) + ref, words-width)
  box(width: symbol-width, align(right, display(entry.symbol, symbol-width)))
  let stated = (source: "#h(0.28em)= " + entry.value.source, width: entry.value.width + 1.3)
  box(width: value-width, display(stated, value-width))
}

#let input-grid(widths, cells) = block(spacing: 8pt, pad(x: -4pt, grid(
  columns: widths.map(width => width + 8pt), column-gutter: 4pt, inset: (x: 4pt, top: 1.2pt, bottom: 3pt),
  fill: tint,
  ..cells.map(cell => grid.cell(breakable: false, cell)),
)))

#let inputs(band) = {
  let half = (text-width - 12pt) / 2
  let symbol-width = calc.max(..band.entries.map(entry => entry.symbol.width)) * math-size + 4pt
  let value-width = calc.max(..band.entries.map(entry => entry.value.width)) * math-size + 14pt
  let words-width = calc.min(description-width + gutter, half - symbol-width - value-width - 0.1pt)
  input-grid((half, half), band.entries.map(entry => input-cell(entry, words-width, symbol-width, value-width)))
}

#let check-body(it) = {
  anchor(it.anchor)
  let title = {
    text(weight: 600, fill: accent)[#words.check #it.number]
    h(6pt)
    wrapping(50, text(weight: 600, it.title))
    if it.advisory { small[ (#words.advisory)] }
    if it.ref != "" { h(6pt) + wrapping(50, small(it.ref)) }
  }
  let ratio = if it.ratio != "" { small(words.utilisation + " ") + text(weight: 600, it.ratio) }
  let verdict = badge(it.passed, advisory: it.advisory)
  if it.is_brief {
    let start = calc.max(description-width + gutter - 3pt, it.title_width * math-size)
    box(width: start, title)
    display(it.lines.first(), text-width - start - 100pt)
    h(1fr)
    ratio + h(10pt) + verdict
    return
  }
  grid(columns: (1fr, auto, auto), column-gutter: 10pt, title, ratio, verdict)
  block(above: 7pt, {
    let notes = (it.description, it.remark).filter(part => part.len() > 0).map(spans)
    described(text(size: 8.2pt, fill: quiet, notes.join(linebreak())), description-width - 3pt)
    h(gutter)
    box(width: math-width + number-width - 1pt, {
      if it.code != "" { code(it.code) + linebreak() }
      lines(it.lines.slice(0, calc.min(it.lines.len(), 4)), math-width)
    })
  })
  for node in it.lines.slice(calc.min(it.lines.len(), 4)) {
    block(spacing: 4.2pt, inset: (left: description-width + gutter - 3pt), lines((node,), math-width))
  }
}

#let check(it) = if it.hidden { anchor(it.anchor) } else {
  let failed = not it.passed and not it.advisory
  let colour = if it.advisory { quiet } else if failed { bad } else { good }
  block(
    width: 100%, breakable: it.lines.len() > 7, spacing: if it.is_brief { 6pt } else { 9pt },
    inset: (y: if it.is_brief { 4.5pt } else { 6pt }), outset: (x: 4pt),
    fill: if failed { bad-tint },
    stroke: (
      left: (thickness: if failed { 3.5pt } else { 1.8pt }, paint: colour),
      rest: if failed { 0.8pt + bad } else if it.advisory { (thickness: 0.5pt, paint: quiet, dash: "dashed") } else { rule },
    ),
    pad(left: 3pt, check-body(it)),
  )
}

#let captioned(it) = {
  set text(size: 8.8pt)
  text(weight: 600, fill: accent, it.label)
  h(6pt)
  wrapping(60, spans(it.caption))
}

#let run-gap = 17pt

// The rows from `start` up to `stop`, under the table's heads.
#let table-run(it, heads, columns, padding, start, stop) = {
  // The last row's lower rule is drawn at the foot of each page too, so it stays plain.
  let cell(entry, y) = if entry.failing {
    let lower = if y + 1 == stop { 0.6pt + quiet } else { 0.7pt + bad }
    table.cell(fill: bad-tint, stroke: (rest: 0.7pt + bad, bottom: lower), text(fill: bad, weight: 600, spans(entry.spans)))
  } else { spans(entry.spans) }
  table(
    columns: columns,
    inset: (x: padding, y: 3.3pt),
    align: (x, y) => (left: left, right: right, center: center).at(it.columns.at(x).align)
      + if y == 0 { bottom } else if start + y - 1 in it.tall { horizon } else { top },
    stroke: (x, y) => (bottom: if y == 0 or y == stop - start { 0.6pt + quiet } else { faint })
      + if x == 0 and y > 0 and start + y - 1 in it.barred { (left: 2pt + ink) },
    fill: (x, y) => if y == 0 { tint },
    table.header(..heads),
    ..range(start, stop).map(y => it.columns.map(column => cell(column.cells.at(y), y))).flatten(),
  )
}

// Automatic columns would measure every cell, which is most of the time of a long table.
#let measured-widths(it, heads) = it.columns.zip(heads).map(((column, head)) => 2pt + calc.max(
  measure(head).width, 1.05 * measure(text(weight: 600, spans(column.cells.at(column.widest).spans))).width,
))

#let table-padding(spare, columns) = calc.max(4pt, calc.min(spare / (2 * columns), 12pt))

#let whole-table(it, heads) = {
  let count = it.columns.first().cells.len()
  let wraps = it.columns.any(column => column.wraps)
  let padding = table-padding(text-width - it.width * 8.6pt, it.columns.len())
  let body(columns) = wrapping(if wraps { 28 } else { 200 }, table-run(it, heads, columns, padding, 0, count))
  if count < 100 or wraps { return body(it.columns.len()) }
  context {
    let widths = measured-widths(it, heads).map(width => width + 2 * padding)
    body(if widths.sum() <= text-width { widths } else { widths.map(width => width / 1pt * 1fr) })
  }
}

#let table-in-bands(it, heads) = context {
  let abreast = it.bands.first().len()
  let room = (text-width - (abreast - 1) * run-gap) / abreast
  let widths = measured-widths(it, heads)
  let padding = calc.min((room - widths.sum()) / (2 * widths.len()), 12pt)
  // A firm's own face may be wider than the estimate that the bands rest on.
  if padding < 2pt { return whole-table(it, heads) }
  let columns = widths.map(width => width + 2 * padding)
  for band in it.bands {
    block(breakable: false, above: 5pt, below: 14pt, stack(
      dir: ltr, spacing: run-gap, ..band.map(run => table-run(it, heads, columns, padding, ..run)),
    ))
  }
}

#let data-table(it) = {
  let heads = it.columns.map(column => {
    text(weight: 600, spans(column.title))
    if it.columns.any(other => other.unit.len() > 0) { linebreak() + small(spans(column.unit) + sym.zws) }
  })
  block(width: 100%, above: 11pt, below: 12pt, breakable: not it.short, {
    if it.label != "" { block(sticky: true, below: 5pt, anchor(it.anchor) + captioned(it)) }
    set text(size: 8.6pt, number-width: "tabular")
    set par(leading: 3.8pt)
    set table.cell(breakable: false)
    if it.bands.len() > 0 { table-in-bands(it, heads) } else { whole-table(it, heads) }
    if it.note.len() > 0 { block(above: 5pt, small(spans(it.note))) }
  })
}

#let captioned-image(it) = {
  anchor(it.anchor)
  let alt = plain(it.caption)
  context {
    let size = measure(image(it.file))
    let factor = calc.min(1, text-width / size.width, 480pt / size.height)
    align(center, image(it.file, width: size.width * factor, alt: alt))
  }
  block(above: 6pt, width: 100%, align(center, captioned(it)))
}

#let picture(it) = block(width: 100%, breakable: false, above: 11pt, below: 12pt, captioned-image(it))

#let is-changed(it) = "changed" in it or (it.kind == "Inputs" and it.entries.any(one => "changed" in one))

#let with-bar(it, body, outset: 12pt) = if is-changed(it) {
  let sticky = it.kind == "Heading" or it.at("style", default: none) == "lead"
  block(width: 100%, stroke: (left: 2pt + ink), outset: (left: outset, y: 2pt), sticky: sticky, body)
} else { body }

// A narrow figure, with the short rows that lead to it on its left.
#let picture-beside(it, rows) = {
  let (width, words, columns) = it.beside
  let columns = columns.map(column => (column.words * 1pt, column.symbol * 1pt, column.value * 1pt))
  let narrow(row) = with-bar(row, if row.kind == "Inputs" {
    input-grid(columns.map(column => column.sum()), row.entries.enumerate().map(((index, entry)) => {
      let (words-width, ..others) = columns.at(calc.rem(index, columns.len()))
      input-cell(entry, words-width - 0.1pt, ..others)
    }))
  } else {
    let rest = (width - words) * 1pt - gutter - number-width
    calculation(row + (sticky: false), row.lines, description-width: words * 1pt + 4pt, math-width: rest - 4pt)
  })
  block(width: 100%, breakable: false, spacing: 8pt, grid(
    columns: (width * 1pt, 1fr), column-gutter: gutter - 0.1pt, align: (top, horizon),
    rows.map(narrow).join(), with-bar(it, captioned-image(it), outset: 1pt),
  ))
}

#let index(it) = {
  set text(size: 8.4pt)
  set par(leading: 3.6pt)
  let term-width = calc.min(it.term_width * 8.4pt + 14pt, 140pt)
  let section-width = if it.entries.any(entry => entry.section != "") { (text-width - term-width - 34pt) * 0.54 } else { 0pt }
  // Boxes are set much faster than a grid.
  let row(entry) = block(width: 100%, spacing: 0pt, inset: (y: 2.7pt), stroke: (bottom: faint), breakable: false, {
    box(width: term-width, inset: (right: 5pt), spans(entry.term))
    box(width: text-width - term-width - section-width - 34.1pt, inset: (right: 6pt), spans(entry.text))
    box(width: section-width, text(size: 7.6pt, fill: quiet, entry.section))
    box(width: 34pt, align(right, link(label(entry.anchor), small(
      if entry.place != "" { entry.place } else [#words.page_short #page-of(entry.anchor)],
    ))))
  })
  wrapping(24, it.entries.map(row).join())
}

// Another PDF need not be PDF/A, so an issue carries it as an attachment and not as pages.
#let appendix(it) = if report.attachments != none {
  block(above: 26pt, breakable: false, titled(it.heading) + words.appendix_attached.replace("{file}", it.file))
} else { for (index, size) in it.sizes.enumerate() {
  page(flipped: size.first() > size.last(), {
    if index == 0 { titled(it.heading) }
    block(width: 100%, height: 1fr, image(it.pdf, page: index + 1, width: 100%, height: 100%, fit: "contain", alt: it.file))
  })
}}

#let paragraph(it) = {
  let leads-on = plain(it.spans).ends-with(":")
  let body = wrapping(70, spans(it.spans))
  block(spacing: 9pt, sticky: leads-on or it.sticky, if it.remark { small(body) } else { body })
}

// It starts a new page unless a third of this one is left, by asking for room that it then gives back.
#let soft-break = {
  let room = (page-height - margin.top - margin.bottom) / 3
  block(height: room, breakable: false, above: 20pt, below: 0pt, sticky: true)
  v(-room - 20pt)
}

#let blocks(items) = for (position, it) in items.enumerate() {
  if "is_beside" in it { continue }
  if "beside" in it {
    picture-beside(it, items.slice(position - it.beside.rows, position))
    continue
  }
  let kind = it.kind
  // A section's opening words stay with its first row, and a check with the row that leads to it.
  let next = items.at(position + 1, default: (kind: none)).kind
  let opens = position > 0 and items.at(position - 1).kind == "Heading" and next in ("Calculation", "Inputs")
  let it = it + (sticky: if kind == "Paragraph" { opens and plain(it.spans).len() < 400 } else { next == "Check" })
  show: with-bar.with(it)
  if kind == "Calculation" { long-calculation(it) }
  else if kind == "Paragraph" { paragraph(it) }
  else if kind == "Heading" { titled(it) }
  else if kind == "Inputs" { inputs(it) }
  else if kind == "Check" { check(it) }
  else if kind == "Taken" { taken(it) }
  else if kind == "Table" { data-table(it) }
  else if kind == "Figure" { picture(it) }
  else if kind == "Display" { align(center, grid(align: left, row-gutter: 5pt, ..it.lines.map(line => box(display(line, text-width))))) }
  else if kind == "Verbatim" { block(inset: (left: indent), code(it.text)) }
  else if kind == "Quote" { block(inset: (left: indent, y: 2pt), stroke: (left: rule), blocks(it.blocks)) }
  else if kind == "Index" { index(it) }
  else if kind == "PageBreak" { if it.is_soft { soft-break } else { pagebreak(weak: true) } }
  else if kind == "Rule" { line(length: 100%, stroke: rule) }
  else if it.start == none { list(..it.items.map(blocks)) }
  else { enum(start: it.start, ..it.items.map(blocks)) }
}

// The cover, the title block, the summary and the closing statement.
#import "inline.typ": *

#let latest = cover-data.latest
#let own-heading(name) = (level: 1, number: "", anchor: name, title: (words.at(name),))
#let opening = ("summary", "contents").map(own-heading)
#let closing = own-heading("statement")

// A text that is too long for its cell is set smaller, never cut off.
#let squeezed(body, width, height) = {
  let size = 1em
  while size > 0.3em and measure(block(width: width, text(size: size, body))).height > height {
    size -= 0.08em
  }
  text(size: size, body)
}

// The chapter that this page starts in, and then those that start on it.
#let chapters-here() = {
  let chapter = heading.where(level: 1)
  let later = query(chapter.after(here()))
  let count = later.position(it => it.location().page() > here().page())
  let own = later.slice(0, count)
  let opens-page((x, y, ..)) = y < margin.top + 20pt and x < margin.left + text-width / 2
  if own.len() > 0 and opens-page(own.first().location().position()) { own } else {
    (query(chapter.before(here())).at(-1, default: none), ..own).filter(it => it != none)
  }
}

#let checkers = report.chapters.map(it => (it.heading.number, it.checked)).to-dict()

#let title-block() = text(size: 8.8pt, context {
  let on-page = chapters-here()
  let current = on-page.at(0, default: none)
  // A page is checked only if each chapter on it is.
  let numbers = on-page.filter(it => it.numbering != none).map(it => (it.numbering)())
  let names = numbers.filter(it => it in checkers).map(it => checkers.at(it)).dedup()
  let checked = if names.len() == 0 { latest.checked } else if "" in names { "" } else { names.join(", ") }
  let rows = if has-third-row { 3 } else { 2 }
  let logo = if cover-data.logo == none { () } else {
    (grid.cell(rowspan: rows, align: horizon, inset: 4pt, image(cover-data.logo, width: 100%, height: 36pt, fit: "contain")),)
  }
  let across = (if page.flipped { page.height } else { page.width }) - margin.left - margin.right
  let share = (across - 172pt - logo.len() * 62pt) / 2.15
  let widths = (1.15 * share, share, 80pt, 54pt, 38pt)
  let field(column, name, value, span: 1) = grid.cell(colspan: span, {
    let width = widths.slice(column, count: span).sum() - 8pt
    block(below: 3pt, caption-of(name))
    squeezed({ set par(leading: 0.25em); wrapping(24, value) }, width, 11pt)
  })
  if cover-data.status != "" {
    place(top + right, dy: margin.top - 7.5mm - rows * 23pt - 10pt, text(size: 8pt, weight: 600, fill: bad, tracking: 1pt, cover-data.status))
  }
  grid(
    columns: (..logo.map(it => 62pt), ..widths), rows: 23pt,
    inset: (x: 4pt, top: 3.6pt), stroke: rule, align: top,
    ..logo,
    field(0, words.project, cover-data.project),
    field(1, words.project_number, cover-data.number),
    field(2, words.by, latest.by),
    field(3, words.date, latest.date),
    field(4, words.revision, latest.id),
    field(0, words.calculation, text(weight: 600, cover-data.title)),
    field(1, words.chapter, if current != none {
      if current.numbering != none { (current.numbering)() + h(4pt) }
      current.body
    }),
    field(2, words.checked, if checked == "" { text(fill: quiet, words.unchecked) } else { checked }),
    field(3, words.page, (str(here().page()), words.of, str(counter(page).final().first())).join(" "), span: 2),
    ..if has-third-row {(
      field(0, words.client, cover-data.client),
      field(1, words.location, cover-data.location),
      field(2, words.approved, latest.approved),
      field(3, words.contract, cover-data.contract, span: 2),
    )},
  )
})

#let seal(size) = rect(width: size, height: size, stroke: rule, inset: 4pt, align(top + left, {
  block(below: 3pt, caption-of(words.seal))
  if cover-data.seal != none { image(cover-data.seal, width: 100%, height: size - 17pt, fit: "contain") }
}))

#let watermark = if cover-data.status != "" {
  rotate(-55deg, text(size: 84pt, weight: 600, fill: luma(240), tracking: 4pt, cover-data.status))
}

#let verdict() = {
  let state = report.verdict.state
  let colour = (pass: good, fail: bad).at(state, default: quiet)
  let solid = state == "fail"
  block(width: 100%, breakable: false, stroke: 0.8pt + colour, grid(
    columns: (auto, 1fr), inset: (x: 12pt, y: if report.is_short { 6.5pt } else { 9pt }), align: horizon,
    grid.cell(fill: if solid { bad }, stroke: (right: 0.8pt + colour), text(
      size: 14pt, weight: 600, tracking: 1pt, fill: if solid { white } else { colour },
      if state == "none" { words.no_verdict } else { words.at(state) },
    )),
    {
      block(below: 6pt, text(size: 11pt, weight: 600, report.verdict.headline))
      wrapping(60, text(size: 8.8pt, fill: quiet, report.verdict.details.join(linebreak())))
    },
  ))
}

#let ruled(columns, heads, ..cells) = table(
  columns: columns, inset: (x: 4pt, y: 4.2pt),
  stroke: (x, y) => (bottom: if y == 0 { 0.6pt + quiet } else { faint }),
  table.header(..heads.map(head => if type(head) == str { caption-of(head) } else { head })),
  ..cells,
)

#let cover() = page(header: none, footer: none, margin: (top: 28mm, bottom: 22mm), {
  if cover-data.logo != none {
    place(top + right, dy: -15mm, align(bottom, image(cover-data.logo, height: 16mm, width: 50mm, fit: "contain")))
  }
  text(size: 10pt, weight: 600, fill: accent, tracking: 1.6pt, upper(words.report))
  text(size: 10pt, weight: 600, fill: bad, tracking: 1.6pt, h(12pt) + cover-data.status)
  v(-2pt)
  line(length: 100%, stroke: 1.6pt + accent)
  v(30mm)
  set par(leading: 0.45em)
  wrapping(32, text(size: 26pt, weight: 600, fill: accent, context squeezed(cover-data.title, text-width, 130pt)))
  v(8mm)
  wrapping(50, grid(
    columns: (72pt, 1fr), row-gutter: 10pt,
    ..cover-data.facts.map(((name, value)) => (text(size: 11pt, fill: quiet, name), text(size: 11pt, value))).flatten(),
  ))
  v(12mm)
  verdict()
  for notice in cover-data.notices { block(text(weight: 600, notice)) }
  v(1fr)
  if cover-data.seal_on != "none" { align(right, seal(52mm)) }
  let rows = cover-data.revisions.map(it => (it.id, it.date, it.description, it.by, it.checked, it.approved))
  wrapping(18, text(size: 8.8pt, ruled(
    (auto, auto, 2fr, 1fr, 1fr, 1fr),
    (words.revision_short, words.date, words.description, words.by, words.checked, words.approved),
    ..if rows.len() == 0 { (hide[A], hide[2000-00-00], [], [], [], []) } else { rows.flatten() },
  )))
})

// The bar ends at 1.25; the tick stands at 1.
#let bar(it) = if it.utilisation != none {
  let colour = if it.advisory { quiet.lighten(35%) } else if it.passed { accent.lighten(30%) } else { bad }
  box(width: 50pt, height: 5.5pt, {
    place(rect(width: 40pt, height: 100%, fill: tint.darken(4%)))
    place(rect(width: 40pt * calc.min(it.utilisation, 1.25), height: 100%, fill: colour))
    place(dx: 40pt, dy: -1.5pt, line(angle: 90deg, length: 8.5pt, stroke: 0.6pt + ink))
  })
}

#let check-table(checks) = {
  set text(size: 8.8pt, number-width: "tabular")
  set par(leading: 3.8pt)
  set table.cell(breakable: false)
  let row(it) = {
    let target = label(it.anchor)
    let failed = not it.passed and not it.advisory
    let notes = (spans(it.where), if it.hidden { words.hidden }).filter(note => note != none)
    (
      if "changed" in it { place(dx: -14pt, dy: -3pt, rect(width: 2pt, height: 13pt, fill: ink)) } + link(target, it.number),
      link(target, wrapping(30, it.title)) + if notes.len() > 0 { [ ] + small(notes.join(", ")) },
      ..if it.comparison.len() > 0 { it.comparison.map(part => box(equation(part))) } else { ([], [–], []) },
      h(8pt) + if it.ratio == "" [–] else { it.ratio },
      bar(it),
      badge(it.passed, advisory: it.advisory),
      link(target, page-of(it.anchor)),
    ).enumerate().map(((index, body)) => table.cell(fill: if failed { bad-tint }, inset: (x: if index == 3 { 0pt } else { 4pt }, y: 3.8pt), text(weight: if failed { 600 } else { 400 }, body)))
  }
  ruled(
    (auto, 1fr, auto, auto, auto, auto, auto, auto, auto),
    (
      words.number, words.check, table.cell(colspan: 3, align: center, caption-of(words.comparison)),
      table.cell(colspan: 2, align: left, inset: (left: 12pt), caption-of(words.utilisation)),
      words.verdict, words.page,
    ),
    align: (left, left, right, center, left, right, left, left, right),
    ..checks.map(row).flatten(),
  )
}

#let summary() = {
  titled(opening.first())
  verdict()
  let counted = report.checks.filter(it => not it.advisory)
  let advisory = report.checks.filter(it => it.advisory)
  if report.members.len() > 0 {
    heading(level: 2, numbering: none, outlined: false, words.summary_members)
    check-table(report.members)
    heading(level: 2, numbering: none, outlined: false, words.summary_all)
  }
  if counted.len() > 0 { check-table(counted) }
  if advisory.len() > 0 {
    heading(level: 2, numbering: none, outlined: false, words.advisory_checks)
    block(sticky: true, small(words.advisory_note))
    check-table(advisory)
  }
}

// All that a short report has in front of its working. A hidden check is shown nowhere else.
#let opening-of-short() = {
  verdict()
  for notice in cover-data.notices.filter(it => it != words.unchecked_notice) { block(text(weight: 600, notice)) }
  let unseen = report.checks.filter(it => it.hidden or it.number == "–")
  if unseen.len() > 0 { check-table(unseen) }
}

#let footnote-of-short() = {
  if cover-data.seal != none and cover-data.seal_on == "cover" { align(right, seal(35mm)) }
  v(1fr)
  block(above: 9pt, inset: (top: 5pt), stroke: (top: rule), width: 100%, wrapping(60, {
    for it in report.warnings { block(spacing: 5pt, text(size: 8.8pt, it.place.text + ": " + it.message)) }
    set par(leading: 3.4pt)
    small(report.statement.map(((name, value)) => name + ": " + value.trim(".", at: end) + ".").join(" "))
  }))
}

#let contents() = {
  let entries = (
    (report.chapters + report.lists).map(it => (it.heading, it.blocks.filter(one => one.kind == "Heading" and one.level == 2))),
    closing,
    report.appendices.map(it => it.heading),
  ).flatten()
  let entry(it) = block(above: if it.level == 1 { 7.5pt } else { 4.6pt }, below: 0pt, link(label(it.anchor), {
    set text(weight: if it.level == 1 { 600 } else { 400 }, size: 9pt)
    grid(
      columns: (24pt, 1fr),
      it.number,
      wrapping(40, spans(it.title)) + box(width: 1fr, inset: (x: 3pt), text(fill: quiet.lighten(40%), weight: 400, repeat(gap: 2pt)[.])) + page-of(it.anchor),
    )
  }))
  block(above: 22pt, breakable: entries.len() > 60, {
    titled(opening.last())
    if entries.len() <= 24 or entries.len() > 90 { entries.map(entry).join() } else {
      // Two columns, parted at the chapter nearest to the middle.
      let starts = range(entries.len()).filter(index => entries.at(index).level == 1)
      let cut = starts.sorted(key: index => calc.abs(index - entries.len() / 2)).first()
      grid(
        columns: (1fr, 1fr), column-gutter: 22pt,
        entries.slice(0, cut).map(entry).join(), entries.slice(cut).map(entry).join(),
      )
    }
  })
}

#let statement() = block(above: 26pt, breakable: report.warnings.len() > 10, {
  titled(closing)
  set text(size: 8.8pt)
  wrapping(60, table(
    columns: (25%, 1fr), inset: (x, y) => (right: if x == 0 { 4pt } else { 0pt }, left: 0pt, y: 3.8pt), stroke: (x, y) => (top: faint),
    ..report.statement.map(((name, value)) => (text(fill: quiet, name), value)).flatten(),
    ..report.warnings.map(it => (pad(right: 6pt, wrapping(22, it.place.text)), it.message)).flatten(),
  ))
})

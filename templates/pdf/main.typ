// The whole report. Its content is data, in report.json.
#import "blocks.typ": *
#import "front.typ": *
#import "house.typ": house
#import "lists.typ": lists
#import "pieces.typ": one-piece

// PDF/A must have a date. It is the revision's, so that no build reads the clock.
#set document(title: cover-data.title, date: if report.attachments != none {
  let (year, month, day) = cover-data.latest.date.split("-").map(int)
  datetime(year: year, month: month, day: day)
})
#set page(
  paper: if report.paper == "Letter" { "us-letter" } else { "a4" },
  margin: margin, header: title-block(), header-ascent: 7.5mm, background: watermark,
  footer: if cover-data.seal_on == "every page" { align(right, seal(30mm)) }, footer-descent: 4mm,
)
#set text(font: report.fonts, size: 9.6pt, fill: ink, fallback: false, hyphenate: false, lang: words.language)
#set par(leading: 5pt, spacing: 8pt)
#set strong(delta: 200)
#set list(indent: 2pt, spacing: 6pt, marker: text(fill: quiet)[•])
#set enum(indent: 2pt, spacing: 6pt)
#show math.equation: set text(font: (report.math_font, ..report.fonts), fallback: false)
#show raw: set text(font: ("DejaVu Sans Mono", ..report.fonts))
#show heading: it => {
  let (size, above, below) = ((15pt, if report.is_short { 15pt } else { 20pt }, 11pt), (11.3pt, 15pt, 8pt), (9.8pt, 11pt, 7pt)).at(it.level - 1)
  set text(size: size, weight: 600, fill: accent)
  block(above: above, below: below, sticky: true, {
    if it.has("label") { landmark(str(it.label)) }
    if it.numbering == none { it.body } else {
      grid(columns: (auto, 1fr), column-gutter: 0.7em, (it.numbering)(), wrapping(45, it.body))
    }
  })
}

// Typst lays a report out until its page numbers settle. The first time, no label is known and a
// link to one would come out empty, so that every line would move again the second time.
#show link: it => {
  if type(it.dest) != label { it }
  else if piece != none { link("calcdoc:to:" + str(it.dest), it.body) }
  else if query(it.dest).len() == 0 { it.body }
  else { it }
}

#let chapter-break = if report.chapter_breaks {
  if report.runs_on { soft-break } else { pagebreak(weak: true) }
}

#show: house

#if piece != none { one-piece() } else {
  if report.is_short { opening-of-short() } else {
    cover()
    summary()
    contents()
  }
  for (index, chapter) in report.chapters.enumerate() {
    if index > 0 { chapter-break }
    else if report.is_short { none }
    else if report.follows_contents { soft-break }
    else { pagebreak(weak: true) }
    blocks((chapter.heading,))
    blocks(chapter.blocks)
  }
  if report.lists.len() > 0 { chapter-break }
  lists(
    report.lists.map(it => (it.heading, it.blocks)).flatten(),
    if report.is_short { footnote-of-short() } else { statement() },
  )
  for it in report.appendices { appendix(it) }
}
#if report.attachments != none {
  for (name, file, kind) in report.attachments {
    pdf.attach(name, read(file, encoding: none), relationship: "source", mime-type: kind, description: name)
  }
}

// The lists at the back of the report, in two columns if they are long.
#import "blocks.typ": *

#let column-gap = 18pt
#let column-width = (text-width - column-gap) / 2

// Each entry is one paragraph, so that a term wider than most only pushes its own text along.
#let narrow-index(it) = {
  set text(size: 8.4pt)
  let term-width = calc.min(it.usual_term_width * 8.4pt + 6pt, 0.42 * column-width)
  let place-width = 27pt
  set par(leading: 3.6pt)
  let row(entry, width) = block(width: 100%, spacing: 0pt, inset: (y: 2.7pt), stroke: (bottom: faint), breakable: false, {
    let room = column-width - place-width - 0.1pt
    let term = spans(entry.term)
    box(width: room, par(hanging-indent: term-width, {
      if width * 8.4pt + 4pt <= term-width { box(width: term-width, term) }
      else if width * 8.4pt < 0.7 * room and "\n" not in plain(entry.term) { box(term) + h(5pt) }
      else { box(width: room, term) + linebreak() }
      spans(entry.text)
      if entry.section != "" { h(3pt) + [ ] + text(size: 7.6pt, fill: quiet, entry.section) }
    }))
    box(width: place-width, align(right, link(label(entry.anchor), box(small(
      if entry.place != "" { entry.place } else [#words.page_short~#page-of(entry.anchor)],
    )))))
  })
  wrapping(24, it.entries.zip(it.term_widths).map(pair => row(..pair)).join())
}

// The items are the lists' headings and indices. `after` follows them, in the columns if any.
#let lists(items, after) = if not items.any(it => it.kind == "Index" and it.is_narrow) {
  blocks(items)
  after
} else {
  block(above: 20pt, columns(2, gutter: column-gap, {
    for it in items {
      if it.kind == "Index" { narrow-index(it) } else { blocks((it,)) }
    }
    after
  }))
}

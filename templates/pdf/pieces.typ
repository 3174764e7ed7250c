// One piece of a very long report. calcdoc/writers/pdf/pieces.py joins them.
#import "blocks.typ": *
#import "front.typ": *
#import "lists.typ": lists

#let frames() = {
  cover()
  let chapters = report.chapters + report.lists
  let headings = (opening, chapters.map(it => (it.heading, it.blocks)), closing).flatten()
  let on-page = range(piece.pages).map(it => ())
  for it in headings.filter(it => it.anchor in piece.places) {
    let (number, y) = piece.places.at(it.anchor)
    on-page.at(number - 2).push(place(top, dy: y * 1pt - margin.top, hide(titled(it))))
  }
  for own in on-page { page(own.join() + []) }
  for it in report.appendices { appendix(it) }
}

#let one-piece() = if piece.kind == "frames" { frames() } else {
  set page(header: none, footer: none, background: none, foreground: none, fill: none)
  if piece.kind == "front" {
    summary()
    contents()
  } else {
    lists(report.chapters.first().blocks, if piece.closes { statement() })
  }
}

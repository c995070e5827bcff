// What editions and statements share. All text comes from data.json as strings, which Typst never parses.

#let data = json("data.json")

// Whatever is no part of the rules is printed in this ink, and ingest sets it aside by that.
#let editorial = rgb("#1f4e79")

// A zero-width space marks where an overlong word may break. An empty box does so without entering the text.
#let words(string) = if "\u{200b}" in string { string.split("\u{200b}").map(text).join(box()) } else { string }

#let picture(it, alt: none) = image(it.file, width: it.width * 1pt, alt: alt)

#let ruled(..arguments) = {
  set par(justify: false, leading: 0.5em, spacing: 0.7em)
  table(stroke: 0.5pt + luma(70), inset: (x: 4pt, y: 5pt), ..arguments)
}

#let rule-table(it, render, align: left) = {
  set text(size: it.size * 1pt)
  let placed(cell, weight: (), ..style) = {
    let (x, y, colspan, rowspan) = cell.at("at")
    let body = if cell.content == () { v(0.9em) } else { text(..weight, render(cell.content)) }
    table.cell(x: x, y: y, colspan: colspan, rowspan: rowspan, breakable: cell.long, ..style, body)
  }
  let heading = it.heading.map(placed.with(weight: (weight: "bold"), fill: luma(238)))
  ruled(
    align: align,
    columns: it.widths.map(width => width * 1pt),
    ..if heading != () { (table.header(..heading),) },
    ..it.body.map(placed),
  )
}

#let run((kind, string)) = {
  if kind == "dropped" { strike(stroke: 0.6pt, text(fill: rgb("#9b1c1c"), words(string))) }
  else if kind == "added" { text(weight: "bold", words(string)) }
  else { words(string) }
}

#let cell-content(blocks) = for it in blocks {
  if "runs" in it { par(it.runs.map(run).join()) }
  else if "picture" in it { block(picture(it.picture)) }
  else { rule-table(it.table, cell-content) }
}

#let schedule(it) = {
  if it.heading != "" { heading(outlined: false, bookmarked: true, words(it.heading)) }
  if it.note != "" { block(sticky: it.rows != (), par(words(it.note))) }
  if it.rows == () { return }
  set text(size: 10pt)
  let cell(row, (content, column)) = table.cell(breakable: row.long, {
    set text(font: "DejaVu Sans Mono", size: 6.4pt) if column.code
    cell-content(content)
  })
  ruled(
    columns: it.widths.map(width => width * 1pt),
    table.header(..it.columns.map(column => table.cell(fill: luma(238), strong(column.name)))),
    ..it.rows.map(row => row.cells.zip(it.columns).map(cell.with(row))).flatten(),
  )
}

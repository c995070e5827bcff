#import "common.typ": *

#let gap = 11pt
#let alert = rgb("#9b1c1c")

#set document(title: data.name, author: data.railway, keywords: "gsr-edition")
// A hyphen added at the end of a line could be taken for one that the rule has.
#set text(font: data.fonts, size: 11.5pt, lang: "en", hyphenate: false, ligatures: false, overhang: false)
// Dashes typed side by side are one long dash, as in a whistle code.
#show regex("[–—]{2,}"): set text(tracking: -0.16em)
#set par(leading: 0.58em, spacing: gap)
#set page(paper: "a4", margin: (left: 70pt, right: 85.28pt, top: 76pt, bottom: 70pt))
#set page(background: rotate(-55deg, text(size: 150pt, weight: "bold", fill: luma(236), "DRAFT"))) if data.draft != ""

#let foot = context {
  set text(size: 8.5pt, fill: editorial)
  data.foot
  if data.draft != "" [ · *DRAFT*]
  h(1fr)
  text(size: 10.5pt, counter(page).display())
}

// The title page

#page(margin: 72pt, {
  set align(center)
  v(2fr)
  text(size: 17pt, upper(data.railway))
  v(22pt)
  line(length: 100%, stroke: 1.2pt + editorial)
  v(22pt)
  block(text(size: 30pt, weight: "bold", words(data.title)))
  if data.part != "" { block(above: 22pt, text(size: 20pt, data.part)) }
  v(22pt)
  line(length: 100%, stroke: 0.5pt + editorial)
  v(26pt)
  block(text(size: 17pt, weight: "bold", data.standing))
  block(above: 14pt, text(size: 13pt, data.in-force))
  v(3fr)
  if data.draft != "" {
    rect(stroke: 1.5pt + alert, inset: 14pt, text(size: 16pt, weight: "bold", fill: alert, data.draft))
  } else {
    let blank = line(length: 220pt, stroke: 0.5pt)
    let rows = data.signature.map(name => (name, blank)).flatten()
    grid(columns: 2, align: left + bottom, column-gutter: 14pt, row-gutter: 24pt, ..rows)
  }
  v(1fr)
})

// Front matter

#set page(numbering: "i", footer: foot)
#{
  show heading: set text(size: 14pt)
  show heading: set block(above: 24pt, below: 12pt)
  for it in data.schedules { schedule(it) }
  block(breakable: false, above: 24pt, {
    heading(outlined: false, bookmarked: true, "How to read this edition")
    for sentence in data.key { par(sentence) }
  })
  pagebreak()
  heading(outlined: false, bookmarked: true, "Contents")
  let listed = data.entries.filter(it => "heading" in it)
  context for (it, found) in listed.zip(query(heading.where(outlined: true))) {
    let (name, title) = it.heading
    let division = it.kind in ("chapter", "appendix")
    let at = found.location()
    let leader = box(width: 1fr, inset: (x: 3pt), if not division { repeat(gap: 3pt, text(fill: luma(130), ".")) })
    let number = box(width: 20pt, align(right, str(counter(page).at(at).first())))
    set text(size: if division { 11pt } else { 10.5pt })
    set text(weight: "bold") if division
    set text(style: "italic") if it.kind == "section"
    let opening = if it.kind == "gr" { box(width: 36pt, name) } else if name != "" { name + h(0.6em) }
    block(
      above: if division { 15pt } else if it.kind == "section" { 9pt } else { 6pt },
      below: 6pt,
      sticky: it.kind in ("chapter", "section"),
      inset: (right: 20pt),
      par(hanging-indent: 36pt, leading: 0.45em, link(at, opening + words(title) + leader + box(width: 0pt, number))),
    )
  }
}

// The rules

// Asking every heading for its page, on every page, would treble the time and the memory.
#let running-head = context {
  let opens(it) = it.value.kind in ("chapter", "appendix")
  let shown = ()
  for it in query(selector(<running>).after(here())) {
    if it.location().page() != here().page() { break }
    shown.push(it)
  }
  if shown.any(opens) { return }
  let earlier = query(selector(<running>).before(here()))
  let division = earlier.rev().find(opens)
  let starts-page = shown != () and shown.first().location().position().y < 125pt
  if not starts-page and earlier != () and not opens(earlier.last()) { shown.insert(0, earlier.last()) }
  let within = shown.map(it => it.value.within).at(-1, default: "")
  let named = shown.map(it => it.value).filter(it => it.within == within and it.name != "")
  let names = named.map(it => it.name).dedup()
  set text(size: 9.5pt, fill: editorial)
  let rules = if names.len() > 1 { names.first() + " – " + names.last() } else { names.join() }
  if named != () and named.first().kind == "item" { rules = if names.len() > 1 { "paras " } else { "para " } + rules }
  let rules = (within, rules).filter(part => part not in ("", none)).join(", ")
  let chapter = if division != none { division.value.name }
  grid(columns: (1fr, auto), column-gutter: 14pt, align: bottom, chapter, text(weight: "bold", size: 10.5pt, [#rules]))
  v(-4pt)
  line(length: 100%, stroke: 0.4pt + editorial)
}

#let spans(line) = for (string, target) in line {
  if target == "" { words(string) } else {
    link(label(target), underline(stroke: 0.4pt + luma(140), offset: 2pt, words(string)))
  }
}

#let paragraphs(lines) = for line in lines { par(spans(line)) }

#let history(it) = if it.history != "" {
  " " + text(size: 9pt, weight: "regular", style: "italic", fill: luma(70), words(it.history))
}

#let remark(string) = block(above: gap, below: gap, inset: (left: 36pt), {
  par(justify: false, text(size: 9.5pt, style: "italic", fill: editorial, words(string)))
})

#let marginal(marks) = place(top + right, dx: 74pt, box(width: 60pt, {
  set align(left)
  set par(justify: false, leading: 0.35em, spacing: 0.35em)
  set text(size: 8pt, weight: "regular", fill: editorial)
  for mark in marks { par(mark) }
}))

// The heading that the bookmarks and contents lead to takes no room: the entry prints its own words.
#let signpost(it) = {
  let (level, name, title) = it.heading
  show heading: none
  place(heading(level: level, (name, title).filter(part => part != "").join(" ", default: "")))
}

#let centred(it) = {
  let label = it.labels.map(array.first).join()
  set align(center)
  set par(justify: false)
  set text(weight: "bold")
  if it.kind in ("chapter", "appendix") {
    par(text(size: 13pt, label))
    v(6pt)
    par(text(size: 16pt, [#spans(it.title)]) + history(it))
  } else if it.kind == "annexure" {
    par(text(size: 13pt, [#label]))
    par(text(size: 12.5pt, [#spans(it.title)]) + history(it))
  } else {
    par(text(size: 12.5pt, [#label #spans(it.title)]) + history(it))
  }
}

#let hanging(it) = {
  set text(weight: "bold") if it.bold
  set par(justify: not it.ragged)
  let labels = for (label, width) in it.labels {
    let label = if it.subheading { text(weight: "bold", label) }
      else if it.kind in ("sr", "note") and not it.bold { text(weight: "semibold", label) }
      else { label }
    if width == none { box(label) + h(0.5em) } else { box(width: width * 1pt, label) }
  }
  let lines = it.lines.map(spans)
  if it.title != () {
    lines.insert(0, text(weight: if it.bold { "bold" } else { "semibold" }, spans(it.title)))
  }
  if it.subheading { lines.first() = text(weight: "bold", lines.first()) }
  if lines == () { lines.push([]) }
  lines.last() += history(it)
  let hang = (it.indent - it.start) * 1pt
  let first = par(hanging-indent: hang, justify: it.title == () and not (it.subheading or it.ragged), labels + lines.first())
  if it.kind == "gr" { first = text(size: 12.5pt, first) }
  if (it.title != () or it.subheading) and lines.len() > 1 { block(sticky: true, below: 9pt, first) } else { first }
  for line in lines.slice(1) { block(inset: (left: hang), width: 100%, above: 10pt, par(line)) }
}

// The words that a picture shows lie unseen beneath it, as on a searchable scan.
#let diagram(it) = align(center, block(width: it.picture.width * 1pt, {
  let inside = it.lines.flatten().chunks(2).map(array.first).join(" ", default: "")
  place(center + horizon, pad(x: 4pt, par(justify: false, text(size: 5pt, fill: luma(0, 0%), words(inside)))))
  picture(it.picture, alt: if inside == "" { "Diagram" } else { inside })
}))

#let entry(it) = {
  let is-centred = "heading" in it and it.kind != "gr"
  let displayed = "table" in it or "picture" in it
  let above = if is-centred or it.kind == "gr" { 23pt }
    else if displayed or it.subheading or it.kind == "sr" { 14pt }
    else { gap }
  if it.kind in ("chapter", "appendix") { pagebreak(weak: true) }
  block(
    width: 100%,
    above: above,
    below: if is-centred { 16pt } else if displayed { 12pt } else { gap },
    inset: (left: if "picture" in it { 0pt } else { it.start * 1pt }),
    outset: (right: 8pt, top: calc.min(above - gap / 2, 9pt), bottom: gap / 2),
    stroke: if it.bar { (right: 1.4pt + editorial) },
    sticky: it.sticky,
    breakable: not it.at("whole", default: false),
    {
      if "heading" in it { signpost(it) }
      if "running" in it { place([#metadata(it.running) <running>]) }
      for uid in it.anchors { place([#metadata(none)#label(uid)]) }
      if it.marks != () { marginal(it.marks) }
      if is-centred {
        centred(it)
        set par(justify: not it.ragged)
        paragraphs(it.lines)
      } else if displayed {
        if it.labels != () or it.title != () { hanging((..it, lines: (), history: "")) }
        if "table" in it {
          set text(weight: "semibold") if it.bold
          rule-table(it.table, paragraphs, align: if it.legend { center } else { left })
        } else { diagram(it) }
        if it.history != "" { par(history(it)) }
      } else { hanging(it) }
    },
  )
  for warning in it.warnings { strong(remark(warning)) }
  for vacated in it.gaps { remark(vacated) }
}

#set page(numbering: "1", header: running-head)
#counter(page).update(1)
#set par(justify: true)
#for it in data.entries { entry(it) }

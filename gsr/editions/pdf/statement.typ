#import "common.typ": *

#set document(title: data.title, author: data.railway, date: none)
#set text(font: data.fonts, size: 11pt, lang: "en", hyphenate: false, ligatures: false)
#set page(paper: "a4", flipped: true, margin: (x: 51pt, top: 48pt, bottom: 54pt), footer: context {
  set text(size: 9pt, fill: editorial)
  [#data.railway: #data.title #h(1fr) Page #counter(page).display("1 of 1", both: true)]
})
// Dashes typed side by side are one long dash, as in a whistle code.
#show regex("[–—]{2,}"): set text(tracking: -0.16em)
#show heading: set text(size: 13pt)
#show heading: set block(above: 20pt, below: 10pt)

#align(center, {
  block(text(size: 12pt, upper(data.railway)))
  block(below: 16pt, text(size: 17pt, weight: "bold", words(data.title)))
})
#for line in data.lines { par(words(line)) }
#for it in data.schedules { schedule(it) }
#if data.closing != () {
  v(36pt)
  align(right, block(breakable: false, for line in data.closing { par(words(line)) }))
}

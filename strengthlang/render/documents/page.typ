// How the printed page looks. The typst_*.py files write calls to these functions and nothing else.
// Blocks are unbreakable where they can be: Typst then reuses their layout from student to student.

#let grey = luma(85)
#let muted(body) = text(size: 0.9em, fill: luma(50), body)
// Unlike `strong` it has no place in the document's structure, so Typst can reuse a cell that holds it.
#let heavy = text.with(weight: "bold")

#let unit-dot = text(font: "Libertinus Serif", "·") // the page's own is too wide for kN·m

#let layout-of(title, body) = {
  set document(title: title, date: none)
  set page(paper: "a4", margin: (x: 20mm, top: 18mm, bottom: 20mm))
  set text(font: ("New Computer Modern", "Libertinus Serif", "New Computer Modern Math"), size: 10.5pt)
  set par(leading: 0.62em, spacing: 0.95em)
  set math.mat(column-gap: 1em, row-gap: 0.35em)
  show math.equation.where(block: true): set align(left)
  body
}

// One document among many: its pages count from 1, and its bookmark tells the merger where it starts.
#let part(name, language, footer, numbering, end, body) = {
  let number = context numbering.replace("{page}", counter(page).display()).replace("{pages}", str(counter(page).at(label(end)).first()))
  set text(lang: language)
  set page(footer: text(size: 8.5pt, fill: grey, { footer; h(1fr); number }))
  counter(page).update(1)
  place(hide(heading(name)))
  body
  [#metadata(none)#label(end)]
}

#let title-line(level, body, aside) = {
  let size = (15pt, 12pt, 10.5pt, 10.5pt).at(level - 1)
  let above = (1.6em, 1.7em, 1.45em, 1.1em).at(level - 1)
  let words = text(size: size, weight: "bold", body)
  block(above: above, below: 0.85em, sticky: true, breakable: false, width: 100%, if aside == none { words } else {
    grid(columns: (1fr, auto), column-gutter: 1em, align: bottom, words, aside)
  })
}

#let together(fits, body) = block(width: 100%, above: 1.7em, breakable: not fits, body)

#let note(body) = block(breakable: false, text(size: 9.5pt, body))

// A line of prose that leads into a formula or a table stays with it.
#let lead-in(short, body) = block(sticky: true, breakable: not short, body)

// The lines of a displayed formula, each as tall as its fractions. One that is still too long wraps.
#let chain(..lines) = block(inset: (left: 1.5em), breakable: false, {
  set text(top-edge: "bounds", bottom-edge: "bounds")
  par(hanging-indent: 1.5em, leading: 0.8em, lines.pos().join(linebreak()))
})
#let tall(formula) = pad(left: 1.5em, formula)
#let boxed(body) = box(stroke: 0.5pt, inset: (x: 3pt), outset: (y: 3pt), $display(body)$)
#let phantom(body) = hide(body)
#let stacked(above, below) = math.vec(delim: none, above, below)

#let values(label, ..items) = par(leading: 0.8em, {
  if label != none { strong(label); h(0.9em) }
  items.pos().map(box).join(h(1.5em, weak: true) + sym.zws)
})

// Rows are stacks of blocks of known widths: a grid or a table lays each cell out three times.
#let row(widths, sides, insets, cells) = stack(dir: ltr, ..array.zip(widths, sides, insets, cells).map(
  ((width, side, inset, cell)) => align(side, block(width: width, inset: inset, breakable: false, [#cell])),
))

#let data-table(widths, sides, marked, header, ..rows) = {
  let (rows, sides) = (rows.pos(), sides.map(side => side + horizon))
  let (strong-rule, rule) = (0.7pt + black, 0.35pt + black)
  let line-of(cells, ..look) = block(spacing: 0pt, inset: (y: 4pt), breakable: false, ..look,
    row(widths, sides, ((x: 5pt),) * cells.len(), cells))
  set text(size: 10pt)
  align(center, block(breakable: rows.len() > 14, stroke: (y: strong-rule), inset: (y: 1pt), {
    if header != none { line-of(header, stroke: (bottom: rule), sticky: true) }
    for (index, cells) in rows.enumerate() { line-of(cells, fill: if index in marked { luma(232) }) }
  }))
}

// Lines as SVG, and labels that stand with their baselines at places in it, shrunk to `shown`.
#let drawn(svg, alt, shown, width, labels) = {
  set text(font: "Libertinus Serif", size: 10pt, fill: rgb("#111"), top-edge: 0pt, bottom-edge: 0pt, overhang: false)
  let whole = block(width: width, breakable: false, { image(bytes(svg), format: "svg", width: width, alt: alt); labels })
  if shown < width { scale(shown / width * 100%, reflow: true, whole) } else { whole }
}

// Each figure is (content, width, caption).
#let figures(..entries) = block(width: 100%, breakable: false, above: 1.1em, below: 1.1em, align(center, {
  let entries = entries.pos()
  stack(dir: ltr, spacing: 12pt, ..entries.map(entry => align(horizon, entry.first())))
  if entries.any(entry => entry.at(2) != none) {
    let captions = entries.map(((_, width, words)) => block(width: if entries.len() > 1 { width } else { 100% }, words))
    block(above: 5pt, text(size: 9pt, stack(dir: ltr, spacing: 12pt, ..captions)))
  }
}))

#let picture(path, caption, alt) = block(width: 100%, breakable: false, align(center, {
  context {
    let size = measure(image(path))
    image(path, alt: alt, width: size.width * calc.min(1, 150mm / size.width, 80mm / size.height))
  }
  if caption != none { block(text(size: 9pt, caption)) }
}))

// Each field is (label, value); the first is the widest.
#let fields(..entries) = block(width: 100%, above: 1em, below: 1.3em, table(
  columns: entries.pos().enumerate().map(((i, entry)) => {
    if i == 0 { 1fr } else if entry.at(1) == "" { if entries.pos().len() > 3 { 20mm } else { 32mm } } else { auto }
  }),
  stroke: 0.5pt, inset: (x: 7pt, y: 5pt),
  ..entries.pos().map(((label, value)) => {
    text(size: 8pt, fill: grey, label)
    block(above: 6pt, below: 0pt, if value == "" { v(11pt) } else { text(size: 12pt, value) })
  }),
))

#let blank = rect(width: 100%, height: 7.6mm, stroke: 0.5pt)
#let tall-blank = rect(width: 100%, height: 14mm, stroke: 0.5pt)
#let choice(..words) = block(height: 7.6mm, align(horizon, words.pos().map(word => {
  box(width: 3.6mm, height: 3.6mm, baseline: 0.6mm, stroke: 0.5pt) + h(0.45em) + word
}).join(h(1.4em))))
#let worth(points) = text(size: 8.5pt, fill: grey, points)

// `widths` are those of the label, prompt, symbol, box, unit and points.
#let question(widths, label, prompt, points, symbol, answer, unit) = block(spacing: 3.5pt, breakable: false, row(
  widths,
  (left, left, right, left, left, right).map(side => side + horizon),
  (0pt, (y: 3pt), (right: 5pt), 0pt, (left: 5pt), 0pt),
  (heavy(label), prompt, symbol, answer, unit, worth(points)),
))
#let drawing(widths, label, prompt, points) = block(spacing: 8pt, breakable: false, {
  let sketch = { block(below: 7pt, prompt); rect(width: 100%, height: 50mm, stroke: 0.5pt) }
  let widths = (widths.first(), widths.slice(1, -1).sum(), widths.last())
  row(widths, (left + top, left + top, right + top), (0pt,) * 3, (heavy(label), sketch, worth(points)))
})
#let questions(..rows) = block(above: 1.2em, rows.pos().join())

// A page on which each item is (x, y, width, height, content).
#let form(name, ..items) = page(margin: 0pt, {
  place(hide(heading(name)))
  for (x, y, width, height, body) in items.pos() {
    place(top + left, dx: x, dy: y, block(width: width, height: height, breakable: false, body))
  }
})
#let frame = rect(width: 100%, height: 100%, stroke: 0.7pt)
#let fitted(side, body) = layout(room => {
  let width = measure(body).width + 0.1pt
  let shrunk = scale(calc.min(1, room.width / width) * 100%, reflow: true, block(width: width, body))
  block(width: room.width, height: room.height, align(side + horizon, shrunk))
})

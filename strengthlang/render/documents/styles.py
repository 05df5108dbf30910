"""How the HTML looks: one rule a class, so that it can be a style sheet or be written into the tags."""

_RULE = "1px solid #222"
RULES = {
    "heading": "display:flex;justify-content:space-between;align-items:baseline;gap:1em;line-height:1.25",
    "aside": "font-size:1rem;font-weight:normal;white-space:nowrap",
    "note": "font-size:.92em;margin:.4em 0",
    "equation": "display:flex;flex-wrap:wrap;align-items:baseline;row-gap:.6em;margin:.6em 0 .6em 1.5em;"
    "padding:.2em 0;overflow-x:auto;overflow-y:hidden",
    "scroll": "overflow-x:auto;margin:.8em 0",
    "table": f"border-collapse:collapse;margin:0 auto;border-top:{_RULE};border-bottom:{_RULE}",
    "head": "border-bottom:1px solid #888",
    "marked": "background:#eef1f5;font-weight:bold",
    "l": "text-align:left;padding:.25em .6em",
    "c": "text-align:center;padding:.25em .6em",
    "r": "text-align:right;padding:.25em .6em",
    "values": "display:flex;flex-wrap:wrap;align-items:baseline;gap:.3em 1.6em;margin:.5em 0",
    "figures": "display:flex;flex-wrap:wrap;justify-content:center;align-items:center;gap:16px;margin:1em 0",
    "figure": "margin:0;max-width:100%;text-align:center",
    "image": "max-width:100%;height:auto",
    "picture": "max-width:100%;max-height:26em",
    "caption": "font-size:.88em",
    "question": "display:flex;flex-wrap:wrap;align-items:center;gap:.3em .6em;padding:.4em 0;"
    "border-top:1px solid #ddd",
    "prompt": "flex:1 1 16em",
    "answer": "display:flex;align-items:center;gap:.4em;margin-left:auto;max-width:100%",
    "unit": "min-width:3.2em",
    "box": f"display:inline-block;width:9em;height:1.8em;border:{_RULE}",
    "drawing": f"flex:1 1 100%;height:12em;border:{_RULE}",
    "fields": f"display:flex;flex-wrap:wrap;gap:.4em 2em;padding:.5em 0;border-bottom:{_RULE}",
    "together": "break-inside:avoid",
}

MATH_FONT = "font-family:'Latin Modern Math','Cambria Math','STIX Two Math','DejaVu Math TeX Gyre',math"

FRAGMENT_STYLE = (
    "".join(f".sl-{name}{{{rule}}}\n" for name, rule in RULES.items())
    + ".sl-figure svg{max-width:100%;height:auto}\n"
    + f"math{{{MATH_FONT}}}\n"
)
"""For a page that holds fragments."""

PAGE_STYLE = (
    'body{font:17px/1.45 Cambria,"STIX Two Text",Georgia,serif;color:#111;background:#fff;'
    "max-width:46rem;margin:2rem auto;padding:0 1rem;overflow-wrap:break-word}\n"
    "h1{font-size:1.55em}h2{font-size:1.25em}h3{font-size:1.05em;margin:1.5em 0 .4em}h4{font-size:1em}\n"
    "h1,h2,h3,h4{break-after:avoid}p{margin:.5em 0}\n" + FRAGMENT_STYLE
)

// The source with its colours, line numbers and marked errors, painted under the textarea.
"use strict";

// Only for colour: the language itself is read on the server.
const TOKENS = new RegExp(
  [
    /(?<string>"""[^]*?(?:"""|(?![^]))|["“„][^"”“\n]*["”“]?)/,
    /(?<comment>#.*)/,
    /(?<keyword>(?<=^[ \t]*)[a-z]+(?= +[^=\s])|(?<= )(?:vary|to|step|where|with|smallest|largest|within|credit)(?= ))/,
    /(?<numeral>(?<![\p{L}\d_^])\d+(?:\.\d+)?(?:e[-+]?\d+)?)/u,
  ].map((part) => part.source).join("|"),
  "gmu",
);
const GRAVITY = ["note", "warning", "error"];
// Typing more would freeze the page for many seconds.
const MOST_LINES_TYPED = 1500;

function element(tag, text, className) {
  const made = document.createElement(tag);
  made.textContent = text;
  if (className) made.className = className;
  return made;
}

// Where a diagnostic starts and ends in the text. The server counts characters, and strings count halves of some.
function rangeOf(text, { line, column, length }) {
  const lines = text.split("\n");
  const before = lines.slice(0, line - 1).reduce((sum, one) => sum + one.length + 1, 0);
  const signs = [...(lines[line - 1] ?? "")];
  const width = (count) => signs.slice(0, count).join("").length;
  return [before + width(column - 1), before + width(column - 1 + Math.max(1, length))];
}

function paint(target, text, diagnostics) {
  const looks = new Array(text.length).fill("");
  for (const token of text.matchAll(TOKENS)) {
    const kind = Object.keys(token.groups).find((name) => token.groups[name] !== undefined);
    looks.fill(kind, token.index, token.index + token[0].length);
  }
  const placed = diagnostics.filter((one) => one.line);
  for (const [start, end] of placed.map((one) => rangeOf(text, one))) {
    for (let at = start; at < end; at++) looks[at] += " fault";
  }
  const rows = document.createDocumentFragment();
  let start = 0;
  for (const [index, line] of text.split("\n").entries()) {
    const severities = placed.filter((one) => one.line === index + 1).map((one) => one.severity);
    const row = rows.appendChild(element("div", "", GRAVITY.findLast((one) => severities.includes(one))));
    for (let from = 0, to = 1; to <= line.length; to++) {
      if (to < line.length && looks[start + to] === looks[start + from]) continue;
      row.append(element("span", line.slice(from, to), looks[start + from]));
      from = to;
    }
    start += line.length + 1;
  }
  target.replaceChildren(rows);
}

// A message, with what stands in `backticks` set as code.
function worded(tag, message) {
  const made = element(tag, "");
  made.lang = "en";
  made.append(...message.split("`").map((part, place) => (place % 2 ? element("code", part) : part)));
  return made;
}

function listDiagnostics(list, diagnostics, nameLine, goTo) {
  const items = diagnostics.map((one) => {
    const item = element("li", "", one.severity);
    const button = item.appendChild(element("button", ""));
    if (one.line) button.append(element("b", nameLine(one.line)), " ");
    button.append(worded("span", one.message));
    if (one.hint) button.append(worded("small", one.hint));
    button.addEventListener("click", () => one.line && goTo(one));
    return item;
  });
  list.replaceChildren(...items);
}

// Replaces only the part that differs, so that the caret stays where it was in the rest.
function replaceText(area, text) {
  const old = area.value;
  if (old === text) return;
  const most = Math.min(old.length, text.length);
  let head = 0;
  let tail = 0;
  while (head < most && old[head] === text[head]) head++;
  while (tail < most - head && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  const [middle, end] = [text.slice(head, text.length - tail), old.length - tail];
  const moved = (at) => (at <= head ? at : at >= end ? at + text.length - old.length : head);
  const selection = [area.selectionStart, area.selectionEnd].map(moved);
  if (!area.readOnly && middle.split("\n").length <= MOST_LINES_TYPED) typeOver(area, head, end, middle);
  if (area.value !== text) area.value = text;
  area.setSelectionRange(...selection);
}

// As if typed, so that Ctrl+Z brings back what another program's save or a hasty click took away.
function typeOver(area, start, end, text) {
  const [focused, scroller] = [document.activeElement, area.closest("#scroller")];
  const { scrollTop } = scroller;
  area.focus({ preventScroll: true });
  area.setSelectionRange(start, end);
  // Chromium sends an event for each line, and each would have the whole text painted.
  const silence = (event) => event.stopPropagation();
  addEventListener("input", silence, true);
  if (!text) document.execCommand("delete");
  else document.execCommand("insertText", false, text);
  removeEventListener("input", silence, true);
  if (focused === document.body) area.blur();
  else focused.focus({ preventScroll: true });
  scroller.scrollTop = scrollTop;
}

// The author's workbench: keeps the textarea, the file on the disk and the preview in step.
"use strict";

const byId = (id) => document.getElementById(id);
const phrases = JSON.parse(byId("phrases").textContent);
const source = byId("source");
const home = location.pathname.replace(/\/$/, "");
const PREVIEW_DELAY = 250;
const WATCH_INTERVAL = 800;

const state = {
  base: null, // the version of the file that the text comes from
  theirs: null, // a later one, which came while the text had unsaved changes
  isMissing: false,
  variant: 0,
  marks: { text: "", diagnostics: [] },
  audit: null,
  trouble: {},
};

const isUnsaved = () => state.base !== null && (state.isMissing || source.value !== state.base.text);

// Gives null after a failure, which stays on show until a call of the same kind succeeds.
async function call(route, body) {
  const kind = `${route} ${Boolean(body)}`;
  const headers = { Accept: "application/json", "Content-Type": "application/json" };
  let reply = null;
  try {
    const response = await fetch(`${home}/${route}`, { method: body ? "POST" : "GET", headers, body: JSON.stringify(body) });
    const data = await response.json();
    reply = response.ok ? data : null;
    // A conflict has its own notice.
    state.trouble[kind] = response.ok || response.status === 409 ? "" : data.message;
  } catch {
    state.trouble[kind] = phrases.offline;
  }
  const messages = new Set(Object.values(state.trouble).filter(Boolean));
  byId("trouble").textContent = [...messages].join("\n");
  byId("trouble").hidden = !messages.size;
  return reply;
}

function showSaving() {
  byId("saved").textContent = isUnsaved() ? phrases.unsaved : phrases.saved;
  byId("saved").classList.toggle("doubtful", isUnsaved());
  byId("save").disabled = !isUnsaved() || state.theirs !== null;
  byId("conflict").hidden = state.theirs === null;
}

function showSource() {
  const text = source.value;
  const { marks, audit } = state;
  // Until the server has seen the new text, a mark stays only on a line that is as it was.
  const [lines, marked] = [text.split("\n"), marks.text.split("\n")];
  const kept = marks.diagnostics.filter(({ line }) => lines[line - 1] === marked[line - 1]);
  paint(byId("painted"), text, audit?.text === text ? [...kept, ...audit.diagnostics] : kept);
  source.scrollTop = 0;
  if (audit && audit.text !== text) showAuditState("audit_stale", "warning");
}

function goTo(diagnostic) {
  source.focus({ preventScroll: true });
  source.setSelectionRange(...rangeOf(source.value, diagnostic));
  byId("painted").children[diagnostic.line - 1]?.scrollIntoView({ block: "center" });
}

function list(id, diagnostics) {
  listDiagnostics(byId(id), diagnostics, (line) => phrases.line.replace("{line}", line), goTo);
}

function showPanes(panes, variant) {
  for (const name of ["sheet", "answers", "solution"]) {
    byId(name).innerHTML = panes[name];
    byId(name).lang = panes.language;
  }
  const isDrawn = panes.varies && variant > 0;
  byId("report").textContent = panes.report;
  byId("variant").textContent = isDrawn ? phrases.variant.replace("{number}", variant) : phrases.nominal;
  byId("another").disabled = !panes.varies;
  byId("nominal").hidden = !isDrawn;
}

// One preview at a time: a slow problem must not pile up work while the author types.
let isPreviewing = false;
async function refreshPreview() {
  if (isPreviewing) return;
  isPreviewing = true;
  const asked = { text: source.value, variant: state.variant };
  const reply = await call("preview", asked);
  isPreviewing = false;
  if (reply) {
    state.marks = { text: asked.text, diagnostics: reply.diagnostics };
    list("diagnostics", reply.diagnostics);
    if (reply.panes) showPanes(reply.panes, asked.variant);
    byId("stale").textContent = byId("sheet").hasChildNodes() ? phrases.stale : phrases.no_preview;
    byId("stale").hidden = Boolean(reply.panes);
    showSource();
  }
  if (asked.text !== source.value || asked.variant !== state.variant) refreshPreview();
}

let previewTimer;
function textChanged(delay) {
  showSource();
  showSaving();
  clearTimeout(previewTimer);
  previewTimer = setTimeout(refreshPreview, delay);
}

function adopt(file, text) {
  Object.assign(state, { base: file, theirs: null });
  replaceText(source, text);
  source.readOnly = false;
  textChanged(0);
}

// Looking at the file and saving it take turns, so that neither acts on a version that the other has replaced.
let lastTurn = Promise.resolve();
const inTurn = (work) => (lastTurn = lastTurn.then(work, work));

async function followFile() {
  const reply = await call("file");
  if (!reply) return;
  const { file } = reply;
  state.isMissing = file === null;
  if (file === null || file.version === state.base?.version) state.theirs = null;
  else if (!isUnsaved() || file.text === source.value) adopt(file, file.text);
  else state.theirs = file;
  showSaving();
}

async function save() {
  if (!isUnsaved()) return;
  const text = source.value;
  const reply = await call("file", { text, version: state.base.version });
  if (!reply) return followFile();
  state.isMissing = false;
  adopt(reply.file, source.value === text ? reply.file.text : source.value);
}

async function combine() {
  const [theirs, mine] = [state.theirs, source.value];
  const reply = theirs && (await call("merge", { base: state.base.text, mine, theirs: theirs.text }));
  if (reply && source.value === mine) adopt(theirs, reply.text);
}

function showAuditState(phrase, look) {
  byId("audit-state").textContent = phrases[phrase];
  byId("audit-state").className = `status ${look}`;
}

async function runAudit() {
  const text = source.value;
  state.audit = null;
  byId("audit").hidden = false;
  byId("run-audit").disabled = true;
  showAuditState("audit_running", "note");
  byId("panes").scrollTop = 0;
  const reply = await call("audit", { text });
  byId("run-audit").disabled = false;
  byId("audit").hidden = !reply;
  if (!reply) return;
  state.audit = { text, diagnostics: reply.diagnostics };
  byId("audit-summary").textContent = reply.summary;
  list("audit-findings", reply.diagnostics);
  const worst = ["error", "warning"].find((severity) => reply.diagnostics.some((one) => one.severity === severity));
  showAuditState(`audit_${worst ?? "passed"}`, worst ?? "correct");
  showSource();
}

function chooseVariant(variant) {
  state.variant = variant;
  refreshPreview();
}

source.addEventListener("input", () => textChanged(PREVIEW_DELAY));
byId("save").addEventListener("click", () => inTurn(save));
byId("combine").addEventListener("click", () => inTurn(combine));
byId("take-theirs").addEventListener("click", () => inTurn(() => state.theirs && adopt(state.theirs, state.theirs.text)));
byId("another").addEventListener("click", () => chooseVariant(state.variant + 1));
byId("nominal").addEventListener("click", () => chooseVariant(0));
byId("run-audit").addEventListener("click", runAudit);
addEventListener("keydown", (event) => {
  if (!(event.ctrlKey || event.metaKey) || event.altKey || event.key.toLowerCase() !== "s") return;
  event.preventDefault();
  inTurn(save);
});
addEventListener("beforeunload", (event) => {
  if (isUnsaved()) event.preventDefault();
});

async function watchFile() {
  await inTurn(followFile);
  setTimeout(watchFile, WATCH_INTERVAL);
}
watchFile();

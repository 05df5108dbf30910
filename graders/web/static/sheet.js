// A student's sheet. It can be filled in and handed in without this script, which adds the live reading,
// a draft that outlasts the tab, the clock, and a hand-in that keeps the page when the network fails.
"use strict";

const form = document.getElementById("answers");
const progress = document.getElementById("progress");
const READING_DELAY = 250;
const HAND_IN_PATIENCE = 30000;
const CLOCK_INTERVAL = 30000;
let isLeaving = false;

function post(address, body, signal) {
  return fetch(address, { method: "POST", headers: { Accept: "application/json" }, body, signal });
}

function tell(message, kind) {
  progress.textContent = message;
  progress.className = kind;
}

function watchReading(input) {
  const output = document.getElementById(`${input.id}-reading`);
  let timer;
  const show = ({ text, clear }) => {
    output.textContent = text;
    output.classList.toggle("doubtful", !clear);
  };
  const read = async () => {
    const typed = input.value;
    let reading = { text: "", clear: true };
    try {
      const others = [...form.querySelectorAll(".entry input")].map((other) => [other.name, other.value]);
      const asked = new URLSearchParams([...others, ["question", input.name], ["typed", typed]]);
      const response = await post(form.dataset.reading, asked);
      if (response.ok) reading = await response.json();
    } catch {
      // No reading is better than that of an earlier text.
    }
    if (input.value === typed) show(reading);
  };
  form.addEventListener("input", ({ target }) => {
    // How 16,275 is read depends on the decimal mark of the other answers.
    if (target !== input && !/\d[.,]\d{3}(?!\d)/.test(input.value)) return;
    clearTimeout(timer);
    timer = setTimeout(read, READING_DELAY);
  });
}

// Typed but not yet handed in. Each answer has its own entry, so that two tabs do not wipe out each other's.
// A part of the link tells the students of a shared computer apart, and lets nobody in.
function draftEntry(name) {
  return `${location.pathname.split("/s/").at(-1).slice(0, 10)} ${form.elements.sheet.value} ${name}`;
}

function inStorage(work) {
  try {
    return work(localStorage);
  } catch {
    // The browser keeps nothing; the warning on leaving still holds.
    return null;
  }
}

// A draft holds what was `typed`, and the handed-in answer that it was typed `over`.
const draft = {
  load(name) {
    const stored = inStorage((storage) => storage.getItem(draftEntry(name)));
    if (stored === null) return null;
    // Version 0.1 stored the bare text.
    return stored.startsWith('{"typed":') ? JSON.parse(stored) : { typed: stored, over: "" };
  },
  save: (name, typed, over) => inStorage((storage) => storage.setItem(draftEntry(name), JSON.stringify({ typed, over }))),
  drop: (name) => inStorage((storage) => storage.removeItem(draftEntry(name))),
};

// When each answer was last edited here. The server keeps one that another device has handed in since then.
const edited = new Map();

function fieldOf(name) {
  const control = form.elements.namedItem(name);
  return control instanceof RadioNodeList ? [...control].find((choice) => choice.checked) ?? control[0] : control;
}

function fillIn(name, typed) {
  form.elements.namedItem(name).value = typed;
  fieldOf(name).dispatchEvent(new Event("input", { bubbles: true }));
}

// A draft that a later hand-in has overtaken is only shown, and the student decides.
function offerDraft(name, typed) {
  const offer = document.getElementById("old-draft").content.firstElementChild.cloneNode(true);
  const question = fieldOf(name).closest(".question");
  const [use, discard] = offer.querySelectorAll("button");
  offer.querySelector("q").textContent = typed;
  use.addEventListener("click", () => fillIn(name, typed));
  discard.addEventListener("click", () => {
    draft.drop(name);
    offer.remove();
  });
  question.addEventListener("input", () => offer.remove());
  question.append(offer);
}

function watchChanges() {
  const handedIn = new FormData(form);
  const asLoaded = [...progress.childNodes];
  const isChanged = (name) => form.elements.namedItem(name).value !== handedIn.get(name);
  const hasChanges = () => [...edited.keys()].some(isChanged);
  const note = ({ target }) => {
    const { name, value } = target;
    edited.set(name, Date.now());
    draft.save(name, value, handedIn.get(name));
    target.closest(".question").classList.toggle("changed", isChanged(name));
    if (hasChanges()) return tell(form.dataset.changed, "doubtful");
    tell("", "");
    progress.append(...asLoaded);
  };
  form.addEventListener("input", note);
  addEventListener("beforeunload", (event) => {
    if (!isLeaving && hasChanges()) event.preventDefault();
  });
  for (const [name, standing] of handedIn) {
    const kept = draft.load(name);
    if (kept === null) continue;
    if (kept.typed === standing) draft.drop(name);
    else if (kept.over === standing) fillIn(name, kept.typed);
    else if (kept.typed.trim()) offerDraft(name, kept.typed);
    else draft.drop(name);
  }
}

// What was typed while the hand-in was on its way stays in the draft, as does what the server did not take.
function settleDrafts(sent, notTaken) {
  for (const name of edited.keys()) {
    const kept = draft.load(name);
    if (kept === null || notTaken.includes(name)) continue;
    if (kept.typed === sent.get(name)) draft.drop(name);
    else draft.save(name, kept.typed, sent.get(name));
  }
}

async function handIn(event) {
  event.preventDefault();
  const button = form.querySelector(".bar button");
  const body = new URLSearchParams(new FormData(form));
  for (const [name, time] of edited) {
    body.append("edited", name);
    body.append(`age ${name}`, (Date.now() - time) / 1000);
  }
  const patience = new AbortController();
  setTimeout(() => patience.abort(), HAND_IN_PATIENCE);
  button.disabled = true;
  try {
    const response = await post(form.action, body, patience.signal);
    const reply = await response.json();
    if (response.ok) {
      settleDrafts(body, reply.kept ?? []);
      isLeaving = true;
      // An exam's confirmation is at the top; in practice the marks appear where the student is looking.
      const staysInPlace = "practice" in form.dataset;
      history.scrollRestoration = staysInPlace ? "auto" : "manual";
      history.replaceState(null, "", reply.address + (staysInPlace ? "" : "#handed-in"));
      location.reload();
      return;
    }
    tell(reply.message, "error");
  } catch {
    tell(form.dataset.offline, "error");
  }
  button.disabled = false;
  button.focus();
}

// Enter moves on, as a phone's "next" key promises. Only the button hands in.
function moveOn(event) {
  if (event.key !== "Enter" || event.isComposing || !event.target.matches("input")) return;
  event.preventDefault();
  const stops = [...form.querySelectorAll("input:not([type=hidden], [type=radio]), :checked, textarea, .bar button")];
  stops[stops.findIndex((stop) => stop.name === event.target.name) + 1].focus();
}

// By the server's time, asked for again and again: the device's clock may be wrong, and the deadline may move.
function runClock(clock) {
  let end = Infinity;
  const tick = () => {
    const seconds = Math.floor((end - Date.now()) / 1000);
    const parts = [seconds / 3600, (seconds / 60) % 60, seconds % 60].map(Math.floor);
    const time = parts.map((part, place) => String(part).padStart(place ? 2 : 1, "0")).join(":");
    clock.hidden = seconds > 86400;
    clock.textContent = seconds < 0 ? clock.dataset.over : clock.dataset.left.replace("{time}", time);
    clock.classList.toggle("doubtful", seconds < 300);
  };
  const ask = async () => {
    try {
      const response = await fetch(clock.dataset.address);
      const { seconds, text } = await response.json();
      end = seconds === null ? Infinity : Date.now() + 1000 * seconds;
      document.getElementById("deadline").textContent = text;
      tick();
    } catch {
      // The clock runs on to the last deadline that it heard of.
    }
  };
  ask();
  setInterval(ask, CLOCK_INTERVAL);
  setInterval(tick, 1000);
}

if (location.hash === "#handed-in" || location.search === "?combined=1") {
  history.replaceState(null, "", location.pathname);
  document.getElementById("state").focus();
}
if (form) {
  form.querySelectorAll(".entry input").forEach(watchReading);
  form.querySelectorAll("#clock").forEach(runClock);
  form.addEventListener("submit", handIn);
  form.addEventListener("keydown", moveOn);
  watchChanges();
}

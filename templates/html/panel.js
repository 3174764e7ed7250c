// The panel: where a row comes from, and what rests on it.
let selected = null;
let opener = null;
const trail = [];

function reach(start, next) {
  const found = new Set(next(start));
  for (const id of found) next(id).forEach((other) => found.add(other));
  found.delete(start);
  return [...found];
}

function list(name, ids, quoted = {}) {
  $(name).hidden = !ids.length;
  $(name).lastElementChild.replaceChildren(...ids.map((id) => {
    const item = make("li");
    item.append(make("button", { type: "button", textContent: label(id, quoted[id]), onclick: () => jump(id) }));
    return item;
  }));
}

function unlight() {
  for (const element of all(".selected, .upstream, .downstream")) {
    element.classList.remove("selected", "upstream", "downstream");
  }
}

function fillPanel(id) {
  const row = rows[id];
  selected = id;
  unlight();
  const upstream = reach(id, (other) => rows[other].uses);
  const unseen = new Set([id, ...upstream].flatMap((other) => rows[other].unseen ?? []));
  $(id).classList.add("selected");
  upstream.forEach((other) => $(other).classList.add("upstream"));
  reach(id, (other) => users[other] ?? []).forEach((other) => $(other).classList.add("downstream"));
  $("about").textContent = label(id);
  $("definition").replaceChildren(...all(".line", $(id)).map((shown) => shown.cloneNode(true)));
  $("definition").hidden = !$("definition").children.length;
  $("place").textContent = row.place;
  $("source").textContent = row.source;
  list("uses", row.uses, row.quoted);
  list("used_by", users[id] ?? []);
  list("driven_by", upstream.filter((other) => rows[other].input), row.quoted);
  $("unseen").textContent = unseen.size ? `${words.rests_on_unseen} ${[...unseen].join("; ")}.` : "";
  $("back").disabled = !trail.length;
  $("panel").hidden = false;
  document.body.classList.add("inspecting");
  showOwnNotes();
}

function select(id) {
  editing = null;
  fillPanel(id);
  $("panel").scrollTop = 0;
  $("panel").focus({ preventScroll: true });
}

// Scrolls no more than it takes to have the row between the bar and the panel.
function reveal(id) {
  const row = $(id).getBoundingClientRect();
  const panel = $("panel").getBoundingClientRect();
  const top = Math.max($("tools").getBoundingClientRect().bottom, 0) + 32;
  const bottom = (row.right > panel.left ? panel.top : innerHeight) - 12;
  if (row.top < top) scrollBy(0, row.top - top);
  else if (row.bottom > bottom) scrollBy(0, Math.min(row.bottom - bottom, row.top - top));
}

function jump(id) {
  trail.push({ key: rows[selected].key, top: scrollY });
  clearFilter();
  $(id).closest(".fold")?.setAttribute("open", "");
  $(id).scrollIntoView({ block: "center" });
  select(id);
  reveal(id);
}

function closePanel() {
  unlight();
  $("panel").hidden = true;
  document.body.classList.remove("inspecting");
  opener?.focus({ preventScroll: true });
}

// A row's number may change when a sheet is saved, but its key stays.
const idOf = (key) => Object.keys(rows).find((id) => rows[id].key === key);
const keyInPanel = () => ($("panel").hidden ? null : rows[selected].key);

function keepPanelAt(key) {
  if (idOf(key)) fillPanel(idOf(key));
  else if (!$("panel").hidden) closePanel();
}

$("go").onclick = () => jump(selected);
$("back").onclick = () => {
  const { key, top } = trail.pop();
  scrollTo(0, top);
  select(idOf(key) ?? selected);
};
$("close").onclick = closePanel;

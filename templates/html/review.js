// Ticks, comments and replies: those that the project has taken in, and the checker's own.
let editing = null; // the thread whose comment is in the panel's box

const takenIn = (note) => threads.flatMap((thread) => thread.said).find((said) => said.id === note.id);
const isDraft = (note) => !takenIn(note) || note.at > takenIn(note).at;
const draftAt = (id) => mine("comment").findLast((note) => note.key === rows[id].key && isDraft(note));
const draftReply = (thread) => mine("reply").findLast((note) => note.to === thread.id && !takenIn(note));

// The checker's last word on a row, whether this browser has it or the project.
function isTicked(id, ticks = mine("tick")) {
  const own = ticks.find((tick) => tick.key === rows[id].key);
  const taken = rows[id].ticks?.find((tick) => tick.by === reviewer());
  if (own && own.at > (taken?.at ?? -1)) return own.ticked && own.fingerprint === rows[id].fingerprint;
  return Boolean(taken?.ticked && taken.valid);
}

// Rows that could be taken for this one, were it deleted. The comment is never moved to them.
function rivalsOf(id) {
  const stem = (row) => row.key.replace(/#\d+$/, "");
  const home = (row) => `${row.key.split(":")[0]} ${row.member}`;
  const wordsOf = (row) => new Set((row.source.replace(/#.*|"[^"]*"|'[^']*'/g, "") || row.text.toLowerCase()).match(/[\p{L}\p{N}_]+/gu));
  const rightSide = (row) => row.source.replace(/#.*|\s/g, "").replace(/^[^=]*/, "");
  const own = rows[id];
  const ownWords = wordsOf(own);
  const isAlike = (row) => {
    const shared = [...wordsOf(row)].filter((word) => ownWords.has(word)).length;
    const isSame = (own.description && row.description === own.description) || (rightSide(own) && rightSide(row) === rightSide(own));
    return isSame || stem(row) === stem(own) || (shared > 0 && 2 * shared >= Math.min(ownWords.size, wordsOf(row).size + 1));
  };
  const rivals = Object.values(rows).filter((row) => row !== own && home(row) === home(own) && isAlike(row));
  const marksOf = (row) => (stem(row) === stem(own) ? [row.source, row.source === own.source && row.fingerprint] : [row.key]);
  return [...new Set(rivals.flatMap(marksOf))].filter(Boolean);
}

function showOwnNotes() {
  if ($("panel").hidden || !rows[selected]) return;
  const ticks = (rows[selected].ticks ?? []).filter((tick) => tick.ticked);
  const names = ticks.map(({ by, date, valid }) => `${by}, ${date}${valid ? "" : ` (${words.tick_lapsed})`}`);
  const text = (editing ? mine("comment").find((note) => note.id === editing.id && isDraft(note)) ?? editing.said[0] : draftAt(selected))?.text ?? "";
  $("tick").checked = isTicked(selected);
  $("ticked-by").textContent = names.length ? `${words.ticked_by} ${names.join("; ")}` : "";
  if ($("comment").value !== text) $("comment").value = text;
}

function showNotes() {
  const ticks = mine("tick");
  const drafts = mine("comment").filter((note) => isDraft(note) && note.text.trim());
  const [ticked, commented] = [ticks, drafts].map((notes) => new Set(notes.map((note) => note.key)));
  for (const [id, row] of Object.entries(rows)) {
    const isOthers = row.ticks?.some((tick) => tick.ticked && tick.valid && tick.by !== reviewer());
    $(id).classList.toggle("ticked", Boolean(isOthers || ((row.ticks || ticked.has(row.key)) && isTicked(id, ticks))));
    $(id).classList.toggle("commented", commented.has(row.key));
  }
  showOwnNotes();
  showDrafts(drafts);
  for (const form of all(".answer")) showAnswer(form);
}

// They are listed, as their rows may have gone since they were written.
function showDrafts(drafts) {
  if (!$("drafts")) return;
  $("drafts").hidden = !drafts.length;
  $("drafts").lastElementChild.replaceChildren(...drafts.map((note) => {
    const item = make("li", { textContent: ` ${note.text}` });
    const id = idOf(note.key);
    item.prepend(id ? make("a", { href: `#${id}`, textContent: `${note.line}.` }) : make("q", { textContent: note.line }));
    return item;
  }));
  $("review").hidden = !drafts.length && !$("review").querySelector(".thread, .remark");
}

function showAnswer(form) {
  const thread = threads.find(({ number }) => number === Number(form.parentElement.dataset.thread));
  const [text, closes] = all("textarea, input", form);
  const draft = draftReply(thread);
  if (text.value !== (draft?.text ?? "")) text.value = draft?.text ?? "";
  closes.checked = draft?.closes ?? false;
  if (draft?.text || draft?.closes) form.open = true;
  const edit = form.parentElement.querySelector(".edit");
  edit.hidden = thread.said[0].by !== reviewer() || !rows[thread.anchor];
}

function addAnswer(element, thread) {
  const text = make("textarea", { rows: 2, ariaLabel: `${words.reply}: #${thread.number}` });
  const closes = make("input", { type: "checkbox" });
  text.oninput = closes.onchange = () => {
    const draft = draftReply(thread) ?? { id: newId(), to: thread.id, made: Date.now() };
    keep("reply", draft.id, { ...draft, text: text.value, closes: closes.checked, at: after(draft) });
    showNotes();
  };
  const choice = make("label", { hidden: !thread.open });
  choice.append(closes, ` ${words.close_thread}`);
  const form = make("details", { className: "answer" });
  form.append(make("summary", { textContent: words.reply }), text, choice);
  const edit = make("button", { type: "button", className: "edit", textContent: words.edit });
  edit.onclick = () => {
    select(thread.anchor);
    editing = thread;
    showOwnNotes();
    $("comment").focus();
  };
  element.querySelector(".said")?.append(edit);
  element.append(...(edit.parentElement ? [] : [edit]), form);
}

function copyOf(thread) {
  const copy = $(`thread-${thread.number}`)?.cloneNode(true) ?? make("div", { className: "thread" });
  if (!copy.children.length) { // a firm's own page may have no list to copy from
    copy.append(...thread.said.map(({ by, text }) => make("p", { className: "said", textContent: `${by}: ${text}` })));
  }
  copy.removeAttribute("id");
  copy.dataset.thread = thread.number;
  copy.classList.add("at-row");
  if (!$(thread.anchor).matches("tr")) copy.querySelector(".subject")?.remove();
  return copy;
}

function showThreads() {
  all(".at-row, .answer, .thread .edit").forEach((element) => element.remove());
  for (const thread of threads) {
    const row = $(thread.anchor);
    const copy = row && copyOf(thread);
    if (row?.matches("h2, h3, h4")) row.after(copy);
    else if (row) (row.closest("figure") ?? row.querySelector(".working") ?? row).append(copy);
    for (const element of [copy, $(`thread-${thread.number}`)].filter(Boolean)) addAnswer(element, thread);
  }
  $("to-review").hidden = !$("open-count");
  $("to-review").textContent = `${words.review_heading}: ${$("open-count")?.textContent.slice(0, -1)}`;
}

$("tick").onchange = () => {
  const { key, fingerprint, ticks = [] } = rows[selected];
  const at = after(...ticks, kept("tick").find((tick) => tick.key === key));
  const own = ticks.filter((tick) => tick.by === reviewer()).map((tick) => tick.key);
  for (const known of new Set([key, ...own])) keep("tick", known, { key: known, fingerprint, ticked: $("tick").checked, at });
  showNotes();
};
$("comment").oninput = () => {
  const { key, source, fingerprint } = rows[selected];
  const fresh = { id: newId(), key, line: line(selected), source, fingerprint, rivals: rivalsOf(selected), made: Date.now() };
  const note = editing ? { id: editing.id, key: editing.key, line: editing.line } : draftAt(selected) ?? fresh;
  const at = after(editing?.said[0], kept("comment").find(({ id }) => id === note.id));
  keep("comment", note.id, { ...note, text: $("comment").value, at });
  showNotes();
};
$("reviewer").oninput = () => {
  $("reviewer").setCustomValidity("");
  keep("name", "", { name: $("reviewer").value });
  showNotes();
};
$("save").onclick = save;

function takeName() {
  $("reviewer").value = kept("name")[0]?.name ?? "";
}

addEventListener("storage", () => {
  if (document.activeElement !== $("reviewer") || !document.hasFocus()) takeName();
  showNotes();
});

// The checker's own ticks, comments and replies, until the designer has taken them in.
// Each is stored by itself and read afresh, so that one tab never overwrites another's.
const store = () => `calcdoc review of ${title} at ${location.pathname}`;
const unstored = new Map(); // a browser may refuse storage to a local file, or have no room

function keep(kind, id, note) {
  const name = `${store()}\n${kind}\n${id}`;
  try {
    localStorage.setItem(name, JSON.stringify(note));
    unstored.delete(name);
  } catch {
    unstored.set(name, JSON.stringify(note));
  }
}

function kept(kind) {
  let stored = [];
  try { stored = Object.entries(localStorage); } catch {}
  return [...new Map([...stored, ...unstored])]
    .filter(([name]) => name.startsWith(`${store()}\n${kind}\n`))
    .map(([, text]) => JSON.parse(text))
    .sort((first, second) => (first.made ?? 0) - (second.made ?? 0));
}

// Later than the note that it replaces, even if the clock has gone back.
const after = (...notes) => Math.max(Date.now(), ...notes.map((note) => (note?.at ?? 0) + 1));
const newId = () => `${Date.now().toString(36)}-${Math.random().toString(36).slice(2, 10)}`;
const reviewer = () => $("reviewer").value.trim().replace(/\s+/g, " ");
// A note gets its author's name when it is saved, as two checkers may use one browser.
const isMine = (note) => !note.by || note.by === reviewer();
const mine = (kind) => kept(kind).filter(isMine);

// A page of release 0.2 or before kept all its notes under one name.
function takeEarlierNotes() {
  try {
    const notes = JSON.parse(localStorage.getItem(store()));
    if (!notes) return;
    for (const [key, fingerprint] of Object.entries(notes.ticks)) keep("tick", key, { key, fingerprint, ticked: true, at: 0 });
    for (const [key, comment] of Object.entries(notes.comments)) keep("comment", comment.id, { key, ...comment, at: 0 });
    keep("name", "", { name: notes.by });
    localStorage.removeItem(store());
  } catch {}
}

function save() {
  $("reviewer").setCustomValidity(/[\p{L}\p{N}]/u.test(reviewer()) ? "" : words.name_needed);
  if (!$("reviewer").reportValidity()) return;
  const kinds = { ticks: "tick", comments: "comment", replies: "reply" };
  const takesAll = Object.values(kinds).flatMap(kept).every(isMine) || confirm(words.notes_of_another);
  const review = { format: 2, title, by: reviewer(), date: new Date().toLocaleDateString("sv") };
  for (const [list, kind] of Object.entries(kinds)) {
    review[list] = takesAll ? kept(kind) : mine(kind);
    for (const note of review[list]) keep(kind, note.id ?? note.key, { ...note, by: reviewer() });
  }
  showNotes();
  const file = new Blob([JSON.stringify(review, null, 1)], { type: "application/json" });
  make("a", { href: URL.createObjectURL(file), download: "review.json" }).click();
}

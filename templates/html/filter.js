// Search, failures only and changes only.
const headingOf = (part) => (part.matches("h2, h3, h4") ? part : part.querySelector(":scope > :is(h3, h4)"));
// 1 for a chapter, 2 for its section 1.1, and so on. The lists have no numbers.
const depthOf = (heading) => heading.querySelector(".number")?.textContent.split(".").length ?? heading.tagName[1] - 1;
const holds = (part, selector) => part.matches(selector) || part.querySelector(selector) !== null;
// So that kNm finds kN·m, and mm2 finds mm².
const plain = (text) => text.normalize("NFKC").toLowerCase().replace(/[·\u2062]/g, "");

// A folded table is open while it is among what is found, and then closes again.
function openIfFound(fold, isFound) {
  if (isFound && !fold.open) {
    fold.open = true;
    fold.classList.add("found");
  } else if (!isFound && fold.classList.contains("found")) {
    fold.open = false;
    fold.classList.remove("found");
  }
}

function filter() {
  const sought = plain($("search").value).split(/\s+/).filter(Boolean);
  const marks = [$("failures").checked && ".fail, .failed, .failing", $("changes").checked && ".changed, .barred"].filter(Boolean);
  const isActive = marks.length > 0 || sought.length > 0;
  const matches = (part) => {
    if (!marks.every((selector) => holds(part, selector))) return false;
    const own = [part, ...all("[id]", part)].map(({ id }) => `${rows[id]?.source ?? ""} ${rows[id]?.member ?? ""}`);
    const text = plain(`${part.textContent} ${own.join(" ")}`);
    return sought.every((word) => text.includes(word));
  };
  let count = 0;
  for (const row of all(".summary tbody tr")) row.classList.toggle("filtered", isActive && !matches(row));
  for (const chapter of all(".chapter")) {
    // What is found keeps the headings above it, which name its member.
    let above = [];
    for (const part of chapter.children) {
      const heading = headingOf(part);
      if (heading) above = [...above.filter((open) => depthOf(headingOf(open)) < depthOf(heading)), part];
      const isFound = isActive && matches(part);
      part.classList.toggle("filtered", isActive && !isFound);
      if (part.matches(".fold")) openIfFound(part, isFound);
      if (isFound) above.forEach((open) => open.classList.remove("filtered"));
      count += isFound ? 1 : 0;
    }
    chapter.classList.toggle("filtered", isActive && !chapter.querySelector(":scope > :not(.filtered)"));
  }
  $("found").value = isActive ? `${count} ${words.found}` : "";
}

function clearFilter() {
  if (!$("search").value && !$("failures").checked && !$("changes").checked) return;
  $("search").value = "";
  $("failures").checked = $("changes").checked = false;
  filter();
}

$("search").oninput = $("failures").onchange = $("changes").onchange = filter;

"use strict";

const MOST_SHOWN = 60;
const box = document.querySelector("input");
const results = document.getElementById("results");
let provisions = null;

// "sr3.73.2", "S.R. 3.73.2" and "SR 3.73(2)" have the same key.
function key(citation) {
  const plain = citation.toLowerCase().replace(/^\s*([gs])\.?\s?r\b\.?/, "$1r").replace(/^\s*rule\b/, "");
  const steps = plain.match(/\d+|\p{L}+/gu) || [];
  if (["appendix", "chapter"].includes(steps[0]) && /^\d\d?$/.test(steps[1])) steps[1] = roman(Number(steps[1]));
  return steps.map((step) => step.replace(/^0+(?=\d)/, "")).join(" ");
}

function roman(number) {
  return "x".repeat(Math.floor(number / 10)) + ["", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"][number % 10];
}

function read(element) {
  const parts = [...element.querySelectorAll("h2, h3, h4, p:not(.marks)")];
  const text = parts.map((part) => part.textContent).join(" ");
  const heading = element.querySelector("h2, h3, h4, b");
  const citation = element.dataset.cite;
  return { id: element.id, citation, key: key(citation), text, lower: text.toLowerCase(), title: heading ? heading.textContent.toLowerCase() : "" };
}

function search(query) {
  provisions ||= [...document.querySelectorAll("[data-cite]")].map(read);
  const wanted = key(query);
  const keys = [wanted, `gr ${wanted}`, `sr ${wanted}`];
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const phrase = words.join(" ");
  const rank = (one) => {
    if (wanted && keys.includes(one.key)) return 1;
    if (!words.every((word) => one.lower.includes(word))) return 0;
    if (words.every((word) => one.title.includes(word))) return 2;
    return one.lower.includes(phrase) ? 3 : 4;
  };
  const found = provisions.map((one) => [rank(one), one]).filter(([place]) => place);
  return [found.sort((a, b) => a[0] - b[0]).map(([, one]) => one), words];
}

function hit(provision, words) {
  const link = document.createElement("a");
  link.href = `#${provision.id}`;
  link.appendChild(document.createElement("b")).textContent = provision.citation;
  const start = Math.max(0, provision.lower.indexOf(words[0]) - 50);
  const from = start && provision.text.indexOf(" ", start - 1) + 1;
  const extract = (from ? "… " : "") + provision.text.slice(from, from + 170) + (provision.text[from + 170] ? " …" : "");
  const pattern = words.map((word) => word.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")).join("|");
  extract.split(new RegExp(`(${pattern})`, "i")).forEach((piece, count) => {
    if (count % 2) link.appendChild(document.createElement("mark")).textContent = piece;
    else link.append(piece);
  });
  const item = document.createElement("li");
  item.append(link);
  return item;
}

function show() {
  results.hidden = box.value.trim().length < 2;
  if (results.hidden) return;
  const [found, words] = search(box.value);
  const more = found.length > MOST_SHOWN ? `; the first ${MOST_SHOWN} are shown` : "";
  results.querySelector("p").textContent = found.length ? `${found.length} found${more}` : "Nothing has all of these words.";
  results.querySelector("ol").replaceChildren(...found.slice(0, MOST_SHOWN).map((one) => hit(one, words)));
  results.scrollTop = 0;
}

box.hidden = false;
box.addEventListener("input", show);
box.addEventListener("focus", show);
box.form.addEventListener("submit", (event) => {
  event.preventDefault();
  show();
  box.blur();
});
document.addEventListener("click", (event) => {
  if (event.target.closest("a") || !event.target.closest("header")) results.hidden = true;
});

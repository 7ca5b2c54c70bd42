// Whole values, as `data.rs` writes them. An atom is a position in `atoms`.
const { atoms, centre, edges, kinds, maps, nodes, steps } = JSON.parse(document.getElementById("data").textContent);

/** Text reaches the page only as text, never as markup. */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  for (const child of children) made.append(child);
  return made;
}

function membersOf(set) {
  const members = [];
  for (let at = 0; at < set.runs.length; at += 2) {
    for (let offset = 0; offset < set.runs[at + 1]; offset++) members.push(set.runs[at] + offset);
  }
  return members;
}

/** Whether `atom` is the value, or a member or a key anywhere in it. */
function mentions(value, atom) {
  if (Array.isArray(value)) return value.some((part) => mentions(part, atom));
  if (value.entries) return value.entries.some(([key, inner]) => key === atom || mentions(inner, atom));
  if (value.runs) return value.runs.some((start, at) => at % 2 === 0 && start <= atom && atom < start + value.runs[at + 1]);
  return value === atom;
}

function showAtom(atom) {
  const [name, short] = atoms[atom];
  const made = element("span", "atom", short);
  made.title = name;
  made.dataset.atom = atom;
  return made;
}

function showList(open, items, close) {
  const list = element("span", "", open);
  for (const [at, item] of items.entries()) list.append(at > 0 ? ", " : "", item);
  list.append(close);
  return list;
}

function showValue(value) {
  if (typeof value === "string") return value;
  if (typeof value === "number") return showAtom(value);
  if (Array.isArray(value)) return showList("(", value.map(showValue), ")");
  if (value.runs) return showList("{", membersOf(value).map(showAtom), "}");
  const map = element("span", "", "{");
  for (const [key, inner] of value.entries) map.append(element("div", "entry", showAtom(key), " → ", showValue(inner)));
  map.append("}");
  return map;
}


// The panel: a node's whole values, and its neighbours with how their sets differ.
const MOST_DIFFERENCES = 12;

function counted(count, one, many) {
  return `${count} ${count === 1 ? one : many}`;
}

function sizeOf(value) {
  if (value.runs) return counted(membersOf(value).length, "member", "members");
  if (Array.isArray(value) || !value.entries) return "";
  return counted(value.entries.length, "entry", "entries");
}

/** What the set `other` has and lacks, beside `own`. */
function showDifference(map, own, other) {
  const line = element("div", "difference", maps.length > 1 ? `${maps[map]}: ` : "");
  const same = line.childNodes.length;
  for (const [sign, from, without] of [["+", other, own], ["−", own, other]]) {
    const dropped = new Set(membersOf(without));
    const members = membersOf(from).filter((member) => !dropped.has(member));
    if (members.length === 0) continue;
    const items = members.slice(0, MOST_DIFFERENCES).map(showAtom);
    if (members.length > MOST_DIFFERENCES) items.push(`${members.length - MOST_DIFFERENCES} more`);
    line.append(showList(`${sign}{`, items, "} "));
  }
  return line.childNodes.length > same ? line : "";
}

function showNeighbour(at, other, kind, values) {
  const link = element("button", "", nodes[other].short);
  link.dataset.node = other;
  const entry = element("div", "neighbour", link, kinds.length > 1 ? element("small", "", ` ${kinds[kind]}`) : "");
  for (const [map, own] of values[at].entries()) {
    const theirs = values[other][map];
    if (own?.whole.runs && theirs?.whole.runs) entry.append(showDifference(map, own.whole, theirs.whole));
  }
  return entry;
}

/** `values` has each node's value of each map, or null. */
function showPanel(at, values) {
  if (at === null) return element("p", "note", "Click a node to see all of it. Drag to pan, and scroll to zoom.");
  const panel = element("div", "", element("h2", "", nodes[at].name));
  for (const [map, value] of values[at].entries()) {
    if (!value) continue;
    panel.append(element("h3", "", `${maps[map]} `, element("small", "", sizeOf(value.whole))));
    panel.append(element("div", "value", showValue(value.whole)));
  }
  for (const [title, own, far] of [["Edges from", 1, 0], ["Edges to", 0, 1]]) {
    const found = edges.filter((edge) => edge[own] === at);
    if (found.length > 0) panel.append(element("h3", "", title));
    for (const edge of found) panel.append(showNeighbour(at, edge[far], edge[2], values));
  }
  const { edgesLeftOut } = nodes[at];
  if (edgesLeftOut > 0) panel.append(element("p", "note", `${counted(edgesLeftOut, "edge is", "edges are")} not drawn.`));
  return panel;
}


// The controls, and what they change.
const MOST_SUGGESTIONS = 2000;
const ZOOM_STEP = 1.4;
const PAN_STEP = 80;

const byId = (id) => document.getElementById(id);
const boxes = [...document.querySelectorAll(".node")];
const curves = [...document.querySelectorAll(".edge")];
const slider = byId("step");
const view = new View(byId("graph"));
let chosen = centre;
/** Of each map at each node, at the step shown. */
let values = [];

/** A name that may be broken after its underscores. */
const breakable = (name) => name.split(/(?<=_)/).flatMap((part) => [part, element("wbr")]);

const switches = maps.map((name) => {
  const input = Object.assign(element("input"), { type: "checkbox", checked: true });
  byId("maps").append(element("label", "row", input, element("span", "", ...breakable(name))));
  return input;
});

/** Each node's values after `count` steps. The last step shows the result. */
function valuesAfter(count) {
  if (count === steps.length) return nodes.map((node) => node.values);
  const values = nodes.map(() => maps.map(() => null));
  for (const { task: [, node], map, value } of steps.slice(0, count)) {
    if (node !== null && map !== null && value) values[node][map] = value;
  }
  return values;
}

function drawBox(box, values) {
  for (const part of box.querySelectorAll("[data-map]")) {
    const map = Number(part.dataset.map);
    const model = part.firstChild;
    const line = (textContent) => Object.assign(model.cloneNode(), { textContent });
    part.replaceChildren(...(values[map]?.lines ?? [`${maps[map]}: ·`]).map(line));
    part.style.display = switches[map].checked ? "" : "none";
  }
}

function drawStep() {
  const count = steps.length ? slider.valueAsNumber : 0;
  const step = steps[count - 1];
  values = valuesAfter(count);
  boxes.forEach((box, at) => {
    drawBox(box, values[at]);
    box.classList.toggle("current", count < steps.length && step?.task[1] === at);
    box.classList.toggle("waiting", !!step?.workset.some(([, node]) => node === at));
  });
  if (step) {
    const outcome = step.value ? ["= ", showValue(step.value.whole), step.remark] : ["unchanged"];
    byId("evaluated").replaceChildren(`${count} of ${steps.length}: ${step.task[0]}\n`, ...outcome);
  } else {
    byId("evaluated").textContent = "Every equation waits at every node.";
  }
  byId("workset").replaceChildren(...(step?.workset ?? []).map(([task]) => element("li", "", task)));
  choose(chosen);
}

function choose(node) {
  chosen = node;
  boxes.forEach((box, at) => box.classList.toggle("chosen", at === chosen));
  curves.forEach((curve, at) => curve.classList.toggle("chosen", edges[at][0] === chosen || edges[at][1] === chosen));
  byId("focus").disabled = chosen === null;
  const shown = values.map((own) => own.map((value, map) => (switches[map].checked ? value : null)));
  byId("panel").replaceChildren(showPanel(chosen, shown));
  highlight();
}

/** The nodes with the name that is sought, whole or short, or else those whose names contain it. */
function foundNodes() {
  const sought = byId("search").value;
  const all = sought === "" ? [] : [...nodes.keys()];
  const exact = all.filter((at) => nodes[at].name === sought || nodes[at].short.replace(/^…/, "") === sought);
  return exact.length > 0 ? exact : all.filter((at) => nodes[at].name.includes(sought) || nodes[at].short === sought);
}

/** The atom that is to be highlighted, or -1. */
function soughtAtom() {
  const sought = byId("member").value;
  if (sought === "") return -1;
  const whole = atoms.findIndex(([name]) => name === sought);
  return whole >= 0 ? whole : atoms.findIndex(([, short]) => short === sought || short === "…" + sought);
}

function highlight() {
  const found = new Set(foundNodes());
  const atom = soughtAtom();
  let holders = 0;
  boxes.forEach((box, at) => {
    const holds = atom >= 0 && values[at].some((value, map) => value && switches[map].checked && mentions(value.whole, atom));
    box.classList.toggle("found", found.has(at));
    box.classList.toggle("holds", holds);
    holders += holds;
  });
  for (const member of document.querySelectorAll(".atom")) member.classList.toggle("holds", Number(member.dataset.atom) === atom);
  const reports = [byId("search").value && `Nodes found: ${found.size}.`, byId("member").value && `Nodes where it holds: ${holders}.`];
  byId("status").textContent = reports.filter(Boolean).join(" ");
}

function goTo(node) {
  if (node === undefined || node === null) return;
  choose(node);
  view.goTo(boxes[node]);
}

function step() {
  drawStep();
  const current = document.querySelector(".node.current");
  if (current) view.reveal(current);
}

const actions = {
  "zoom-in": () => view.zoom(ZOOM_STEP),
  "zoom-out": () => view.zoom(1 / ZOOM_STEP),
  fit: () => view.fit(),
  focus: () => goTo(chosen),
  back: () => { slider.stepDown(); step(); },
  forward: () => { slider.stepUp(); step(); },
};
const keys = {
  "+": actions["zoom-in"],
  "=": actions["zoom-in"],
  "-": actions["zoom-out"],
  0: actions.fit,
  1: actions.focus,
  ArrowLeft: () => view.pan(PAN_STEP, 0),
  ArrowRight: () => view.pan(-PAN_STEP, 0),
  ArrowUp: () => view.pan(0, PAN_STEP),
  ArrowDown: () => view.pan(0, -PAN_STEP),
  Escape: () => choose(null),
};

for (const [id, action] of Object.entries(actions)) byId(id).onclick = action;
document.addEventListener("keydown", (event) => {
  const isTyping = event.target.matches?.("input:not([type=checkbox])");
  if (isTyping || event.ctrlKey || event.metaKey || event.altKey || !Object.hasOwn(keys, event.key)) return;
  event.preventDefault();
  keys[event.key]();
});
boxes.forEach((box, at) => {
  box.onclick = () => { if (!view.wasDragged) choose(at); };
  box.ondblclick = () => goTo(at);
});
document.addEventListener("click", ({ target }) => {
  if (target.dataset?.node) goTo(Number(target.dataset.node));
  if (target.dataset?.atom) {
    const [name] = atoms[target.dataset.atom];
    byId("member").value = byId("member").value === name ? "" : name;
    highlight();
  }
});
byId("search").oninput = () => { highlight(); goTo(foundNodes()[0]); };
byId("search").onkeydown = (event) => {
  const found = foundNodes();
  if (event.key === "Enter") goTo(found.find((node) => node > chosen) ?? found[0]);
};
byId("member").oninput = highlight;
byId("maps").oninput = drawStep;
slider.oninput = step;

for (const [value] of atoms.slice(0, MOST_SUGGESTIONS)) byId("members").append(Object.assign(element("option"), { value }));
byId("maps").hidden = maps.length === 0;
byId("member-field").hidden = maps.length === 0;
byId("steps").hidden = steps.length === 0;
slider.max = steps.length;
slider.value = steps.length;
drawStep();
if (centre !== null) view.fitAround(boxes[centre]);

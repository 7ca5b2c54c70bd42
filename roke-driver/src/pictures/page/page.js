
"use strict";
const byId = (id) => document.getElementById(id);
const { longestLine, maps, nodes, steps } = JSON.parse(byId("data").textContent);
const boxes = [...document.querySelectorAll(".node")];
const slider = byId("step");

/** Text reaches the page only as text, never as markup. */
function element(tag, text) {
  return Object.assign(document.createElement(tag), { textContent: text });
}

const switches = maps.map((name) => {
  const input = Object.assign(document.createElement("input"), { type: "checkbox", checked: true });
  byId("maps").appendChild(element("label", " " + name)).prepend(input);
  return input;
});

/** Each node's values after `count` steps. The last step shows the result. */
function valuesAfter(count) {
  if (count === steps.length) return nodes.map((node) => node.values);
  const values = nodes.map(() => maps.map(() => null));
  for (const { node, map, value } of steps.slice(0, count)) {
    if (node !== null && map !== null && value) values[node][map] = value;
  }
  return values;
}

function drawNode(box, values) {
  let row = 0;
  for (const line of box.querySelectorAll("[data-map]")) {
    const map = Number(line.dataset.map);
    const text = [...`${maps[map]}: ${values[map]?.text ?? "·"}`];
    line.textContent = text.length > longestLine ? text.slice(0, longestLine - 1).join("") + "…" : text.join("");
    line.style.display = switches[map].checked ? "" : "none";
    if (switches[map].checked) line.setAttribute("y", 18 + 17 * ++row);
  }
}

function draw() {
  const count = steps.length ? slider.valueAsNumber : 0;
  const step = steps[count - 1];
  const values = valuesAfter(count);
  const [search, member] = [byId("search").value, byId("member").value];
  const isExact = nodes.some((node) => node.name === search);
  boxes.forEach((box, at) => {
    drawNode(box, values[at]);
    const holds = (value, map) => switches[map].checked && !!value?.members.includes(member);
    box.classList.toggle("found", isExact ? nodes[at].name === search : search !== "" && nodes[at].name.includes(search));
    box.classList.toggle("holds", values[at].some(holds));
    box.classList.toggle("current", count < steps.length && step?.node === at);
    box.classList.toggle("waiting", !!step?.workset.some(([, node]) => node === at));
  });
  const total = (name) => document.querySelectorAll(".node." + name).length;
  const reports = [search && `Nodes found: ${total("found")}.`, member && `Nodes where it holds: ${total("holds")}.`];
  byId("status").textContent = reports.filter(Boolean).join(" ");
  byId("evaluated").textContent = step
    ? `${count} of ${steps.length}: ${step.task}\n${step.value ? "= " + step.value.text : "unchanged"}`
    : "Every equation waits at every node.";
  byId("workset").replaceChildren(...(step?.workset ?? []).map(([task]) => element("li", task)));
}

const members = new Set(nodes.flatMap((node) => node.values.flatMap((value) => value?.members ?? [])));
for (const value of [...members].sort().slice(0, 2000)) {
  byId("members").append(Object.assign(document.createElement("option"), { value }));
}
byId("maps").hidden = maps.length === 0;
byId("member-field").hidden = members.size === 0;
byId("steps").hidden = steps.length === 0;
slider.max = steps.length;
slider.value = steps.length;
byId("back").onclick = () => { slider.stepDown(); draw(); };
byId("forward").onclick = () => { slider.stepUp(); draw(); };
document.addEventListener("input", (event) => {
  draw();
  if (event.target.id === "search") document.querySelector(".found")?.scrollIntoView({ block: "center", inline: "center" });
});
draw();

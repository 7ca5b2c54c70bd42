// The page around one node of a long function.
const graph = $("graph");
const frame = graph.getBoundingClientRect();
const box = (name) => all(".node").find((node) => node.querySelector(".name").textContent === name);
const middle = ({ left, top, width, height }) => ({ clientX: left + width / 2, clientY: top + height / 2 });
const placeOf = (name) => box(name).querySelector("rect").getBoundingClientRect();
const scale = () => graph.getScreenCTM().a;

/** In tens of pixels, since an event's position is a whole number. */
function distance(from, to) {
  return [Math.round((to.clientX - from.clientX) / 10), Math.round((to.clientY - from.clientY) / 10)];
}

const offCentre = (name) => distance(middle(frame), middle(placeOf(name)));
const outOfSight = () => all(".node rect").filter((rect) => {
  const { left, right, top, bottom } = rect.getBoundingClientRect();
  return left < frame.left || right > frame.right || top < frame.top || bottom > frame.bottom;
}).length;

/** By what `action` scales the graph, and how far it moves the node `name`. */
function effect(name, action) {
  const before = { scale: scale(), place: middle(placeOf(name)) };
  action();
  return [Math.round((10 * scale()) / before.scale), ...distance(before.place, middle(placeOf(name)))];
}

const press = (key, target = document.body) => target.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
const pointer = (type, pointerId, clientX, clientY) =>
  graph.dispatchEvent(new PointerEvent(type, { pointerId, clientX, clientY, bubbles: true }));

function click(name, draggedBy) {
  pointer("pointerdown", 1, 400, 300);
  pointer("pointermove", 1, 400 + draggedBy, 300 + draggedBy / 2);
  pointer("pointerup", 1, 400 + draggedBy, 300 + draggedBy / 2);
  box(name).dispatchEvent(new MouseEvent("click", { bubbles: true }));
}

const panel = () => [$("panel").querySelector("h2").textContent, all("#panel .value .atom").length];

seen.opens = { chosen: marked("chosen"), offCentre: offCentre("3"), outOfSight: outOfSight(), shrunk: scale() < 1 };
seen.prefix = [$("prefix").textContent, all("#graph text").some((text) => text.textContent.includes("insert"))];
seen.rim = marked("rim");
seen.panel = panel();
seen.overflowing = overflowing();

seen.buttons = [effect("3", () => $("zoom-in").click()), effect("3", () => $("zoom-out").click())];
seen.keys = [effect("3", () => press("+")), effect("3", () => press("ArrowDown")), effect("3", () => press("+", $("search")))];
seen.wheel = effect("5", () => graph.dispatchEvent(new WheelEvent("wheel", { deltaY: -200, ...middle(placeOf("5")) })));
seen.drag = [effect("3", () => click("4", -40)), marked("chosen")];
seen.pinch = effect("3", () => {
  pointer("pointerdown", 1, 400, 300);
  pointer("pointerdown", 2, 500, 300);
  pointer("pointermove", 2, 600, 300);
  pointer("pointerup", 1, 400, 300);
  pointer("pointerup", 2, 600, 300);
})[0];
seen.fit = [outOfSight() > 0, press("0") && outOfSight()];

click("4", 0);
seen.clicked = [marked("chosen"), panel(), all("#panel .difference").map((line) => line.textContent.trim())];
all("#panel .value .atom").find((atom) => atom.textContent === "r5").click();
seen.holds = marked("holds");
all("#panel button").at(-1).click();
seen.followed = [marked("chosen"), offCentre("5")];
seen.near = [box("5").querySelector(".near").getClientRects().length, box("5").querySelector("[data-map]").textContent];
seen.overflowing += overflowing();
enter("search", "insert:17");
seen.sought = [marked("chosen"), offCentre("17")];

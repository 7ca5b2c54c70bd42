// Works the page of the live-variables sample as a reader would, and writes what it saw into the title.
const $ = (id) => document.getElementById(id);
const marked = (name) => [...document.querySelectorAll(`.node.${name} .name`)].map((text) => text.textContent).join(" ");
const visible = () => [...document.querySelectorAll("[data-map]")].filter((line) => line.getClientRects().length).length;
function enter(id, value) {
  $(id).value = value;
  $(id).dispatchEvent(new Event("input", { bubbles: true }));
}

const seen = { lines: visible(), injected: document.querySelectorAll("b, img").length };
seen.overflowing = [...document.querySelectorAll(".node")].filter((node) => {
  const width = node.querySelector("rect").getBBox().width;
  return [...node.querySelectorAll("text")].some((text) => text.getBBox().x + text.getBBox().width > width);
}).length;
enter("search", "<b>");
seen.found = marked("found");
enter("member", "z");
seen.holds = marked("holds");
document.querySelector("#maps input").click();
seen.hidden = [visible(), marked("holds")];
document.querySelector("#maps input").click();
enter("step", 0);
seen.atStart = marked("holds");
$("forward").click();
seen.afterOneStep = [$("evaluated").textContent.startsWith("1 of"), $("workset").children.length, marked("current") !== ""];
enter("step", $("step").max);
seen.atEnd = [marked("holds"), $("workset").children.length];
document.title = JSON.stringify(seen);

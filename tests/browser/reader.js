// What a reader does and sees. Each other script here works one page, and writes what it saw into the title.
const $ = (id) => document.getElementById(id);
const all = (selector) => [...document.querySelectorAll(selector)];
const marked = (name) => all(`.node.${name} .name`).map((text) => text.textContent).join(" ");
const seen = {};

function enter(id, value) {
  $(id).value = value;
  $(id).dispatchEvent(new Event("input", { bubbles: true }));
}

/** The number of boxes whose text stands out of them. */
function overflowing() {
  return all(".node").filter((node) => {
    const box = node.querySelector("rect").getBBox();
    return [...node.querySelectorAll("text")].some((text) => {
      const { x, y, width, height } = text.getBBox();
      return x + width > box.width || y + height > box.height + 1;
    });
  }).length;
}

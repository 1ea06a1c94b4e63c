// Small helpers that every panel uses.

const byId = (id) => document.getElementById(id);
const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

/** Spares the browser a layout if the text is the same. */
function setText(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

/** Unlike `scrollIntoView`, this never moves the page itself. */
function scrollPanelTo(node) {
  scrollPanelToBox(node.closest(".body"), node.getBoundingClientRect());
}

/** Scrolls `panel` so that it shows `box`, which is a place in the window. */
function scrollPanelToBox(panel, box) {
  const frame = panel.getBoundingClientRect();
  if (box.top < frame.top + 24 || box.bottom > frame.bottom) {
    panel.scrollBy(0, box.top - frame.top - frame.height / 2);
  }
}

/** Runs `actions[key]` when that key is pressed in `node`. The browser keeps its own shortcuts. */
function onKeys(node, actions) {
  node.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || !Object.hasOwn(actions, event.key)) return;
    event.preventDefault();
    actions[event.key](event);
  });
}

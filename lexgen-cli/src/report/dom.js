// Small helpers that every panel uses.

const byId = (id) => document.getElementById(id);
const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

/** Unlike `scrollIntoView`, this never moves the page itself. */
function scrollPanelTo(node) {
  const panel = node.closest(".body");
  const [frame, box] = [panel.getBoundingClientRect(), node.getBoundingClientRect()];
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

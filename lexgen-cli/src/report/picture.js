// One picture of an automaton: panning, zooming, and marking some of its states and edges. Each of
// those is a group of the SVG, whose key is "3" for node 3, or "3-5" for the edge from 3 to 5.

/** The picture never shrinks further than this by itself, so that its labels can be read. */
const LEGIBLE_SCALE = 0.72;
const LARGEST_SCALE = 3;

class Picture {
  #scale = 1;
  /** The groups that have each class. */
  #marked = new Map();
  groups = new Map();

  /** `frame` scrolls, and holds the picture. */
  constructor(frame) {
    this.frame = frame;
    frame.addEventListener("pointermove", (event) => {
      if (event.buttons !== 1 || event.pointerType !== "mouse") return;
      frame.scrollBy(-event.movementX, -event.movementY);
    });
    frame.addEventListener("click", ({ target }) => {
      // The only shape in an edge's group is the dashed copy of its target.
      const edge = target.closest("[data-edge]:has(rect)");
      if (!edge || !target.matches("rect, rect + text")) return;
      const original = edge.dataset.edge.split("-").slice(1);
      this.mark("current", original);
      this.reveal(original);
    });
    frame.addEventListener("wheel", (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      this.zoomBy(Math.exp(-event.deltaY / 400), event.clientX, event.clientY);
    }, { passive: false });
  }

  /** `svg` is markup that lexgen wrote, with the user's text escaped. */
  show(svg) {
    this.frame.innerHTML = svg;
    this.svg = this.frame.querySelector("svg");
    const groups = [...this.svg.querySelectorAll("g")];
    this.groups = new Map(groups.map((group) => [group.dataset.state ?? group.dataset.edge, group]));

    const arrow = this.svg.querySelector("marker");
    const litArrow = Object.assign(arrow.cloneNode(true), { id: "lit-arrow" });
    for (const side of ["markerWidth", "markerHeight"]) litArrow.setAttribute(side, 11);
    arrow.after(litArrow);
    this.fitLegibly();
  }

  /** Shows the whole picture, or else its beginning, at a size at which it can be read. */
  fitLegibly() {
    if (!this.svg) return;
    this.#resize(Math.max(this.#fittingScale(), LEGIBLE_SCALE));
    this.reveal(["0"]);
  }

  showMessage(text) {
    this.frame.replaceChildren(element("p", "", text));
    this.svg = undefined;
    this.groups = new Map();
  }

  /** Gives a class to the groups with these keys, and takes it from the others. */
  mark(className, keys) {
    const groups = new Set(this.#groupsOf(keys));
    // Any change has the browser paint the picture again, so marks that stay are left alone.
    for (const group of this.#marked.get(className) ?? []) group.classList.toggle(className, groups.has(group));
    for (const group of groups) group.classList.toggle(className, true);
    this.#marked.set(className, groups);
  }

  /** Brings into view as many of these groups as fit, from the first on. */
  reveal(keys) {
    const { x, y } = this.frame.getBoundingClientRect();
    const { clientWidth: width, clientHeight: height } = this.frame;
    let area;
    for (const group of this.#groupsOf(keys)) {
      // An edge may be longer than the frame, so its label stands for it.
      const box = (group.dataset.edge ? group.querySelector("text") : group).getBoundingClientRect();
      const { left, top, right, bottom } = area ?? box;
      const wider = {
        left: Math.min(left, box.left), right: Math.max(right, box.right),
        top: Math.min(top, box.top), bottom: Math.max(bottom, box.bottom),
      };
      if (area && (wider.right - wider.left > width || wider.bottom - wider.top > height)) break;
      area = wider;
    }
    if (!area) return;
    const shift = (low, high, start, length) =>
      low >= start && high <= start + length ? 0 : (low + high - length) / 2 - start;
    this.frame.scrollBy(shift(area.left, area.right, x, width), shift(area.top, area.bottom, y, height));
  }

  zoomBy(factor, clientX, clientY) {
    if (!this.svg) return;
    const frame = this.frame.getBoundingClientRect();
    const [x, y] = [clientX ?? frame.x + frame.width / 2, clientY ?? frame.y + frame.height / 2];
    const before = this.svg.getBoundingClientRect();
    const smallest = Math.min(this.#fittingScale(), LEGIBLE_SCALE);
    this.#resize(Math.min(Math.max(this.#scale * factor, smallest), LARGEST_SCALE));
    // Keep the same point of the picture under the pointer.
    const after = this.svg.getBoundingClientRect();
    const growth = after.width / before.width;
    this.frame.scrollBy(after.x + (x - before.x) * growth - x, after.y + (y - before.y) * growth - y);
  }

  fit() {
    if (this.svg) this.#resize(this.#fittingScale());
  }

  #groupsOf(keys) {
    return [...new Set(keys)].map((key) => this.groups.get(key)).filter(Boolean);
  }

  #fittingScale() {
    const { clientWidth, clientHeight } = this.frame;
    const { width, height } = this.svg.viewBox.baseVal;
    return Math.min(clientWidth / width, clientHeight / height, 1.2) * 0.99;
  }

  #resize(scale) {
    const { width, height } = this.svg.viewBox.baseVal;
    this.#scale = scale;
    this.svg.style.width = `${width * scale}px`;
    this.svg.style.height = `${height * scale}px`;
  }
}

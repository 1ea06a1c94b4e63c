// The picture of the automaton: panning, zooming and lighting a path.

/** The picture never shrinks further than this by itself, so that its labels can be read. */
const LEGIBLE_SCALE = 0.72;

class AutomatonView {
  #scale = 1;
  #lit = [];

  /** `frame` scrolls, and holds the SVG unless the automaton was too large to draw. */
  constructor(frame) {
    this.frame = frame;
    this.svg = frame.querySelector("svg");
    if (!this.svg) return;
    this.size = this.svg.viewBox.baseVal;
    const groups = [...this.svg.querySelectorAll("g")];
    this.groups = new Map(groups.map((group) => [group.dataset.state ?? group.dataset.edge, group]));

    const arrow = this.svg.querySelector("marker");
    const litArrow = Object.assign(arrow.cloneNode(true), { id: "lit-arrow" });
    for (const side of ["markerWidth", "markerHeight"]) litArrow.setAttribute(side, 11);
    arrow.after(litArrow);

    frame.addEventListener("pointermove", (event) => {
      if (event.buttons !== 1 || event.pointerType !== "mouse") return;
      frame.scrollBy(-event.movementX, -event.movementY);
    });
    frame.addEventListener("wheel", (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      this.zoomBy(Math.exp(-event.deltaY / 400), event.clientX, event.clientY);
    }, { passive: false });
    this.#resize(Math.max(this.#fittingScale(), LEGIBLE_SCALE));
    this.#reveal([this.groups.get("0")]);
  }

  /** Lights a path of states. Those after index `last` were read and then given up. */
  showPath(states, last) {
    const lights = new Map();
    states.forEach((state, index) => {
      // The picture leaves out the dead state, so its nodes are numbered one lower.
      for (const key of [`${states[index - 1] - 1}-${state - 1}`, `${state - 1}`]) {
        if (!lights.has(key)) lights.set(key, index > last);
      }
    });
    this.#light(lights, states.slice(0, last + 1).reverse());
  }

  showStates(states) {
    this.#light(new Map(states.map((state) => [`${state - 1}`, false])), states);
  }

  zoomBy(factor, clientX, clientY) {
    if (!this.svg) return;
    const frame = this.frame.getBoundingClientRect();
    const [x, y] = [clientX ?? frame.x + frame.width / 2, clientY ?? frame.y + frame.height / 2];
    const before = this.svg.getBoundingClientRect();
    this.#resize(Math.min(Math.max(this.#scale * factor, this.#fittingScale()), 3));
    // Keep the same point of the picture under the pointer.
    const after = this.svg.getBoundingClientRect();
    const growth = after.width / before.width;
    this.frame.scrollBy(after.x + (x - before.x) * growth - x, after.y + (y - before.y) * growth - y);
  }

  fit() {
    if (this.svg) this.#resize(this.#fittingScale());
  }

  #fittingScale() {
    const { clientWidth, clientHeight } = this.frame;
    return Math.min(clientWidth / this.size.width, clientHeight / this.size.height, 1.2) * 0.99;
  }

  #resize(scale) {
    this.#scale = scale;
    this.svg.style.width = `${this.size.width * scale}px`;
    this.svg.style.height = `${this.size.height * scale}px`;
  }

  #light(lights, statesToReveal) {
    if (!this.svg) return;
    for (const group of this.#lit) group.removeAttribute("class");
    this.#lit = [];
    for (const [key, isOverrun] of lights) {
      const group = this.groups.get(key);
      if (!group) continue;
      group.setAttribute("class", isOverrun ? "lit overrun" : "lit");
      this.#lit.push(group);
    }
    this.#reveal([...new Set(statesToReveal)].map((state) => this.groups.get(`${state - 1}`)));
  }

  /** Brings into view as many of `groups` as fit, from the first on. */
  #reveal(groups) {
    const { x, y } = this.frame.getBoundingClientRect();
    const { clientWidth: width, clientHeight: height } = this.frame;
    let area;
    for (const box of groups.filter(Boolean).map((group) => group.getBoundingClientRect())) {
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
}

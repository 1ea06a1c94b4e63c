// The tables of tokens and of rules. Each is one stop for the Tab key, however many rows it has, and
// the arrow keys choose among them.

const ROWS_IN_A_PAGE = 10;

function row(onChoose, ...cells) {
  const tr = element("tr", "", ...cells.map((cell, at) => element("td", at > 1 ? "number" : "", cell)));
  tr.tabIndex = -1;
  tr.onclick = onChoose;
  return tr;
}

function copyRow(from, to) {
  to.onclick = from.onclick;
  [...from.cells].forEach((cell, at) => {
    if (!cell.isEqualNode(to.cells[at])) to.cells[at].replaceChildren(...cell.childNodes);
  });
}

class Table {
  #chosen;
  #tabStop;

  constructor(body) {
    this.body = body;
    const move = (distance) => (event) => {
      const rows = this.#visibleRows();
      const place = Math.min(Math.max(rows.indexOf(event.target) + distance, 0), rows.length - 1);
      this.#choose(rows[place]);
    };
    onKeys(body, {
      ArrowUp: move(-1), ArrowDown: move(1), PageUp: move(-ROWS_IN_A_PAGE), PageDown: move(ROWS_IN_A_PAGE),
      Home: move(-Infinity), End: move(Infinity), Enter: move(0), " ": move(0),
    });
  }

  /** Replaces the rows, and marks one of them or none. */
  show(rows, chosen) {
    const hadFocus = this.body.contains(document.activeElement);
    // Most keys change few of the rows, and the browser need not lay out the others again.
    const old = [...this.body.rows];
    for (const tr of old.slice(rows.length)) tr.remove();
    rows.forEach((tr, index) => (old[index] ? copyRow(tr, old[index]) : this.body.append(tr)));
    this.#moveTabStop(this.body.rows[0]);
    this.mark(chosen);
    if (hadFocus) this.#tabStop?.focus({ preventScroll: true });
  }

  /** Marks one row, or none, and scrolls the panel to it. */
  mark(index) {
    this.#chosen?.classList.remove("chosen");
    this.#chosen = this.body.rows[index ?? -1];
    if (!this.#chosen || this.#chosen.hidden) return;
    this.#chosen.classList.add("chosen");
    this.#moveTabStop(this.#chosen);
    scrollPanelTo(this.#chosen);
  }

  filter(isWanted) {
    for (const tr of this.body.rows) tr.hidden = !isWanted(tr);
    if (!this.#tabStop || this.#tabStop.hidden) this.#moveTabStop(this.#visibleRows()[0]);
  }

  chooseFirst() {
    this.#choose(this.#visibleRows()[0]);
  }

  #visibleRows() {
    return [...this.body.rows].filter((tr) => !tr.hidden);
  }

  #choose(tr) {
    tr?.focus({ preventScroll: true });
    tr?.click();
  }

  #moveTabStop(tr) {
    if (this.#tabStop) this.#tabStop.tabIndex = -1;
    this.#tabStop = tr;
    if (tr) tr.tabIndex = 0;
  }
}

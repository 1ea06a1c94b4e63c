// The coloured copy of the text, which lies under the text box.

/** An element for each token would make a longer text slow to edit. */
const MOST_COLOURED = 10000;

/** A span in the colours of a kind of token. */
function painted(kind, text) {
  const span = element("span", kind.className, text);
  if (kind.hue !== undefined) span.style.setProperty("--hue", kind.hue);
  return span;
}

class Colours {
  #runs = [];
  #chosen;

  constructor(sheet) {
    this.sheet = sheet;
  }

  /** Shows `runs`, each a `kind` and a `text`. Spans that an edit did not touch are kept. */
  show(runs) {
    const old = this.#runs;
    const isSame = (one, other) => one.kind === other.kind && one.text === other.text;
    const most = Math.min(old.length, runs.length);
    let [front, back] = [0, 0];
    while (front < most && isSame(old[front], runs[front])) front++;
    while (front + back < most && isSame(old.at(-1 - back), runs.at(-1 - back))) back++;

    const fresh = runs.slice(front, runs.length - back);
    for (const run of fresh) run.span = painted(run.kind, run.text);
    for (const run of old.slice(front, old.length - back)) run.span.remove();
    const kept = old.slice(old.length - back);
    const spans = document.createDocumentFragment();
    for (const run of fresh) spans.append(run.span);
    this.sheet.insertBefore(spans, kept[0]?.span ?? null);
    this.#runs = old.slice(0, front).concat(fresh, kept);
  }

  /** Outlines one run, and gives its span. */
  choose(index) {
    this.#chosen?.classList.remove("chosen");
    this.#chosen = index < MOST_COLOURED ? this.#runs[index]?.span : undefined;
    this.#chosen?.classList.add("chosen");
    return this.#chosen;
  }
}

// The coloured copy of the text, which lies under the text box.
//
// The copy is cut into blocks of whole lines, so that the browser lays out again only the block
// that was edited. Only the part in view has an element for each token. The rest is plain text.

/** A block ends at the first line end after this many characters. */
const BLOCK_LENGTH = 600;
/** The part in view is found to within this many characters. */
const VIEW_STEP = 128;

/** A span in the colours of a kind of token. */
function painted(kind, text) {
  const span = element("span", kind.className, text);
  if (kind.hue !== undefined) span.style.setProperty("--hue", kind.hue);
  return span;
}

class Colours {
  /** Each has a `text`, its `start` in the whole text, and a `node`. */
  #blocks = [];
  #length = 0;
  #lexed;
  /** The stretch of the text that has spans, and the blocks that hold them. */
  #coloured = { start: 0, end: 0 };
  #colouredBlocks = [];
  /** By span, the index of its item. */
  #indexes = new Map();
  #chosen;

  /** `frame` scrolls, and holds `sheet`. `kindOf` gives the colours of an item. */
  constructor(frame, sheet, kindOf) {
    Object.assign(this, { frame, sheet, kindOf });
    frame.addEventListener("scroll", () => this.#colourView());
    new ResizeObserver(() => this.#colourView()).observe(frame);
  }

  /** Shows `text` with the items of `lexed`, a `LexedText`. */
  show(text, lexed) {
    this.#lexed = lexed;
    this.#replaceBlocks(text);
    // An edit seldom moves the view. Trusting that saves laying out the text twice.
    this.#colour(this.#coloured);
    this.#colourView();
  }

  /** Outlines one item, or none. */
  choose(index) {
    this.#chosen = index;
    for (const [span, own] of this.#indexes) span.classList.toggle("chosen", own === index);
  }

  /** The index of the item that is drawn at a point of the window, if any. */
  itemAt(x, y) {
    return this.#indexes.get(document.elementsFromPoint(x, y).find((it) => this.#indexes.has(it)));
  }

  /** Scrolls to an offset of the text. */
  reveal(offset) {
    scrollPanelToBox(this.frame, this.#boxAt(offset));
    this.#colourView();
  }

  /** Keeps the blocks at both ends that `text` still has, and makes new ones for the middle. */
  #replaceBlocks(text) {
    const old = this.#blocks;
    let front = 0;
    let start = 0;
    while (old[front]?.text.endsWith("\n") && text.startsWith(old[front].text, start)) start += old[front++].text.length;
    let back = old.length;
    let end = text.length;
    for (; back > front; end -= old[--back].text.length) {
      const from = end - old[back - 1].text.length;
      if (from <= start || text[from - 1] !== "\n" || !text.startsWith(old[back - 1].text, from)) break;
    }

    const fresh = [];
    const nodes = document.createDocumentFragment();
    while (start < end || front + fresh.length === 0) {
      const part = text.slice(start, Math.min(text.indexOf("\n", start + BLOCK_LENGTH) + 1 || end, end));
      fresh.push({ text: part, start, node: nodes.appendChild(element("div", "", part)) });
      start += part.length;
    }
    for (const block of old.slice(front, back)) block.node.remove();
    this.sheet.insertBefore(nodes, old[back]?.node ?? null);
    for (const block of old.slice(back)) block.start += text.length - this.#length;
    this.#blocks = old.slice(0, front).concat(fresh, old.slice(back));
    this.#length = text.length;
  }

  #blockIndexAt(offset) {
    return countWhile(this.#blocks.length, (index) => this.#blocks[index].start <= offset) - 1;
  }

  /** Where the character at `offset` is in the window. */
  #boxAt(offset) {
    const block = this.#blocks[this.#blockIndexAt(offset)];
    let rest = offset - block.start;
    const walker = document.createTreeWalker(block.node, NodeFilter.SHOW_TEXT);
    while (walker.nextNode()) {
      const node = walker.currentNode;
      if (rest < node.length) {
        const range = new Range();
        range.setStart(node, rest);
        range.setEnd(node, rest + 1);
        return range.getBoundingClientRect();
      }
      rest -= node.length;
    }
    const { bottom } = block.node.getBoundingClientRect();
    return { top: bottom - parseFloat(getComputedStyle(this.sheet).lineHeight), bottom };
  }

  /** Colours what is in view, and a little around it, unless that is done. */
  #colourView() {
    if (!this.#lexed) return;
    const view = this.frame.getBoundingClientRect();
    const stepsAbove = (y) =>
      countWhile(Math.ceil(this.#length / VIEW_STEP), (step) => this.#boxAt(step * VIEW_STEP).top < y);
    const start = Math.max(stepsAbove(view.top - 24) - 1, 0) * VIEW_STEP;
    const end = stepsAbove(view.bottom) * VIEW_STEP;
    if (start >= this.#coloured.start && end <= this.#coloured.end) return;
    this.#colour({ start: Math.max(start - VIEW_STEP, 0), end: end + VIEW_STEP });
  }

  #colour(stretch) {
    const blocks = this.#blocks.slice(this.#blockIndexAt(stretch.start), this.#blockIndexAt(stretch.end) + 1);
    for (const block of this.#colouredBlocks) {
      if (!blocks.includes(block)) block.node.textContent = block.text;
    }
    this.#indexes = new Map();
    for (const block of blocks) block.node.replaceChildren(this.#spans(block, stretch));
    this.#coloured = stretch;
    this.#colouredBlocks = blocks;
    this.choose(this.#chosen);
  }

  /** The block's text, with a span for each item that meets `stretch`. */
  #spans(block, stretch) {
    const { items, input: { offsets } } = this.#lexed;
    const blockEnd = block.start + block.text.length;
    const slice = (start, end) => block.text.slice(Math.max(start - block.start, 0), end - block.start);
    const first = Math.max(stretch.start, block.start);
    // The error at the end of the text belongs to the last block.
    const last = Math.min(stretch.end, block === this.#blocks.at(-1) ? blockEnd : blockEnd - 1);

    const nodes = document.createDocumentFragment();
    let done = block.start;
    const passed = countWhile(items.length, (index) => offsets[items[index].end] < first);
    for (let index = passed; index < items.length && offsets[items[index].start] <= last; index++) {
      const item = items[index];
      const start = offsets[item.start];
      const end = offsets[item.end];
      const text = slice(start, end);
      if (text === "" && !(item.error && start === end)) continue;
      if (start > done) nodes.append(slice(done, start));
      const span = nodes.appendChild(painted(this.kindOf(item), text));
      // Such an error would take no room, so the style sheet gives it some.
      if (item.error && !/[^\p{C}\p{M}]/u.test(text)) span.classList.add("unseen");
      this.#indexes.set(span, index);
      done = end;
    }
    if (done < blockEnd) nodes.append(slice(done, blockEnd));
    return nodes;
  }
}

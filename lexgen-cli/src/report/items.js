// The tokens, skips and errors of the text, kept up to date as it is edited.
//
// After an edit, lexing starts again at the first item that looked as far as the edit. It stops at
// the first old item after the edit that begins with the same modes and history as before.

/** How many of the numbers below `count` pass `test`, given that those come first. */
function countWhile(count, test) {
  let low = 0;
  let high = count;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The stretch of `fresh` outside which it has the symbols of `old`. */
function editedSpan(old, fresh) {
  const most = Math.min(old.length, fresh.length);
  let front = 0;
  while (front < most && old[front] === fresh[front]) front++;
  let back = 0;
  while (front + back < most && old[old.length - 1 - back] === fresh[fresh.length - 1 - back]) back++;
  return { start: front, end: fresh.length - back };
}

class LexedText {
  #reader;
  #firstStack;
  /** The items without those that only mark the end of the text. */
  #scanned = [];

  constructor(data) {
    this.data = data;
    this.#reader = new SymbolReader(data);
    this.input = this.#reader.read("", false);
  }

  /** Sets `input`, which is what `SymbolReader` gives, and `items`. */
  update(text, isCrlf, firstMode) {
    const old = this.input.symbols;
    this.input = this.#reader.read(text, isCrlf);
    this.lexer = new Lexer(this.data, this.input);
    if (this.#firstStack?.mode !== firstMode) {
      this.#firstStack = firstStack(firstMode);
      this.#scanned = [];
    }
    this.#relex(editedSpan(old, this.input.symbols), this.input.symbols.length - old.length);
    this.items = this.#scanned.concat(this.lexer.lastItems(this.#scanned.at(-1)?.nextStack ?? this.#firstStack));
  }

  isSkip(item) {
    return !item.error && !item.eofToken && this.data.rules[item.rule].skips;
  }

  /** The item's variant. That of an error is the `#[error]` variant, or else `null`. */
  variant(item) {
    return item.error ? this.data.errorVariant : item.eofToken ?? this.data.rules[item.rule].name;
  }

  /** The tokens as `lexgen tokenize` gives them: no skips, and offsets in bytes. */
  tokens() {
    const { bytes } = this.input;
    const items = this.items.filter((item) => !this.isSkip(item));
    return items.map((item) => ({ token: this.variant(item), start: bytes[item.start], end: bytes[item.end] }));
  }

  spell(start, end, most) {
    return spelt(this.input.symbols.subarray(start, end), this.data.readsBytes, most);
  }

  /** `growth` is the number of symbols that the edit added. */
  #relex(edit, growth) {
    const old = this.#scanned;
    // The last item looked as far as the end of the text, so there is one if there are any.
    let index = Math.max(old.findIndex((item) => item.reach >= edit.start), 0);
    const items = old.slice(0, index);
    let next = items.at(-1) ?? { end: 0, nextStack: this.#firstStack, nextHistory: 0 };
    while (next.end < this.input.symbols.length) {
      const { end: at, nextStack: stack, nextHistory: history } = next;
      while (index < old.length && old[index].start + growth < at) index++;
      const same = old[index];
      // Anchors look at the symbol before an item, so that too must lie after the edit.
      if (at > edit.end && same?.start + growth === at && same.stack === stack && same.history === history) {
        for (; index < old.length; index++) items.push(moved(old[index], growth));
        break;
      }
      next = this.lexer.item(at, stack, history);
      items.push(next);
    }
    this.#scanned = items;
  }
}

function moved(item, distance) {
  item.start += distance;
  item.matched += distance;
  item.end += distance;
  item.reach += distance;
  return item;
}

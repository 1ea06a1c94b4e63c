// Turns the text in the box into the symbols that the lexer reads. `sample.rs` explains stand-ins.

const CR = 13;
const LF = 10;

class SymbolReader {
  #classOf = new Uint32Array(0x110000);
  /** By character, the symbols that it is read as, if they are not the character itself. */
  #spellings = new Map();
  #readsBytes;

  constructor({ automata, sample, readsBytes }) {
    for (const [first, last, id] of automata.classRanges) this.#classOf.fill(id, first, last + 1);
    for (const [standIn, symbol] of sample.standIns) this.#spellings.set(standIn, [symbol]);
    this.#readsBytes = readsBytes;
  }

  /**
   * The `symbols` of a text and their `classes`. For each position, `offsets` has its place in the
   * text, and `bytes` its place in the lexer's input. A position inside a character is at its start.
   */
  read(text, isCrlf) {
    text = text.toWellFormed();
    const room = text.length * (this.#readsBytes ? 3 : isCrlf ? 2 : 1) + 1;
    const [symbols, classes, offsets, bytes] = Array.from({ length: 4 }, () => new Uint32Array(room));
    let count = 0;
    const add = (symbol, offset) => {
      const size = this.#readsBytes || symbol < 0x80 ? 1 : symbol < 0x800 ? 2 : symbol < 0x10000 ? 3 : 4;
      symbols[count] = symbol;
      classes[count] = this.#classOf[symbol];
      offsets[count] = offset;
      bytes[count + 1] = bytes[count] + size;
      count++;
    };
    for (let offset = 0; offset < text.length; ) {
      const code = text.codePointAt(offset);
      const spelling = code < 0x80 ? undefined : this.#spelling(code);
      if (isCrlf && code === LF) add(CR, offset);
      if (spelling) for (const symbol of spelling) add(symbol, offset);
      else add(code, offset);
      offset += code > 0xffff ? 2 : 1;
    }
    offsets[count] = text.length;
    return { symbols: symbols.subarray(0, count), classes: classes.subarray(0, count), offsets, bytes };
  }

  #spelling(code) {
    if (this.#readsBytes && !this.#spellings.has(code)) {
      this.#spellings.set(code, [...new TextEncoder().encode(String.fromCodePoint(code))]);
    }
    return this.#spellings.get(code);
  }
}

/** Text in which every control character can be seen. */
function escaped(text) {
  const names = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };
  return text.replace(/\p{C}/gu, (it) => names[it] ?? `\\u{${it.codePointAt(0).toString(16)}}`);
}

/** Some symbols as text, cut short after the first `most`. */
function spelt(symbols, readsBytes, most) {
  const spell = (symbol) =>
    readsBytes && /[^\t\n\r -~]/.test(String.fromCharCode(symbol))
      ? `\\x${symbol.toString(16).padStart(2, "0")}`
      : String.fromCodePoint(symbol);
  return escaped(Array.from(symbols.slice(0, most), spell).join("")) + (symbols.length > most ? "…" : "");
}

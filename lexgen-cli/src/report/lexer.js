// Runs the lexer's DFA, with its modes, contexts and guards. It knows nothing of the page.

const DEAD = 0;
const GUARD_HOLDS = 1;
// Outcomes are remembered at every so many positions, so that no stretch is scanned over and over.
const MEMO_STRIDE = 32;

/** The text as the lexer reads it: each symbol's class, and its offsets in bytes and in the box. */
class Symbols {
  constructor(data, text, crlf) {
    const encoder = new TextEncoder();
    this.dfa = data.dfa;
    this.values = [];
    this.classes = [];
    this.bytes = [0];
    this.offsets = [0];
    let offset = 0;
    for (const character of text) {
      const code = character.toWellFormed().codePointAt(0);
      if (crlf && character === "\n") this.#add(13, 1, offset);
      offset += character.length;
      if (data.readsBytes && code >= 0x80) {
        for (const byte of encoder.encode(character)) this.#add(byte, 1, offset);
      } else {
        this.#add(code, code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4, offset);
      }
    }
  }

  #add(symbol, size, endOffset) {
    const { rangeStarts, rangeClasses } = this.dfa;
    const range = countWhile(rangeStarts, (start) => start <= symbol) - 1;
    this.values.push(symbol);
    this.classes.push(rangeClasses[range]);
    this.bytes.push(this.bytes.at(-1) + size);
    this.offsets.push(endOffset);
  }
}

/** How many items pass `test`, given that those come first. */
function countWhile(items, test) {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(items[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Where the first `wanted` in `values` ends, searching from `at`, by Knuth, Morris and Pratt. */
function endOfFirst(wanted, values, at) {
  const borders = [0];
  const step = (length, value) => {
    while (length > 0 && wanted[length] !== value) length = borders[length - 1];
    return wanted[length] === value ? length + 1 : 0;
  };
  for (const value of wanted.slice(1)) borders.push(step(borders.at(-1), value));
  for (let length = 0; length < wanted.length; length = step(length, values[at++])) {
    if (at === values.length) return undefined;
  }
  return at;
}

class Lexer {
  #beganInside = false;

  #deadEnds = new Map();
  #verdicts = new Map();

  constructor(data, symbols) {
    this.data = data;
    this.dfa = data.dfa;
    this.classes = symbols.classes;
    this.values = symbols.values;
  }

  /**
   * Every token, skip and error, in order. Each has `start` and `end` in symbols, and either `rule`,
   * `error` or `eofToken`. One that was scanned has its `mode`, and `history`, `stop`, where the DFA
   * died, and `matched`, where its pattern ended.
   */
  run(firstMode = 0) {
    const items = [];
    const stack = [firstMode];
    // As after `starting_at`, a text that starts inside a mode may pop it once, to `Initial`.
    this.#beganInside = firstMode !== 0;
    const end = this.classes.length;
    for (let at = 0, history = 0; at < end; at = items.at(-1).end) {
      const item = this.#scan(at, stack.at(-1), history);
      item.error ??= this.#extend(item);
      item.error ??= this.#changeMode(this.data.rules[item.rule], stack);
      item.error ??= this.data.rules[item.rule].message ?? undefined;
      history = (item.error ? this.data.historyAfterError : this.data.rules[item.rule].history) ?? history;
      items.push(item);
    }
    const { hasOwnToken, token } = this.data.ends[stack.at(-1)];
    const unclosed = stack.slice(1).findLast((mode) => !this.data.ends[mode].mayEnd);
    if (unclosed !== undefined && !hasOwnToken) {
      items.push({ start: end, end, error: `the text ends inside ${this.data.modes[unclosed]}` });
    }
    if (token) items.push({ start: end, end, eofToken: token });
    return items;
  }

  /** The states that the DFA was in, from `item.start` to `item.stop`. */
  path({ start, stop, mode, history }) {
    if (mode === undefined) return [];
    const states = [this.#start(start, mode, history)];
    for (let at = start; at < stop; at++) states.push(this.#next(states.at(-1), at));
    return states;
  }

  #context(at) {
    return at === 0 ? 0 : this.dfa.contexts[this.classes[at - 1]];
  }

  #start(at, mode, history) {
    const row = history * this.data.modes.length + mode;
    return this.dfa.starts[row * this.dfa.contextCount + this.#context(at)];
  }

  #next(state, at, table = this.dfa.next) {
    return table[state * this.dfa.classCount + this.classes[at]];
  }

  #scan(start, mode, history) {
    const item = { start, end: start, stop: start, mode, history, rule: undefined, error: undefined };
    const sinceMatch = [];
    let state = this.#start(start, mode, history);
    while (item.stop < this.classes.length && (state = this.#next(state, item.stop)) !== DEAD) {
      const at = ++item.stop;
      const winner = this.dfa.candidates[state].find(({ guard }) => this.#holds(guard, at));
      if (winner) {
        [item.rule, item.end, sinceMatch.length] = [winner.rule, at, 0];
      } else if (at % MEMO_STRIDE === 0) {
        const place = at * this.dfa.candidates.length + state;
        if (this.#deadEnds.has(place)) {
          item.stop = this.#deadEnds.get(place);
          break;
        }
        sinceMatch.push(place);
      }
    }
    for (const place of sinceMatch) this.#deadEnds.set(place, item.stop);
    if (item.rule === undefined) {
      item.end = Math.max(item.stop, start + 1);
      item.error = "no rule matches";
    }
    return item;
  }

  /** Moves the item's end on if its rule has `until` or `join`. Gives the error if it has no end. */
  #extend(item) {
    const { closer, joins, history } = this.data.rules[item.rule];
    item.matched = item.end;
    while (joins && item.end < this.classes.length) {
      const next = this.#scan(item.end, item.mode, history ?? item.history);
      if (next.rule !== item.rule) break;
      item.end = next.end;
    }
    if (!closer) return undefined;
    const text = closer.flatMap((piece) => (Array.isArray(piece) ? piece : this.#group(piece, item)));
    const end = endOfFirst(text, this.values, item.end);
    item.end = end ?? this.classes.length;
    return end === undefined ? "the text ends before its closer" : undefined;
  }

  /** The symbols of a group in the item's match, by Pike's VM. Threads are in order of preference. */
  #group(finder, { start, end }) {
    const classAt = (at) => finder.classes[this.classes[at]];
    const contextAt = (at) => finder.contexts[classAt(at)] ?? 0;
    const marked = (span, slots, at) => span.map((old, slot) => (slots.includes(slot) ? at : old));
    let threads = new Map([[finder.starts[contextAt(start - 1)], [0, 0]]]);
    for (let at = start; at < end; at++) {
      const next = new Map();
      for (const [state, span] of threads) {
        for (const [target, slots] of finder.steps[state * finder.classCount + classAt(at)]) {
          if (!next.has(target)) next.set(target, marked(span, slots, at));
        }
      }
      threads = next;
    }
    for (const [state, span] of threads) {
      const slots = finder.ends[state * finder.starts.length + contextAt(end)];
      if (slots) return this.values.slice(...marked(span, slots, end));
    }
    return [];
  }

  #holds(guard, at) {
    if (guard === null) return true;
    const { guardStarts, guardNext, guardHoldsAtEnd, contextCount } = this.dfa;
    const places = [];
    let state = guardStarts[guard * contextCount + this.#context(at)];
    for (; state > GUARD_HOLDS && at < this.classes.length; state = this.#next(state, at++, guardNext)) {
      if (at % MEMO_STRIDE !== 0) continue;
      const place = at * guardHoldsAtEnd.length + state;
      if (this.#verdicts.has(place)) {
        state = this.#verdicts.get(place);
        break;
      }
      places.push(place);
    }
    for (const place of places) this.#verdicts.set(place, state);
    return guardHoldsAtEnd[state];
  }

  /** Gives the error if the change cannot be made. */
  #changeMode({ change, target }, stack) {
    if (change === "push" && stack.length > this.data.modeDepth) return "the mode stack is full";
    if (change === "pop" && stack.length === 1) {
      if (!this.#beganInside) return "it pops the last mode";
      this.#beganInside = false;
      stack.unshift(0);
    }
    if (change === "pop" || change === "switch") stack.pop();
    if (change === "push" || change === "switch") stack.push(target);
    return undefined;
  }
}

// The page's lexer. It runs the automata of `automata.rs`, and knows nothing of the page.
// Positions count symbols: characters, or bytes under `utf8 = false`.

const DEAD = 0;
const GUARD_HOLDS = 1;
/** Results are remembered at every so many positions, so that no stretch is scanned over and over. */
const MEMO_STRIDE = 32;

/** A stack of modes. Equal stacks are the same object, so comparing them takes no time. */
function pushed(outer, mode) {
  return (outer.inner[mode] ??= { mode, outer, depth: outer.depth + 1, inner: [] });
}

/** As after `starting_at`, a text that starts inside a mode may pop it once, to `Initial`. */
function firstStack(mode) {
  return pushed({ depth: -1, inner: [], exit: mode === 0 ? undefined : firstStack(0) }, mode);
}

/** Where the first `wanted` in `symbols` ends, searching from `at`, by Knuth, Morris and Pratt. */
function endOfFirst(wanted, symbols, at) {
  const borders = [0];
  const step = (length, symbol) => {
    while (length > 0 && wanted[length] !== symbol) length = borders[length - 1];
    return wanted[length] === symbol ? length + 1 : 0;
  };
  for (const symbol of wanted.slice(1)) borders.push(step(borders.at(-1), symbol));
  for (let length = 0; length < wanted.length; length = step(length, symbols[at++])) {
    if (at === symbols.length) return undefined;
  }
  return at;
}

class Lexer {
  /** How many symbols it has looked at, from the start of the text. */
  #reach = 0;
  #deadEnds = new Set();
  #verdicts = new Map();

  constructor(data, { symbols, classes }) {
    Object.assign(this, { data, symbols, classes }, data.automata);
  }

  /**
   * The token, skip or error at `start`. It has the `stack` and `history` that it began with and
   * those that it leaves, and depends on no symbol after `reach`. If a `rule` matched, its pattern
   * ended at `matched`. `error` is a key of `ERRORS`.
   */
  item(start, stack, history) {
    const row = this.row(stack.mode, history);
    const { rule: id, end } = this.#match(start, row);
    const item = {
      start, end, matched: end, reach: 0, rule: id, error: undefined,
      stack, history, nextStack: stack, nextHistory: history,
    };
    const rule = this.data.rules[id];
    if (rule) {
      item.error = this.#extend(item, rule) ?? this.#changeMode(item, rule);
      if (rule.message !== null) item.error ??= "invalid";
    } else {
      item.end = start + Math.max(this.path(start, row).length - 1, 1);
      item.error = "unmatched";
    }
    item.nextHistory = (item.error ? this.data.historyAfterError : rule.history) ?? history;
    item.reach = this.#reach = Math.max(this.#reach, item.end);
    return item;
  }

  /** The error and the `#[eof]` token, if any, with which the text ends under this stack. */
  lastItems(stack) {
    const span = { start: this.symbols.length, end: this.symbols.length };
    const { hasOwnToken, token } = this.data.ends[stack.mode];
    let open = stack;
    while (open.depth > 0 && this.data.ends[open.mode].mayEnd) open = open.outer;
    const items = open.depth > 0 && !hasOwnToken ? [{ ...span, stack: open, error: "unclosed" }] : [];
    return token ? [...items, { ...span, stack, eofToken: token }] : items;
  }

  /** The states of the minimal DFA from `start` on, until it dies. */
  path(start, row) {
    const states = [this.start(this.minimal, row, start)];
    for (let at = start; at < this.classes.length; at++) {
      const state = this.next(this.minimal, states.at(-1), at);
      if (state === DEAD) break;
      states.push(state);
    }
    return states;
  }

  row(mode, history) {
    return history * this.data.modes.length + mode;
  }

  start({ starts, contexts }, row, at) {
    return starts[row][contexts[at > 0 ? this.classes[at - 1] : contexts.length - 1]];
  }

  next({ rows }, state, at) {
    if (at >= this.#reach) this.#reach = at + 1;
    return rows[state][1][this.classes[at]] ?? rows[state][0];
  }

  /** Whether the text from `at` on suits a candidate's guard. */
  holds(guard, at) {
    if (guard === null) return true;
    const places = [];
    let state = this.start(this.guards, guard, at);
    for (; state > GUARD_HOLDS && at < this.classes.length; state = this.next(this.guards, state, at++)) {
      if (at % MEMO_STRIDE !== 0) continue;
      const place = at * this.guards.rows.length + state;
      if (this.#verdicts.has(place)) {
        state = this.#verdicts.get(place);
        break;
      }
      places.push(place);
    }
    for (const place of places) this.#verdicts.set(place, state);
    return this.guards.accepts[state];
  }

  /** The symbols that end an item whose rule has `until`. */
  closer(item) {
    const pieces = this.data.rules[item.rule].closer;
    return pieces.flatMap((piece) => (Array.isArray(piece) ? piece : this.#group(piece, item)));
  }

  /** The rule that wins at `start`, if any, and the end of its match. */
  #match(start, row) {
    const { candidates, labels } = this.subsets;
    const sinceMatch = [];
    let best;
    let end = start;
    let state = this.start(this.subsets, row, start);
    for (let at = start; at < this.classes.length; ) {
      state = this.next(this.subsets, state, at++);
      if (state === DEAD) break;
      const found = candidates[labels[state]].find(({ guard }) => this.holds(guard, at));
      if (found) {
        // Trailing text counts toward the length, so an earlier match may still be the longer one.
        const lead = best ? at + found.trailing - (end + best.trailing) || found.rank - best.rank : 0;
        if (lead >= 0) {
          best = found;
          end = at;
        }
        if (sinceMatch.length > 0) sinceMatch.length = 0;
      } else if (at % MEMO_STRIDE === 0) {
        const place = at * labels.length + state;
        if (this.#deadEnds.has(place)) break;
        sinceMatch.push(place);
      }
    }
    for (const place of sinceMatch) this.#deadEnds.add(place);
    return { rule: best?.rule, end };
  }

  /** Moves the item's end on if its rule has `join` or `until`. Gives the error if it has no end. */
  #extend(item, { joins, closer, history }) {
    while (joins !== null) {
      const next = this.#match(item.end, this.row(item.stack.mode, history ?? item.history));
      if (this.data.rules[next.rule]?.joins !== joins) break;
      item.end = next.end;
    }
    if (!closer) return undefined;
    const end = endOfFirst(this.closer(item), this.symbols, item.end);
    item.end = end ?? this.symbols.length;
    return end === undefined ? "unterminated" : undefined;
  }

  /** Sets the item's next stack. Gives the error if the change cannot be made. */
  #changeMode(item, { change, target }) {
    const { outer, depth } = item.stack;
    if (change === "push" && depth >= this.data.modeDepth) return "stackFull";
    if (change === "pop" && depth === 0 && !outer.exit) return "stackEmpty";
    if (change === "push") item.nextStack = pushed(item.stack, target);
    if (change === "switch") item.nextStack = pushed(outer, target);
    if (change === "pop") item.nextStack = outer.exit ?? outer;
    return undefined;
  }

  /** The symbols of a group in the item's match, by Pike's VM. Threads are in order of preference. */
  #group(finder, { start, matched }) {
    const classAt = (at) => finder.classes[this.classes[at]];
    const contextAt = (at) => finder.contexts[classAt(at)] ?? 0;
    const marked = (span, slots, at) => span.map((old, slot) => (slots.includes(slot) ? at : old));
    let threads = new Map([[finder.starts[contextAt(start - 1)], [0, 0]]]);
    for (let at = start; at < matched; at++) {
      const next = new Map();
      for (const [state, span] of threads) {
        for (const [target, slots] of finder.steps[state * finder.classCount + classAt(at)]) {
          if (!next.has(target)) next.set(target, marked(span, slots, at));
        }
      }
      threads = next;
    }
    for (const [state, span] of threads) {
      const slots = finder.ends[state * finder.starts.length + contextAt(matched)];
      if (slots) return [...this.symbols.subarray(...marked(span, slots, matched))];
    }
    return [];
  }
}

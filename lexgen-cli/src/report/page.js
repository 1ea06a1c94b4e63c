// Joins the panels. The user's text only ever enters the page as text nodes.

const TOKENS_LISTED = 120;
const STEPS_SHOWN = 60;
const ERROR = { name: "error", className: "error" };
const PLAIN = { name: "", className: "" };

function nameTag(kind) {
  const tag = painted(kind, kind.name);
  tag.classList.add("name");
  tag.title = kind.name;
  return tag;
}

function escaped(text) {
  const names = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };
  return text.replace(/\p{C}/gu, (it) => names[it] ?? `\\u{${it.codePointAt(0).toString(16)}}`);
}

class Report {
  constructor(data) {
    this.data = data;
    this.box = byId("text");
    this.colours = new Colours(byId("colours"));
    this.automaton = new AutomatonPanel(data);
    this.tokenTable = new Table(byId("tokens"));
    this.ruleTable = new Table(byId("rules"));
    // Steps of the golden ratio keep neighbours apart in colour. Red is left to errors.
    const names = [...new Set(data.rules.map((rule) => rule.name))];
    const hues = new Map(names.map((name, index) => [name, 60 + ((index * 0.618) % 1) * 280]));
    this.kinds = data.rules.map(({ name, skips }) =>
      skips ? { name, className: "skip" } : { name, className: "token", hue: hues.get(name) });

    this.#showSummary();
    this.#showModes();
    this.#showRules();
    this.#listen();
    // A text box turns every line end into LF.
    byId("crlf").checked = data.sample.includes("\r\n") && !data.overlooksCr;
    this.box.value = data.sample;
    this.box.setSelectionRange(0, 0);
    this.#lex();
    this.#choose(Math.max(this.items.findIndex((item) => !this.#isSkip(item)), 0));
  }

  /** The tokens as `lexgen tokenize` gives them: no skips, and offsets in bytes. */
  tokens() {
    const { bytes } = this.symbols;
    return this.listed.map((index) => this.items[index]).map((item) => ({
      token: item.error ? this.data.errorVariant : this.#kindOf(item).name,
      start: bytes[item.start],
      end: bytes[item.end],
    }));
  }

  #kindOf(item) {
    if (item.eofToken) return { name: item.eofToken, className: "skip" };
    return item.error ? ERROR : this.kinds[item.rule];
  }

  #isSkip(item) {
    return !item.error && !item.eofToken && this.data.rules[item.rule].skips;
  }

  /** Some symbols, as text that shows every one of them. */
  #spell(start, end, most) {
    const symbols = this.symbols.values.slice(start, Math.min(end, start + most));
    const spell = (symbol) =>
      this.data.readsBytes && symbol >= 0x80 ? `\\x${symbol.toString(16)}` : String.fromCodePoint(symbol);
    return escaped(symbols.map(spell).join("")) + (end - start > most ? "…" : "");
  }

  #listen() {
    const update = () => {
      this.#lex();
      this.#choose(this.#itemAtCaret(true));
    };
    this.box.addEventListener("input", update);
    byId("crlf").addEventListener("change", update);
    byId("start").addEventListener("change", update);
    document.addEventListener("selectionchange", () => {
      if (document.activeElement !== this.box || this.box.selectionStart === this.caret) return;
      this.#choose(this.#itemAtCaret(false));
    });
    // A click on the right half of a character puts the caret after it, so ask what was hit.
    this.box.addEventListener("click", ({ clientX, clientY }) => {
      const spans = byId("colours");
      const hit = document.elementsFromPoint(clientX, clientY).find((it) => it.parentNode === spans);
      const index = [...spans.children].indexOf(hit);
      const atCaret = this.#itemAtCaret(false);
      this.#choose(index >= 0 && index < MOST_COLOURED ? index : atCaret);
    });
    byId("filter").oninput = ({ target }) => {
      const wanted = target.value.toLowerCase();
      this.ruleTable.filter(({ cells }) =>
        `${cells[0].textContent} ${cells[1].textContent}`.toLowerCase().includes(wanted));
    };
    byId("filter").onkeydown = (event) => {
      if (event.key !== "ArrowDown" && event.key !== "Enter") return;
      event.preventDefault();
      this.ruleTable.chooseFirst();
    };
  }

  /** The item after the caret, or the one before it if that was just typed or is the only token. */
  #itemAtCaret(justTyped) {
    const { offsets } = this.symbols;
    this.caret = this.box.selectionStart;
    const before = countWhile(this.items, (item) => offsets[item.end] < this.caret);
    const next = this.items[before + 1];
    const isBetween = next && offsets[next.start] === this.caret && next.end > next.start;
    return isBetween && !justTyped && !this.#isSkip(next) ? before + 1 : before;
  }

  #showSummary() {
    const { rules, modes, stateLabels, hasCallbacks } = this.data;
    const parts = [counted(rules.length, "rule"), counted(stateLabels.length - 1, "state")];
    if (modes.length > 1) parts.push(counted(modes.length, "mode"));
    if (!document.querySelector("#warnings pre").textContent) parts.push("no warnings");
    byId("summary").textContent = parts.join(" · ");
    byId("callbacks").hidden = !hasCallbacks;
  }

  #showModes() {
    const { modes, firstMode } = this.data;
    byId("start").append(...modes.map((name) => new Option(name)));
    byId("start").selectedIndex = firstMode;
    byId("start-label").hidden = modes.length === 1;
  }

  #showRules() {
    this.ruleTable.show(this.data.rules.map(({ pattern, options, priority }, index) => {
      const notes = options.map((option) => element("small", "", escaped(option)));
      const spelt = element("span", "", escaped(pattern), ...notes);
      return row(() => this.#chooseRule(index), nameTag(this.kinds[index]), spelt, priority, "");
    }));
  }

  #lex() {
    const text = this.box.value;
    this.symbols = new Symbols(this.data, text, byId("crlf").checked);
    this.lexer = new Lexer(this.data, this.symbols);
    this.items = this.lexer.run(byId("start").selectedIndex);
    this.listed = [...this.items.keys()].filter((index) => !this.#isSkip(this.items[index]));

    const { offsets } = this.symbols;
    const runs = this.items.slice(0, MOST_COLOURED).map((item) => ({
      kind: this.#kindOf(item),
      text: text.slice(offsets[item.start], offsets[item.end]),
    }));
    const uncoloured = this.items[MOST_COLOURED];
    if (uncoloured) runs.push({ kind: PLAIN, text: text.slice(offsets[uncoloured.start]) });
    this.colours.show(runs);

    const matches = this.data.rules.map(() => 0);
    let errors = 0;
    for (const item of this.items) {
      if (item.error) errors++;
      if (item.rule !== undefined) matches[item.rule]++;
    }
    [...byId("rules").rows].forEach(({ cells }, index) => {
      const count = `${matches[index] || ""}`;
      if (cells[3].textContent !== count) cells[3].textContent = count;
    });
    const status = [counted(this.listed.length - errors, "token"), counted(errors, "error")];
    if (uncoloured) status.push("only the beginning is coloured");
    byId("status").textContent = status.join(" · ");
  }

  /** Shows one item in every panel, and gives its span in the text. */
  #choose(index) {
    const item = this.items[index];
    const states = item ? this.lexer.path(item) : [];
    this.#showTokens(index);
    this.#showPath(item, states);
    const span = this.colours.choose(index);
    this.ruleTable.mark(item?.rule);
    this.automaton.follow({
      states,
      length: item ? item.end - item.start : 0,
      mode: item?.mode ?? byId("start").selectedIndex,
      rule: this.data.rules[item?.rule],
    });
    return span;
  }

  #chooseRule(index) {
    this.ruleTable.mark(index);
    this.tokenTable.mark();
    this.colours.choose(-1);
    this.automaton.showRule(this.data.rules[index].name);
    byId("path").replaceChildren(element("p", "", nameTag(this.kinds[index]), escaped(this.data.rules[index].pattern)));
  }

  /** Lists the tokens around the chosen item. */
  #showTokens(chosen) {
    const place = countWhile(this.listed, (index) => index < chosen);
    const half = TOKENS_LISTED / 2;
    const first = Math.max(Math.floor(place / half - 0.5), 0) * half;
    const shown = this.listed.slice(first, first + TOKENS_LISTED);
    const rows = shown.map((index) => {
      const { start, end } = this.items[index];
      const choose = () => {
        const span = this.#choose(index);
        if (span) scrollPanelTo(span);
      };
      const bytes = `${this.symbols.bytes[start]}..${this.symbols.bytes[end]}`;
      return row(choose, nameTag(this.#kindOf(this.items[index])), this.#spell(start, end, 60), bytes);
    });
    this.tokenTable.show(rows, shown.indexOf(chosen));
    const isPart = shown.length < this.listed.length;
    byId("listed").textContent = isPart ? `${first + 1}–${first + shown.length} of ${this.listed.length}` : "";
  }

  /** The path in one line, where a run round a loop is one step. */
  #showPath(item, states) {
    if (!item) {
      byId("path").replaceChildren(element("p", "", "Type some text, and choose a token to see its path."));
      return;
    }
    const { stateLabels, dfa, modes } = this.data;
    const length = item.end - item.start;
    const steps = element("ol");
    for (let at = 0; at < states.length; at++) {
      if (steps.children.length > 2 * STEPS_SHOWN) {
        steps.append(element("li", "read", "…"));
        break;
      }
      const [from, state] = [at, states[at]];
      const overrun = at > length ? " overrun" : "";
      while (at !== length && states[from - 1] === state && states[at + 1] === state) at++;
      if (from > 0) {
        const read = this.#spell(item.start + from - 1, item.start + at, 16).replaceAll(" ", "␣");
        steps.append(element("li", `read${overrun}`, read));
      }
      const accepting = dfa.candidates[state].length > 0 ? " accepting" : "";
      const title = state === DEAD ? "dead" : stateLabels[state];
      const label = at === length || state === DEAD ? title : state;
      steps.append(Object.assign(element("li", `state${accepting}${overrun}`, label), { title }));
    }
    const notes = [`bytes ${this.symbols.bytes[item.start]}..${this.symbols.bytes[item.end]}`];
    if (modes.length > 1 && item.mode !== undefined) notes.push(`in ${modes[item.mode]}`);
    if (item.error) notes.push(item.error);
    const rule = this.data.rules[item.rule];
    if (rule?.takes) notes.push("its take is Rust code, which the page cannot run");
    if (item.matched < item.end) notes.push(rule.joins ? "further matches are joined to this one" : "the token then runs to its closer");
    if (item.stop > item.end) notes.push(`the lexer read ${item.stop - item.end} more, and backed up`);
    byId("path").replaceChildren(element("p", "", nameTag(this.#kindOf(item)), notes.join(" · ")), steps);
    steps.scrollLeft = steps.scrollWidth;
  }
}

const report = new Report(JSON.parse(byId("data").textContent));

// Joins the panels. The user's text only ever enters the page as text nodes.

const TOKENS_LISTED = 40;

class Report {
  #chosen = 0;
  /** By rule, the number of matches that the table shows. */
  #counts = [];

  constructor(data) {
    this.data = data;
    this.lexed = new LexedText(data);
    // Steps of the golden ratio keep neighbours apart in colour. Red is left to errors.
    const names = [...new Set(data.rules.map((rule) => rule.name))];
    const hues = new Map(names.map((name, index) => [name, 60 + ((index * 0.618) % 1) * 280]));
    this.kinds = data.rules.map(({ name, skips }) =>
      skips ? { name, className: "skip" } : { name, className: "token", hue: hues.get(name) });

    this.box = byId("text");
    this.colours = new Colours(byId("editor"), byId("colours"), (item) => this.#kindOf(item));
    this.automaton = new AutomatonPanel(data);
    this.path = new PathPanel(byId("path"), this.lexed, this.kinds);
    this.tokenTable = new Table(byId("tokens"));
    this.ruleTable = new Table(byId("rules"));
    this.#showSummary();
    this.#showModes();
    this.#showRules();
    this.#listen();

    const draft = new Draft(data, () => (this.#isEdited() ? this.#settings() : undefined));
    this.#open(draft.load() ?? this.#givenSettings());
  }

  tokens() {
    return this.lexed.tokens();
  }

  #kindOf(item) {
    if (item.error) return { name: this.lexed.variant(item) ?? "error", className: "error" };
    return item.eofToken ? { name: item.eofToken, className: "skip" } : this.kinds[item.rule];
  }

  /** All that decides the tokens. */
  #settings() {
    return { text: this.box.value, isCrlf: byId("crlf").checked, mode: byId("start").value };
  }

  #givenSettings() {
    const { sample, modes, firstMode } = this.data;
    return { text: sample.text, isCrlf: sample.isCrlf, mode: modes[firstMode] };
  }

  #isEdited() {
    const given = this.#givenSettings();
    return Object.entries(this.#settings()).some(([key, value]) => value !== given[key]);
  }

  #open({ text, isCrlf, mode }) {
    const { modes, firstMode } = this.data;
    // A draft may name a mode that the rules have since lost.
    byId("start").value = modes.includes(mode) ? mode : modes[firstMode];
    byId("crlf").checked = isCrlf;
    this.box.value = text;
    this.box.setSelectionRange(0, 0);
    byId("editor").scrollTop = 0;
    this.#lex();
    this.#choose(this.listed[0] ?? 0);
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
      const atCaret = this.#itemAtCaret(false);
      this.#choose(this.colours.itemAt(clientX, clientY) ?? atCaret);
    });
    byId("reset").onclick = () => {
      if (confirm("Discard what you have typed?")) this.#open(this.#givenSettings());
    };
    const nextError = ({ shiftKey }) => this.#chooseNextError(shiftKey);
    byId("next-error").onclick = nextError;
    onKeys(document, { F8: nextError });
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
    const { items, input: { offsets } } = this.lexed;
    this.caret = this.box.selectionStart;
    const before = countWhile(items.length, (index) => offsets[items[index].end] < this.caret);
    const next = items[before + 1];
    const isBetween = next && offsets[next.start] === this.caret && next.end > next.start;
    return isBetween && !justTyped && !this.lexed.isSkip(next) ? before + 1 : before;
  }

  #showSummary() {
    const { rules, modes, stateLabels, hasCallbacks, sample } = this.data;
    const parts = [counted(rules.length, "rule"), counted(stateLabels.length - 1, "state")];
    if (modes.length > 1) parts.push(counted(modes.length, "mode"));
    if (!document.querySelector("#warnings pre").textContent) parts.push("no warnings");
    byId("summary").textContent = parts.join(" · ");
    byId("callbacks").hidden = !hasCallbacks;
    byId("notice").textContent = sample.notice;
    byId("notice").hidden = !sample.notice;
  }

  #showModes() {
    const { modes } = this.data;
    byId("start").append(...modes.map((name) => new Option(name)));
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
    const { text, isCrlf } = this.#settings();
    this.lexed.update(text, isCrlf, byId("start").selectedIndex);

    // These hold the indexes of items.
    this.listed = [];
    this.errors = [];
    const counts = this.data.rules.map(() => 0);
    this.lexed.items.forEach((item, index) => {
      if (!this.lexed.isSkip(item)) this.listed.push(index);
      if (item.error) this.errors.push(index);
      if (item.rule !== undefined) counts[item.rule]++;
    });
    counts.forEach((count, rule) => {
      if (count !== (this.#counts[rule] ?? 0)) byId("rules").rows[rule].cells[3].textContent = count || "";
    });
    this.#counts = counts;
    const errorCount = this.errors.length;
    byId("status").textContent = `${counted(this.listed.length - errorCount, "token")} · ${counted(errorCount, "error")}`;
    byId("next-error").hidden = errorCount === 0;
    byId("reset").hidden = !this.#isEdited();
    this.colours.show(text, this.lexed);
  }

  /** Shows one item in every panel. */
  #choose(index) {
    this.#chosen = index;
    const item = this.lexed.items[index];
    const why = item && explain(this.lexed, index);
    this.colours.choose(index);
    this.#showTokens(index);
    if (item) this.path.showItem(item, this.#kindOf(item), why);
    else this.path.showNothing();
    this.ruleTable.mark(item?.rule);
    this.automaton.follow({
      states: why?.states ?? [],
      length: item ? matchLength(item) : 0,
      mode: item?.stack.mode ?? byId("start").selectedIndex,
      rule: this.data.rules[item?.rule],
    });
  }

  /** Chooses an item, and scrolls the text to it. */
  #goTo(index) {
    const { items, input: { offsets } } = this.lexed;
    this.#choose(index);
    this.caret = offsets[items[index].start];
    this.box.setSelectionRange(this.caret, this.caret);
    this.colours.reveal(this.caret);
  }

  /** After the last error comes the first. */
  #chooseNextError(isBackward) {
    const { errors } = this;
    if (errors.length === 0) return;
    this.#goTo(isBackward
      ? errors.findLast((index) => index < this.#chosen) ?? errors.at(-1)
      : errors.find((index) => index > this.#chosen) ?? errors[0]);
  }

  #chooseRule(index) {
    this.ruleTable.mark(index);
    this.tokenTable.mark();
    this.colours.choose(undefined);
    this.automaton.showRule(this.data.rules[index].name);
    this.path.showRule(index);
  }

  /** Lists the tokens around the chosen item. */
  #showTokens(chosen) {
    const { items, input: { bytes } } = this.lexed;
    const place = countWhile(this.listed.length, (at) => this.listed[at] < chosen);
    const half = TOKENS_LISTED / 2;
    const first = Math.max(Math.floor(place / half - 0.5), 0) * half;
    const shown = this.listed.slice(first, first + TOKENS_LISTED);
    const rows = shown.map((index) => {
      const { start, end } = items[index];
      const name = nameTag(this.#kindOf(items[index]));
      return row(() => this.#goTo(index), name, this.lexed.spell(start, end, 60), `${bytes[start]}..${bytes[end]}`);
    });
    this.tokenTable.show(rows, shown.indexOf(chosen));
    const isPart = shown.length < this.listed.length;
    byId("listed").textContent = isPart ? `${first + 1}–${first + shown.length} of ${this.listed.length}` : "";
  }
}

const report = new Report(JSON.parse(byId("data").textContent));

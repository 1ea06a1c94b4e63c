// The panel of the automaton. It shows one view at a time: the states of a mode, or those of a rule.
// It searches that view, and lights the path of the chosen token in it.

const ZOOM_STEP = 1.3;

class AutomatonPanel {
  #view;
  /** The node of each state in the view. */
  #nodes;
  /** The view that the user last asked for. It comes back whenever the token is one of its own. */
  #wanted;
  #token = { states: [], length: 0, mode: 0 };
  #hits = [];
  #hitShown = -1;

  constructor({ pictures: { views, hosts }, stateLabels }) {
    Object.assign(this, { views, hosts, stateLabels });
    this.picture = new Picture(byId("automaton"));
    this.modeViews = views.filter((view) => view.mode !== null);
    const ruleViews = views.filter((view) => view.mode === null);
    this.ruleViews = new Map(ruleViews.map((view) => [view.name, view]));
    const group = (label, views, text) =>
      Object.assign(element("optgroup", "", ...views.map((view) => new Option(text(view)))), { label });
    byId("view").append(
      group("Modes", this.modeViews, ({ name }) => (this.modeViews.length > 1 ? `Mode ${name}` : "All rules")),
      group("Rules", ruleViews, ({ name }) => name),
    );
    this.#listen();
  }

  /**
   * Lights a token's path of `states`, of which those after index `length` were read and then given
   * up. The view changes if it has no room for the path.
   */
  follow(token) {
    this.#token = token;
    // The space after a token should not take away the picture that the user is studying.
    const isAside = this.#view?.svg && (token.rule?.skips || token.states.length === 0);
    const ofMode = this.modeViews[token.mode];
    const views = [this.#wanted, isAside && this.#view, ofMode, this.ruleViews.get(token.rule?.name)];
    this.#show(views.find((view) => view?.svg && (isAside || this.#holdsToken(view))) ?? ofMode);
    this.#light();
  }

  showRule(name) {
    this.#token = { states: [], length: 0, mode: this.#token.mode };
    this.#choose(this.ruleViews.get(name));
  }

  #listen() {
    const zoomIn = () => this.picture.zoomBy(ZOOM_STEP);
    const zoomOut = () => this.picture.zoomBy(1 / ZOOM_STEP);
    const fit = () => this.picture.fit();
    byId("zoom-in").onclick = zoomIn;
    byId("zoom-out").onclick = zoomOut;
    byId("zoom-fit").onclick = fit;
    const wholeMode = () => this.#choose(this.modeViews[this.#token.mode]);
    onKeys(byId("automaton"), { "+": zoomIn, "=": zoomIn, "-": zoomOut, 0: fit, Escape: wholeMode });
    byId("view").onchange = ({ target }) => this.#choose(this.views[target.selectedIndex]);
    byId("search").oninput = () => {
      this.#search();
      this.#showHit(0);
    };
    onKeys(byId("search"), { Enter: ({ shiftKey }) => this.#nextHit(shiftKey ? -1 : 1) });
    document.addEventListener("keydown", (event) => {
      if (event.key !== "/" || event.ctrlKey || event.metaKey || event.target.matches("textarea, [type=search]")) return;
      event.preventDefault();
      byId("search").focus();
      byId("search").select();
    });
  }

  #choose(view) {
    this.#wanted = view;
    this.#show(view);
    this.#light();
  }

  #show(view) {
    const isNew = view !== this.#view;
    this.#view = view;
    byId("view").selectedIndex = this.views.indexOf(view);
    byId("caption").textContent = this.#caption();
    if (!isNew) return;
    this.#nodes = new Map(view.states.map((state, node) => [state, node]));
    if (view.svg) this.picture.show(view.svg);
    else if (view.stateCount === 0) this.picture.showMessage("No text leads to a match here.");
    else this.picture.showMessage("This part is too large to draw. Choose a rule or a token to see its states.");
    this.#search();
  }

  #caption() {
    const { name, mode, stateCount, states, isFolded } = this.#view;
    const parts = [counted(stateCount, "state") + (mode === null ? ` on the way to ${name}` : "")];
    const drawn = new Set(states);
    const folded = isFolded ? this.hosts.filter((host, state) => host !== state && drawn.has(host)).length : 0;
    if (folded > 0) parts.push(`${folded.toLocaleString("en")} more spell keywords, and are folded`);
    if (mode === null && this.#view !== this.#wanted) parts.push("the whole mode is too large to draw");
    return parts.join(" · ");
  }

  #nodeOf(state) {
    return this.#nodes.get(this.#view.isFolded ? this.hosts[state] : state);
  }

  /** Whether the token is of the view's mode or rule, or is an error that may still become so. */
  #holdsToken(view) {
    const { states, mode, rule } = this.#token;
    if (view.mode !== null) return view.mode === mode;
    if (rule) return rule.name === view.name;
    const drawn = new Set(view.states);
    return states.every((state) => drawn.has(view.isFolded ? this.hosts[state] : state));
  }

  #light() {
    const { states, length } = this.#token;
    const nodes = states.map((state) => this.#nodeOf(state));
    const isOwn = this.#holdsToken(this.#view);
    const steps = isOwn ? nodes.map((node, at) => [`${nodes[at - 1]}-${node}`, `${node}`]) : [];
    const kept = new Set(steps.slice(0, length + 1).flat());
    this.picture.mark("lit", steps.flat());
    this.picture.mark("overrun", steps.flat().filter((key) => !kept.has(key)));
    this.picture.reveal(steps.slice(0, length + 1).flat().reverse());
  }

  /** Finds the states and edges whose labels have the wanted text, and the hosts of such keywords. */
  #search() {
    const wanted = byId("search").value.trim().toLowerCase();
    const ranks = new Map();
    const consider = (key, label) => {
      const text = label.toLowerCase();
      if (!wanted || !text.includes(wanted)) return;
      // A whole word comes before a part of one, so `in` finds `In` before `Instanceof`.
      ranks.set(key, Math.min(ranks.get(key) ?? 1, text.split(/[ ,]/).includes(wanted) ? 0 : 1));
    };
    for (const [key, group] of wanted ? this.picture.groups : []) {
      if (group.dataset.state) consider(key, group.querySelector("text").textContent);
    }
    (wanted ? this.stateLabels : []).forEach((label, state) => {
      if (this.#nodeOf(state) !== undefined) consider(`${this.#nodeOf(state)}`, label);
    });
    for (const [key, group] of wanted ? this.picture.groups : []) {
      if (group.dataset.edge) consider(key, group.querySelector("text").textContent);
    }
    this.#hits = [...ranks.keys()].sort((one, other) => ranks.get(one) - ranks.get(other));
    this.picture.mark("found", this.#hits);
    this.#showHit(-1);
  }

  /** A rule outside this view whose name has the wanted text. */
  #ruleElsewhere() {
    const wanted = byId("search").value.trim().toLowerCase();
    const views = [...this.ruleViews.values()].filter((view) => wanted && view !== this.#view);
    return views.find(({ name }) => name.toLowerCase() === wanted)
      ?? views.find(({ name }) => name.toLowerCase().includes(wanted));
  }

  #nextHit(step) {
    const count = this.#hits.length;
    if (count > 0) {
      this.#showHit((Math.max(this.#hitShown + step, -1) + count) % count);
    } else if (this.#ruleElsewhere()) {
      this.#choose(this.#ruleElsewhere());
      this.#showHit(0);
    }
  }

  #showHit(index) {
    this.#hitShown = index;
    const hit = index < 0 ? [] : this.#hits.slice(index, index + 1);
    this.picture.mark("current", hit);
    this.picture.reveal(hit);
    const count = this.#hits.length;
    let status = index < 0 ? `${count} found` : `${index + 1} of ${count}`;
    if (count === 0) status = this.#ruleElsewhere() ? `Enter shows ${this.#ruleElsewhere().name}` : "not found";
    byId("found").textContent = byId("search").value.trim() ? status : "";
  }
}

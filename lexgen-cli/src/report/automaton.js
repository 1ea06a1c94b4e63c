// The panel of the automaton. It shows one view at a time: the states of a mode, or those of a rule.
// It searches that view, and lights the path of the chosen token in it.

const ZOOM_STEP = 1.3;

/** Whether the view's picture has all of its states. */
const isWhole = (view) => view.svg && view.states.length === view.stateCount;

class AutomatonPanel {
  #view;
  /** Gives the node that stands for a state in the view. */
  #nodeOf;
  /** The view that the user last asked for. It comes back whenever the token is one of its own. */
  #wanted;
  #token = { states: [], length: 0, mode: 0 };
  #hits = [];
  #hitShown = -1;

  constructor(data) {
    const { views, hosts } = data.pictures;
    Object.assign(this, { data, views, hosts });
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
    const ofRule = this.ruleViews.get(token.rule?.name);
    const suits = (view) => view?.svg && (isAside || this.#holdsToken(view));
    const asked = [this.#wanted, isAside && this.#view].find(suits);
    const own = [ofMode, ofRule].filter(suits);
    this.#show(asked ?? own.find(isWhole) ?? own.at(-1) ?? ofMode);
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
    const enlarge = () => this.#enlarge(!this.#isEnlarged());
    byId("enlarge").onclick = enlarge;
    onKeys(byId("automaton"), { "+": zoomIn, "=": zoomIn, "-": zoomOut, 0: fit, f: enlarge });
    byId("automaton-panel").addEventListener("keydown", ({ key, target }) => {
      if (key !== "Escape" || target === byId("search")) return;
      if (this.#isEnlarged()) this.#enlarge(false);
      else this.#chooseMode();
    });
    byId("view").onchange = ({ target }) => this.#choose(this.views[target.selectedIndex]);
    byId("search").oninput = () => {
      this.#search();
      // Typing moves the picture, but only Enter changes it for another.
      if (this.#hits[0]?.view === this.#view) this.#showHit(0);
    };
    onKeys(byId("search"), { Enter: ({ shiftKey }) => this.#nextHit(shiftKey ? -1 : 1) });
    document.addEventListener("keydown", (event) => {
      if (event.key !== "/" || event.ctrlKey || event.metaKey || event.target.matches("textarea, [type=search]")) return;
      event.preventDefault();
      byId("search").focus();
      byId("search").select();
    });
  }

  #isEnlarged() {
    return byId("automaton-panel").classList.contains("enlarged");
  }

  /** Lets the panel fill the window, or puts it back. */
  #enlarge(isEnlarged) {
    byId("automaton-panel").classList.toggle("enlarged", isEnlarged);
    byId("enlarge").textContent = isEnlarged ? "Shrink" : "Enlarge";
    for (const panel of document.querySelectorAll("section:not(#automaton-panel), details")) panel.inert = isEnlarged;
    this.picture.fitLegibly();
    this.#light();
  }

  #chooseMode() {
    this.#choose(this.modeViews[this.#token.mode]);
  }

  #choose(view) {
    this.#wanted = view;
    this.#show(view);
    this.#light();
  }

  /** The search stays as it is if it has led to this view. */
  #show(view) {
    const isNew = view !== this.#view;
    this.#view = view;
    setText(byId("caption"), this.#caption());
    if (!isNew) return;
    byId("view").selectedIndex = this.views.indexOf(view);
    this.#nodeOf = nodesOf(view, this.hosts);
    if (view.svg) this.picture.show(view.svg);
    else if (view.stateCount === 0) this.picture.showMessage("No text leads to a match here.");
    else this.picture.showMessage(`The page has no room for this picture. ${this.#command()} draws it.`);
    if (this.#hits[this.#hitShown]?.view !== view) this.#search();
  }

  /** The command line that draws the whole view. */
  #command() {
    const { name, mode } = this.#view;
    return `\`lexgen graph SPEC.rs --${mode === null ? "rule" : "mode"} ${name}\``;
  }

  #caption() {
    const { name, mode, stateCount, states, isFolded, svg } = this.#view;
    const parts = [counted(stateCount, "state") + (mode === null ? ` on the way to ${name}` : "")];
    const drawn = new Set(states);
    const folded = isFolded ? this.hosts.filter((host, state) => host !== state && drawn.has(host)).length : 0;
    if (folded > 0) parts.push(`${folded.toLocaleString("en")} more spell keywords, and are folded`);
    if (svg && !isWhole(this.#view)) {
      parts.push(`too large to draw, so these are the first ${states.length}`, `${this.#command()} gives them all`);
    } else if (mode === null && this.#view !== this.#wanted) {
      parts.push("the whole mode is too large to draw");
    }
    return parts.join(" · ");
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
    const path = this.#holdsToken(this.#view) ? states : [];
    const keysOf = (at) => [`${this.#nodeOf(path[at - 1])}-${this.#nodeOf(path[at])}`, `${this.#nodeOf(path[at])}`];
    // A long token takes the same few edges over and over. Each is listed once, the last one first.
    const keysBetween = (first, last) => {
      const seen = new Set();
      const keys = [];
      for (let at = Math.min(last, path.length - 1); at >= first; at--) {
        const edge = (path[at - 1] ?? DEAD) * this.hosts.length + path[at];
        if (!seen.has(edge)) keys.push(...keysOf(at).reverse());
        seen.add(edge);
      }
      return keys;
    };
    const kept = new Set(keysBetween(0, length));
    const overrun = keysBetween(length + 1, Infinity).filter((key) => !kept.has(key));
    this.picture.mark("lit", [...kept, ...overrun]);
    this.picture.mark("overrun", overrun);
    this.picture.reveal(kept);
  }

  #search() {
    this.#hits = search(this.data, this.#view, byId("search").value);
    this.#showHit(-1);
  }

  #nextHit(step) {
    const count = this.#hits.length;
    if (count > 0) this.#showHit((Math.max(this.#hitShown + step, -1) + count) % count);
  }

  /** Goes to one hit, in whichever view it is. An index of -1 only marks those in this view. */
  #showHit(index) {
    this.#hitShown = index;
    const hit = this.#hits[index];
    if (hit && hit.view !== this.#view) this.#choose(hit.view);
    const here = this.#hits.filter(({ view }) => view === this.#view);
    this.picture.mark("found", here.map(({ key }) => key));
    this.picture.mark("current", [hit?.key]);
    this.picture.reveal([hit?.key]);

    const count = this.#hits.length;
    let status = hit ? `${index + 1} of ${count}` : `${count} found`;
    if (here.length === 0) status = count > 0 ? `Enter shows ${this.#hits[0].view.name}` : "not found";
    byId("found").textContent = byId("search").value.trim() ? status : "";
  }
}

// The panel under the picture: the chosen token's path in one line, and every rule that matched.

/** A long path shows this many steps on each side of its start, its end and the end of the token. */
const STEPS_NEAR = 25;
/** A click on a gap shows this many more. */
const STEPS_MORE = 250;

function nameTag(kind) {
  const tag = painted(kind, kind.name);
  tag.classList.add("name");
  tag.title = kind.name;
  return tag;
}

/** An `until` or a `join` goes on past the match, and the DFA has no part in that. */
function matchLength(item) {
  return (item.rule === undefined ? item.end : item.matched) - item.start;
}

/**
 * A path as steps, in which a run round a loop is one step. Each leads to `state`, and reads the
 * symbols `from`..`to` of the path. One step ends with the token, which has `length` symbols.
 */
function stepsOf(states, length) {
  const steps = [{ state: states[0], from: 0, to: 0 }];
  for (let from = 0; from + 1 < states.length; from = steps.at(-1).to) {
    const state = states[from + 1];
    let to = from + 1;
    while (states[from] === state && to !== length && states[to + 1] === state) to++;
    steps.push({ state, from, to });
  }
  return steps;
}

class PathPanel {
  /** `lexed` is the `LexedText`, and `ruleKinds` has the colours of each rule. */
  constructor(node, lexed, ruleKinds) {
    Object.assign(this, { node, lexed, ruleKinds, data: lexed.data });
  }

  showNothing() {
    this.node.replaceChildren(element("p", "", "Type some text, and choose a token to see its path."));
  }

  showRule(index) {
    this.node.replaceChildren(element("p", "", nameTag(this.ruleKinds[index]), escaped(this.data.rules[index].pattern)));
  }

  /** `why` is what `explain` gives for the item. */
  showItem(item, kind, why) {
    this.node.replaceChildren(element("p", "", nameTag(kind), this.#notes(item, why).join(" · ")));
    if (why.states.length === 0) return;
    const line = element("ol");
    this.node.append(line, element("table", "", element("tbody", "", ...why.rows.map((it) => this.#row(item, it)))));

    const length = Math.min(matchLength(item), why.states.length - 1);
    const steps = stepsOf(why.states, length);
    const final = steps.findIndex((step) => step.to === length);
    const draw = (index) => this.#step(item, steps[index], length);
    let done = 0;
    for (const centre of [0, final, steps.length - 1]) {
      // A gap of a few steps would take more room than the steps do.
      const start = centre - STEPS_NEAR > done + 2 ? centre - STEPS_NEAR : done;
      if (start > done) line.append(gap(done, start, draw));
      for (done = start; done <= centre + STEPS_NEAR && done < steps.length; done++) line.append(...draw(done));
    }
    const end = line.querySelector(".final").getBoundingClientRect();
    line.scrollLeft = end.right - line.getBoundingClientRect().left - line.clientWidth * 0.8;
  }

  #notes(item, { states, error }) {
    const { bytes } = this.lexed.input;
    const rule = this.data.rules[item.rule];
    const notes = [`bytes ${bytes[item.start]}..${bytes[item.end]}`];
    if (this.data.modes.length > 1 && states.length > 0) notes.push(`in ${this.data.modes[item.stack.mode]}`);
    if (error) notes.push(error);
    if (rule?.takes) notes.push("its take is Rust code, which the page cannot run");
    if (rule && !error && item.matched < item.end) {
      notes.push(rule.closer ? "the token then runs to its closer" : "further matches are joined to this one");
    }
    const overrun = item.start + states.length - 1 - item.end;
    if (overrun > 0) notes.push(`the lexer read ${overrun} more, and backed up`);
    return notes;
  }

  /** The arrow of a step, and the state that it leads to. */
  #step(item, { state, from, to }, length) {
    const title = state === DEAD ? "dead" : this.data.stateLabels[state];
    const circle = element("li", "state", to === length || state === DEAD ? title : state);
    circle.title = title;
    circle.classList.toggle("accepting", this.data.automata.minimal.accepts[state]);
    circle.classList.toggle("final", to === length);
    const read = this.lexed.spell(item.start + from, item.start + to, 16).replaceAll(" ", "␣");
    const nodes = to > 0 ? [element("li", "read", read), circle] : [circle];
    for (const node of nodes) node.classList.toggle("overrun", to > length);
    return nodes;
  }

  #row(item, { rule, end, reach, holds, verdict }) {
    const { priority, pattern } = this.data.rules[rule];
    let text = this.lexed.spell(item.start, end, 24);
    if (holds && reach > end) text += ` trailing ${this.lexed.spell(end, reach, 24)}`;
    const rank = typeof priority === "number" ? `priority ${priority}` : priority;
    const cells = [nameTag(this.ruleKinds[rule]), escaped(pattern), text, rank, verdict];
    const tr = element("tr", "", ...cells.map((cell) => element("td", "", cell)));
    tr.cells[1].title = pattern;
    return tr;
  }
}

/** A button in place of the steps `start`..`end`. `draw` gives the elements of a step. */
function gap(start, end, draw) {
  const button = element("button", "", `${counted(end - start, "step")} …`);
  const node = element("li", "gap", button);
  button.onclick = () => {
    const shown = Math.min(end, start + STEPS_MORE);
    for (let index = start; index < shown; index++) node.before(...draw(index));
    node.replaceWith(...(shown < end ? [gap(shown, end, draw)] : []));
  };
  return node;
}

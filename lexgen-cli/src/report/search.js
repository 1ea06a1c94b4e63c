// Searches the labels of the pictures, including those that are not on the screen.
// A hit is a `view` and the `key` of a state or an edge in it. A hit with no key is the view itself.

/** The node that stands for each state in a view. */
function nodesOf(view, hosts) {
  const nodes = new Map(view.states.map((state, node) => [state, node]));
  return (state) => nodes.get(view.isFolded ? hosts[state] : state);
}

/** The hits for `text`: first those in `current`, then those that only other views have. */
function search({ pictures: { views, hosts }, stateLabels }, current, text) {
  const wanted = text.trim().toLowerCase();
  if (!wanted) return [];
  const has = (label) => label.toLowerCase().includes(wanted);
  // A whole word comes before a part of one, so `in` finds `In` before `Instanceof`.
  const isWord = (label) => label.toLowerCase().split(/[ ,]/).includes(wanted);
  const states = [...stateLabels.keys()].filter((state) => has(stateLabels[state]));

  const hitsIn = (view) => {
    const nodeOf = nodesOf(view, hosts);
    // A keyword that is folded away is found at the state that stands for it.
    const keywords = states.map((state) => [nodeOf(state), stateLabels[state]]);
    const labels = [...view.nodeLabels.entries(), ...keywords, ...view.edgeLabels];
    const found = labels.filter(([key, label]) => key !== undefined && has(label));
    const keys = [...found.filter(([, label]) => isWord(label)), ...found].map(([key]) => `${key}`);
    return [...new Set(keys)].map((key) => ({ view, key }));
  };
  const hitsInRule = (view) => hitsIn(view)[0] ?? { view };

  const here = hitsIn(current);
  const others = views.filter((view) => view !== current);
  const modes = others.filter((view) => view.mode !== null);
  const rules = others.filter((view) => view.mode === null && has(view.name));
  const named = here.length > 0 ? [] : rules.filter((view) => view.name.toLowerCase() === wanted);
  // No picture of a mode has the states of a rule whose mode is too large to draw.
  const drawn = new Set([current, ...modes].flatMap((view) => view.states));
  const isDrawn = (view) => view.svg && view.states.every((state) => drawn.has(state) || drawn.has(hosts[state]));
  const undrawn = rules.filter((view) => !named.includes(view) && !isDrawn(view));
  return [...here, ...named.map(hitsInRule), ...modes.flatMap(hitsIn), ...undrawn.map(hitsInRule)];
}

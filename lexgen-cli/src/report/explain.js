// Why one item is what it is, in the words of `lexgen explain`. A test compares the two.

/** The reason for each kind of error. */
const ERRORS = {
  invalid: ({ rule }) => rule.message,
  stackFull: ({ rule }) => `${rule.name} pushes a mode, but the stack is full`,
  stackEmpty: ({ rule }) => `${rule.name} pops the last mode`,
  unclosed: ({ mode }) => `the text ends inside mode ${mode}`,
  unterminated: ({ rule, item, lexer, data }) =>
    `${rule.name} is unterminated, as no "${spelt(lexer.closer(item), data.readsBytes, 60)}" follows`,
  unmatched: ({ mode, rows, states, data }) => {
    if (rows.some((row) => row.isActive)) return "no rule's look-ahead holds";
    if (states.length > 1) return "this begins a token, but does not finish one";
    if (rows.length > 0) return "no active rule begins with this";
    return data.modes.length === 1 ? "no rule begins with this" : `no rule of ${mode} begins with this`;
  },
};

/**
 * Of the item at `index` in a `LexedText`: the `states` of its path, the reason for its `error`, and
 * `rows`. A row is a `rule` that matches there, the `end` of that match, its `reach`, which includes
 * trailing text, and the `verdict` on it.
 */
function explain(text, index) {
  const { data, lexer, items } = text;
  const item = items[index];
  let states = [];
  let rows = [];
  if (item.end > item.start) {
    states = lexer.path(item.start, lexer.row(item.stack.mode, item.history));
    const matches = matchesAt(lexer, item, item.history);
    const held = matches.filter((it) => it.holds);
    rows = matches.map((it) => ({ ...it, isActive: true, verdict: verdict(data, it, held) }));
    rows.push(...inactiveRows(text, index));
  }
  const facts = { data, lexer, item, states, rows, rule: data.rules[item.rule], mode: data.modes[item.stack.mode] };
  return { states, rows, error: ERRORS[item.error]?.(facts) };
}

/** Each rule's longest match at the item's start, and any longer one that its guard refuses. The best comes first. */
function matchesAt(lexer, { start, stack }, history) {
  const { subsets } = lexer;
  const held = new Map();
  const refused = new Map();
  let state = lexer.start(subsets, lexer.row(stack.mode, history), start);
  for (let end = start; end < lexer.classes.length && state !== DEAD; ) {
    state = lexer.next(subsets, state, end++);
    for (const { rule, guard, trailing, rank } of subsets.candidates[subsets.labels[state]]) {
      const match = { rule, end, reach: end + trailing, rank, holds: lexer.holds(guard, end) };
      if (!match.holds) refused.set(rule, match);
      else if (match.reach >= (held.get(rule)?.reach ?? 0)) held.set(rule, match);
    }
  }
  const telling = [...refused.values()].filter(({ rule, end }) => end > (held.get(rule)?.end ?? 0));
  return [...telling, ...held.values()].sort((one, other) =>
    other.reach - one.reach || other.rank - one.rank || other.end - one.end || one.rule - other.rule);
}

/** Why `match` wins or loses, given the best two of the matches whose guards hold. */
function verdict(data, match, [winner, second]) {
  const hasSamePriority = (other) => data.rules[other.rule].priority === data.rules[match.rule].priority;
  if (!match.holds) return "fails: what follows does not suit it";
  if (match.reach < winner.reach) return "loses: shorter";
  if (!hasSamePriority(winner)) return "loses: lower priority";
  if (match.rank < winner.rank) return data.isOrdered ? "loses: written later" : "loses: inherited";
  if (match !== winner) return "ties, with the same outcome";
  if (!second) return "wins: the only match";
  if (second.reach < match.reach) return "wins: longest";
  if (!hasSamePriority(second) || second.rank === match.rank) return "wins: highest priority among the longest";
  return data.isOrdered ? "wins: first among the longest" : "wins: the mode's own rule comes first";
}

/** A row for each rule that would match here after some other token. */
function inactiveRows({ data, lexer, items }, index) {
  const item = items[index];
  const rows = new Map();
  for (let history = 0; history < data.historyCount; history++) {
    if (history === item.history) continue;
    for (const match of matchesAt(lexer, item, history)) {
      const isInactive = data.rules[match.rule].activeAfter?.[item.history] === false;
      if (isInactive && match.holds && !rows.has(match.rule)) rows.set(match.rule, match);
    }
  }
  if (rows.size === 0) return [];
  const setsHistory = (it) => (it.error ? data.historyAfterError : data.rules[it.rule].history) !== null;
  const last = items.slice(0, index).findLast(setsHistory);
  const when = last ? `after ${last.error ? "an error" : data.rules[last.rule].name}` : "at the start";
  const row = (match) => ({ ...match, reach: match.end, isActive: false, verdict: `is not active ${when}` });
  return [...rows.values()].map(row);
}

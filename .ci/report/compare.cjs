// Runs the lexer of a report page without a browser, and compares it with the `lexgen` binary,
// whose path is in LEXGEN. A `spec` is a list of arguments, such as a file and `--enum NAME`.

const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");

/** The scripts of the page that use no element of it. */
const scripts = (() => {
  const read = (name) => fs.readFileSync(path.join(__dirname, "../../lexgen-cli/src/report", name), "utf8");
  const source = ["lexer.js", "symbols.js", "items.js", "explain.js"].map(read).join("\n");
  return new Function(`"use strict"; ${source}; return { Lexer, LexedText, explain };`)();
})();

function lexgen(args, input) {
  const run = spawnSync(process.env.LEXGEN, args, { input, encoding: "utf8", maxBuffer: 1 << 28 });
  assert.ok(run.status === 0 || run.status === 1, run.stderr);
  return run.stdout;
}

function tokenize(spec, input) {
  const lines = lexgen(["tokenize", ...spec, "--format", "jsonl"], input).split("\n").filter(Boolean);
  return lines.map(JSON.parse).map(({ token, start, end }) => ({ token, start, end }));
}

/** The data of the page that opens with `sample`, or with its own examples. */
function pageData(spec, sample) {
  const page = lexgen(["report", ...spec, ...(sample === undefined ? [] : ["-"]), "-o", "-"], sample);
  return JSON.parse(page.match(/<script id="data"[^>]*>([^<]*)/)[1]);
}

function lex(data, text, isCrlf = false) {
  const lexed = new scripts.LexedText(data);
  lexed.update(text, isCrlf, data.firstMode);
  return lexed;
}

/** The two sides write control characters differently, so those are left out. */
const printable = (text) => text.replace(/\\u\{[0-9a-f]+\}|\\[nrt0]|[^ -~]/gu, "");

/** A rule as `lexgen explain` names it: with its pattern, if other rules have the same name. */
function ruleLabel(rules, id) {
  const { name, pattern } = rules[id];
  const isShared = rules.filter((rule) => rule.name === name).length > 1;
  return printable(isShared ? `${name} \`${[...pattern].slice(0, 80).join("")}\`` : name);
}

const withoutCloser = (reason) => reason?.replace(/, as no .* follows$/s, "");

/** Each item that `lexgen explain` prints: its span, its error, and its rules with their verdicts. */
function explained(spec, text) {
  const quoted = String.raw`b?"(?:[^"\\]|\\.)*"…?`;
  const heading = new RegExp(String.raw`^(\S+) (?:${quoted} )?(?:error: (.*?))?(?:, after reading .*)?$|^(\S+) `, "s");
  const row = new RegExp(String.raw`^  (\S+|\S+ \x60.*\x60)  +${quoted}(?: trailing ${quoted})? +(?:priority \d+|in order) +(.*)$`, "s");
  const items = [];
  for (const line of lexgen(["explain", ...spec, "--", text]).split("\n").filter(Boolean)) {
    if (line.startsWith(" ")) {
      const [, rule, verdict] = line.match(row);
      items.at(-1).rows.push(`${printable(rule)} ${verdict}`);
    } else {
      const [, errorSpan, error, span] = line.match(heading);
      items.push({ span: span ?? errorSpan, error: withoutCloser(error), rows: [] });
    }
  }
  return items;
}

/** The page must give the items of `lexgen explain`, with the same winners and for the same reasons. */
function assertExplainsAlike(spec, data, text) {
  const lexed = lex(data, text);
  const { bytes } = lexed.input;
  const items = [];
  lexed.items.forEach((item, index) => {
    // The command prints the `#[eof]` token only if it belongs to one mode.
    if (item.eofToken && !data.ends[item.stack.mode].hasOwnToken) return;
    const { rows, error } = scripts.explain(lexed, index);
    assert.equal(item.rule, rows.find(({ verdict }) => verdict.startsWith("wins"))?.rule);
    items.push({
      span: `${bytes[item.start]}..${bytes[item.end]}`,
      error: withoutCloser(error),
      rows: rows.map(({ rule, verdict }) => `${ruleLabel(data.rules, rule)} ${verdict}`),
    });
  });
  assert.deepEqual(items, explained(spec, text));
}

/** A page with `sample` must open with the tokens of `lexgen tokenize`. Gives its data. */
function assertOpensAlike(spec, sample) {
  const data = pageData(spec, sample);
  assert.ok(!data.sample.text.includes("\r"), "a text box would lose this CR");
  assert.deepEqual(lex(data, data.sample.text, data.sample.isCrlf).tokens(), tokenize(spec, sample));
  return data;
}

/** Gives a number below its argument, and the same numbers in every run. */
function seededDice() {
  let seed = 1;
  return (limit) => (seed = (seed * 48271) % 0x7fffffff) % limit;
}

/** Edits `text` with pieces of itself. After each edit, the items must be those of a fresh start. */
function assertRelexesAlike(data, text, editCount) {
  const below = seededDice();
  const modesOf = (stack) => (stack?.depth >= 0 ? [...modesOf(stack.outer), stack.mode] : []);
  const summary = ({ items }) => items.map(({ start, matched, end, rule, error, history, stack }) =>
    `${start} ${matched} ${end} ${rule} ${error} ${history} ${modesOf(stack)}`);
  const pieces = [...text];
  const symbols = [...text];
  const lexed = lex(data, text);
  for (let count = 0; count < editCount; count++) {
    const from = below(pieces.length + 1);
    symbols.splice(below(symbols.length + 1), below(4), ...pieces.slice(from, from + below(4)));
    lexed.update(symbols.join(""), false, data.firstMode);
    assert.deepEqual(summary(lexed), summary(lex(data, symbols.join(""))), JSON.stringify(symbols.join("")));
  }
}

module.exports = {
  scripts, lexgen, tokenize, pageData, lex, explained, ruleLabel, seededDice,
  assertExplainsAlike, assertOpensAlike, assertRelexesAlike,
};

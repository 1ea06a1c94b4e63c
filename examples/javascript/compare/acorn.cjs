// Compares the example's tokens with those of acorn's tokenizer: node acorn.cjs PROGRAM FOLDER...
//
// acorn keeps a stack of contexts, so it can read a `/` rightly where the last token cannot tell. Such
// a place is counted and rewritten, and the comparison goes on. Any other difference is a failure.
// acorn's parser confirms that the count is complete.

const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const acorn = require("acorn");

const [program, ...folders] = process.argv.slice(2);

const KINDS = {
  name: "Name", privateId: "PrivateName", num: "Number", string: "String", regexp: "Regex",
  template: "TemplateText", invalidTemplate: "TemplateText",
};
// After these, the grammar allows both a regex and a division. After a dot, a keyword is a name.
const AMBIGUOUS = new Set([")", "}", "++", "--", "of", "await", "yield"]);

/** acorn's tokens, with offsets in bytes. It has an empty token between two delimiters of a template. */
function reference(source) {
  let [characters, bytes] = [0, 0];
  const offset = (to) => (bytes += Buffer.byteLength(source.slice(characters, (characters = to))));
  const tokens = [...acorn.tokenizer(source, { ecmaVersion: "latest", sourceType: "script" })];
  return tokens.filter(({ start, end }) => start < end).map(({ type, start, end }) => {
    const text = source.slice(start, end);
    const isKeyword = type.keyword || (type.label === "name" && ["await", "yield"].includes(text));
    const kind = isKeyword ? text[0].toUpperCase() + text.slice(1) : KINDS[type.label];
    return { start: offset(start), end: offset(end), kind, text, isKeyword };
  });
}

/** Whether acorn's parser finds the same regexes as its tokenizer; undefined if it refuses the file. */
function parserAgrees(source, expected) {
  for (const sourceType of ["module", "script"]) {
    const onToken = [];
    try {
      acorn.parse(source, { ecmaVersion: "latest", sourceType, allowReturnOutsideFunction: true, onToken });
    } catch {
      continue;
    }
    const regexes = onToken.filter(({ type }) => type.label === "regexp").map(({ start, end }) => source.slice(start, end));
    return regexes.join("\n") === expected.filter(({ kind }) => kind === "Regex").map(({ text }) => text).join("\n");
  }
  return undefined;
}

function ours(input) {
  const { stdout, error } = spawnSync(program, { input, encoding: "utf8", maxBuffer: 1 << 30 });
  // The program stops reading at its first error.
  if (error && error.code !== "EPIPE") throw error;
  return stdout.split("\n").filter(Boolean).map((line) => {
    const [, start, end, kind] = line.match(/^(\d+)\.\.(\d+)\t(\w+)/);
    return { start: Number(start), end: Number(end), kind };
  });
}

/** acorn has fewer kinds of punctuation than the example, so a mark only has to be of no other kind. */
function agree(theirs, our) {
  if (theirs?.start !== our?.start || theirs.end !== our.end) return false;
  return theirs.kind ? theirs.kind === our.kind : !Object.values(KINDS).includes(our.kind);
}

/** The number of tokens, the places that need a parser, and the failure if there is one. */
function compare(file) {
  const input = fs.readFileSync(file);
  const [expected, places] = [reference(input.toString()), []];
  if (parserAgrees(input.toString(), expected) === false) {
    return { expected, places, failure: `${file}: acorn's parser and its tokenizer find different regexes` };
  }
  for (;;) {
    const found = ours(input);
    const index = [...expected, undefined].findIndex((token, at) => (token || found[at]) && !agree(token, found[at]));
    if (index < 0) return { expected, places };
    const [token, last] = [expected[index], expected[index - 1]];
    const isProperty = last?.isKeyword && [".", "?."].includes(expected[index - 2]?.text);
    if (!token?.text.startsWith("/") || token.isRewritten || !(AMBIGUOUS.has(last?.text) || isProperty)) {
      return { expected, places, failure: `${file}: expected ${JSON.stringify(token)}, found ${JSON.stringify(found[index])}` };
    }
    places.push(`${file}, byte ${token.start}: ${token.kind ?? "division"} after \`${last.text}\``);
    token.isRewritten = true;
    if (token.kind === "Regex") {
      input.write(`"${"x".repeat(token.end - token.start - 2)}"`, token.start);
      token.kind = "String";
    } else {
      input.write("%", token.start);
    }
  }
}

const files = folders.flatMap((folder) =>
  fs.readdirSync(folder, { recursive: true }).filter((name) => /\.[cm]?js$/.test(name)).sort()
    .map((name) => path.join(folder, name)).filter((file) => fs.statSync(file).isFile()));
const total = { files: 0, refused: 0, failed: 0, bytes: 0, tokens: 0, regexes: 0, divisions: 0, templates: 0, privateNames: 0, needAParser: 0 };
for (const file of files) {
  let result;
  try {
    result = compare(file);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    console.log(`${file}: acorn refuses it: ${error.message}`);
    total.refused++;
    continue;
  }
  const { expected, places, failure } = result;
  for (const line of [...places, failure].filter(Boolean)) console.log(line);
  const count = (test) => expected.filter(test).length;
  total.files++;
  total.failed += failure ? 1 : 0;
  total.bytes += fs.statSync(file).size;
  total.tokens += expected.length;
  total.regexes += count(({ kind, text }) => kind !== "TemplateText" && kind && text.startsWith("/"));
  total.divisions += count(({ kind, text }) => !kind && text.startsWith("/"));
  total.templates += count(({ kind, text }) => !kind && text === "`") / 2;
  total.privateNames += count(({ kind }) => kind === "PrivateName");
  total.needAParser += places.length;
}
console.log(total);
process.exit(total.failed > 0 || total.files === 0 ? 1 : 0);

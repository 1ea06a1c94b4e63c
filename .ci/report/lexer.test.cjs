// The page's lexer against the command. These tests need no browser.

const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const {
  scripts, tokenize, pageData, lex, seededDice, assertExplainsAlike, assertOpensAlike, assertRelexesAlike,
} = require("./compare.cjs");

const features = (name) => [path.join(__dirname, "features.rs"), "--enum", name];
const example = (file) => path.join(__dirname, "../../examples", file);

for (const [name, pieces] of Object.entries({
  Text: ["if", "é", "x", "😀", "1", "2.5", ".", " ", "\n", "\n#", "/*", "*/", "/", "(", ")", ")", "</script>", "<!--"],
  Flex: ["0", "1", "1", ".", "..", " ", "#", "#", "Q"],
  Extended: ["x", "x", " ", "\n", "/", "/", "[", "[[", "[a[", "[éa[", "]😀", "]a😀", "]éa😀", "<!", "a", "aab", "b"],
  Bytes: ["a", "é", "€", "😀", "1", "\n"],
  Hostile: ["a", "a".repeat(40), "a".repeat(70), "a", "a", "a", "b", "c"],
  Namesakes: ["0", "0x", "f", "1", " ", "\t", "n", "+", "-"],
})) {
  test(`random texts and edits give what the command gives: ${name}`, () => {
    const data = pageData(features(name));
    const below = seededDice();
    for (let count = 0; count < 8; count++) {
      const text = Array.from({ length: below(name === "Hostile" ? 20 : 150) }, () => pieces[below(pieces.length)]).join("");
      assert.deepEqual(lex(data, text).tokens(), tokenize(features(name), text), JSON.stringify(text));
      assertExplainsAlike(features(name), data, text);
      assertRelexesAlike(data, text, 25);
    }
  });
}

for (const file of [
  "cbor/src/lexer.rs", "editor/src/syntax.rs", "javascript/src/lib.rs", "json/src/lexer.rs", "parsers/src/token.rs",
  "python/src/lexer.rs", "resp/src/lexer.rs", "rust/src/lib.rs", "template/src/lexer.rs", "toml.rs",
]) {
  test(`an example explains its own tokens and its own source as the command does: ${file}`, () => {
    const spec = [example(file), ...(file.startsWith("json") ? ["--enum", "Token"] : [])];
    const data = pageData(spec);
    const text = `${data.sample.text.replaceAll("\0", "")}\n${fs.readFileSync(example(file), "utf8").slice(0, 3000)}`;
    assertExplainsAlike(spec, data, text);
    assertRelexesAlike(data, text, 20);
  });
}

test("a sample gives the tokens of lexgen tokenize, whatever its line ends and bytes", () => {
  const everyByte = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
  const utf16 = Buffer.from("\ufeffif\r\né", "utf16le");
  const texts = ["if\r\nx\r\n", "a\r\nb\nc\r\n", "a\rb\r", "a\r\r\nb\r\n", "←\r↑\n", "\ufeffa", "a\0b", "\na"];
  // `Text` names a CR, and `Extended` names only LF.
  for (const name of ["Text", "Extended", "Bytes"]) {
    for (const sample of [...texts, utf16]) assertOpensAlike(features(name), sample);
  }
  assert.match(assertOpensAlike(features("Bytes"), everyByte).sample.notice, /not UTF-8/);
  assert.match(pageData(features("Extended"), "a\r\n").sample.notice, /each CRLF is read as LF/);
  assert.equal(pageData(features("Text"), "a\rb").sample.notice, "← stands for a CR.");
  assert.equal(pageData(features("Text"), "a\r\nb").sample.notice, "");
});

/** How often `work` steps an automaton. */
function steps(work) {
  const { prototype } = scripts.Lexer;
  const { next } = prototype;
  let count = 0;
  prototype.next = function (...args) {
    count++;
    return next.apply(this, args);
  };
  work();
  prototype.next = next;
  return count;
}

test("a long fall-back takes a linear number of steps", () => {
  const data = pageData(features("Hostile"));
  const stepsFor = (length) => steps(() => lex(data, "a".repeat(length)));
  assert.ok(stepsFor(3000) < 12 * stepsFor(300));
});

test("an edit lexes only the tokens around it", () => {
  const half = "if (x) 12 /* y */\n".repeat(4000);
  const lexed = lex(pageData(features("Text")), half + half);
  assert.ok(steps(() => lexed.update(`${half}z ${half}`, false, 0)) < 50);
});

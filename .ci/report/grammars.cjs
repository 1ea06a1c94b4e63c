// Compares the page's lexer with the command on random grammars, which only Rust can make.
// The test `the_page_agrees_with_explain_on_random_grammars` runs it, and sends the cases as JSON.

const fs = require("node:fs");
const { assertExplainsAlike, assertOpensAlike, assertRelexesAlike } = require("./compare.cjs");

for (const { file, sample, texts } of JSON.parse(fs.readFileSync(0, "utf8"))) {
  try {
    const data = assertOpensAlike([file], Buffer.from(sample));
    // These texts are lexed as they are, so no character may stand for another.
    data.sample.standIns = [];
    texts.forEach((text, index) => {
      data.firstMode = index % data.modes.length;
      assertExplainsAlike([file, "--mode", data.modes[data.firstMode]], data, text);
      assertRelexesAlike(data, text, 20);
    });
  } catch (error) {
    console.error(fs.readFileSync(file, "utf8"), { sample: Buffer.from(sample).toString("hex"), texts });
    throw error;
  }
}

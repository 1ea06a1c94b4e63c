const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { after, before, test } = require("node:test");
const { pathToFileURL } = require("node:url");
const { chromium } = require("playwright-core");

const folder = fs.mkdtempSync(path.join(os.tmpdir(), "lexgen-report-"));
const features = (name) => [path.join(__dirname, "features.rs"), "--enum", name];
let browser;

before(async () => {
  browser = await chromium.launch({
    executablePath: process.env.CHROMIUM,
    // Chromium refuses to start as root with its sandbox on.
    chromiumSandbox: process.getuid?.() !== 0,
    args: ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
      "--disable-component-update", "--disable-sync"],
  });
});

after(async () => {
  await browser?.close();
  fs.rmSync(folder, { recursive: true });
});

function lexgen(args, input) {
  const run = spawnSync(process.env.LEXGEN, args, { input, encoding: "utf8", maxBuffer: 1 << 28 });
  assert.ok(run.status === 0 || run.status === 1, run.stderr);
  return run.stdout;
}

function tokenize(spec, text) {
  const lines = lexgen(["tokenize", ...spec, "--format", "jsonl"], text).split("\n").filter(Boolean);
  return lines.map(JSON.parse).map(({ token, start, end }) => ({ token, start, end }));
}

/** Opens a report for `check`. The page must raise no error and ask for no other file. */
async function withReport(spec, sample, check) {
  const file = path.join(folder, "page.html");
  lexgen(["report", ...spec, ...(sample === undefined ? [] : ["-"]), "-o", file], sample);
  const url = pathToFileURL(file).href;
  const page = await browser.newPage({ viewport: { width: 1400, height: 900 } });
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => faults.push(message.text()));
  page.on("request", (request) => request.url() !== url && faults.push(request.url()));
  await page.goto(url);
  await check(page);
  await page.close();
  assert.deepEqual(faults, []);
}

const tokensOf = (page) => page.evaluate(() => report.tokens());
const texts = (page, selector) => page.locator(selector).allTextContents();

/** Texts made of `pieces`, the same in every run. */
function* randomTexts(pieces, count) {
  let seed = 1;
  const below = (limit) => (seed = (seed * 48271) % 0x7fffffff) % limit;
  while (count-- > 0) yield Array.from({ length: below(150) }, () => pieces[below(pieces.length)]).join("");
}

for (const [name, pieces] of Object.entries({
  Text: ["if", "é", "x", "😀", "1", "2.5", ".", " ", "\n", "\n#", "/*", "*/", "/", "(", ")", ")", "</script>", "<!--"],
  Bytes: ["a", "é", "€", "😀", "1", "\n"],
  Hostile: ["a", "a".repeat(40), "a".repeat(70), "a", "a", "a", "b", "c"],
})) {
  test(`typed text gives the tokens of lexgen tokenize: ${name}`, () =>
    withReport(features(name), "", async (page) => {
      for (const text of randomTexts(pieces, 20)) {
        await page.fill("#text", text);
        assert.deepEqual(await tokensOf(page), tokenize(features(name), text), JSON.stringify(text));
        assert.equal(await page.textContent("#colours"), text);
      }
    }));
}

test("a sample with CRLF is lexed as it was saved", () =>
  withReport(features("Text"), "if\r\nx\r\n", async (page) => {
    assert.deepEqual(await tokensOf(page), tokenize(features("Text"), "if\r\nx\r\n"));
  }));

test("a long fall-back takes a linear number of steps", () =>
  withReport(features("Hostile"), "", async (page) => {
    const steps = (length) => page.evaluate((length) => {
      let reads = 0;
      const { classes } = new Symbols(report.data, "a".repeat(length), false);
      const counted = new Proxy(classes, { get: (target, key) => (reads++, target[key]) });
      new Lexer(report.data, { classes: counted }).run();
      return reads;
    }, length);
    assert.ok((await steps(3000)) < 12 * (await steps(300)));
  }));

test("patterns, warnings and the sample stay text", () => {
  const sample = "</script><!--<script>console.log(1)</script><img src=x>&amp;";
  return withReport(features("Text"), sample, async (page) => {
    assert.equal(await page.inputValue("#text"), sample);
    assert.ok((await texts(page, "#rules td")).includes("</script><!--"));
    assert.match(await page.innerText("#warnings"), /spare = "<\/script>"/);
    assert.deepEqual(await tokensOf(page), tokenize(features("Text"), sample));
  });
});

test("each key recolours the text", () =>
  withReport(features("Text"), "", async (page) => {
    const colour = () => page.locator("#colours span").first().evaluate((it) => getComputedStyle(it).color);
    const colours = [];
    for (const key of "ifs") {
      await page.locator("#text").press(key);
      colours.push(await colour());
    }
    assert.equal(colours[0], colours[2]);
    assert.notEqual(colours[0], colours[1]);
  }));

test("choosing a token lights its path", () =>
  withReport(features("Text"), "x if 12.", async (page) => {
    const lit = async (selector) => (await texts(page, `#automaton ${selector} > text:first-of-type`)).sort();
    const box = await page.locator("#colours span", { hasText: "if" }).boundingBox();
    await page.mouse.click(box.x + box.width - 2, box.y + box.height / 2);
    assert.deepEqual(await lit(".lit[data-edge]"), ["f", "i"]);
    assert.match((await lit(".lit[data-state]")).join(), /\d+ If/);

    await page.locator("#tokens tr", { hasText: "Number" }).click();
    assert.deepEqual(await lit(".lit[data-edge]"), [".", "[0-9]", "[0-9]"]);
    assert.deepEqual(await lit(".overrun[data-edge]"), ["."]);
    assert.match(await page.innerText("#path"), /read 1 more, and backed up/);
  }));

test("a lexer too large to draw still runs, and opens with examples of its rules", () => {
  const spec = [path.join(folder, "long.rs")];
  fs.writeFileSync(spec[0], '#[derive(Lex)] #[lexgen(skip " ")] enum T { #[regex("a{1500}")] A, #[token("b")] B }');
  return withReport(spec, undefined, async (page) => {
    assert.match(await page.innerText("#automaton"), /too large to draw/);
    assert.deepEqual((await tokensOf(page)).map(({ token }) => token), ["A", "B"]);
  });
});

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
async function withReport(spec, sample, check, viewport = { width: 1400, height: 900 }) {
  const file = path.join(folder, "page.html");
  lexgen(["report", ...spec, ...(sample === undefined ? [] : ["-"]), "-o", file], sample);
  const url = pathToFileURL(file).href;
  const page = await browser.newPage({ viewport });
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
  Flex: ["0", "1", "1", ".", "..", " ", "#", "#", "Q"],
  Extended: ["x", "x", " ", "\n", "/", "/", "[", "[[", "[a[", "[éa[", "]😀", "]a😀", "]éa😀", "<!", "a", "aab", "b"],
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

const example = (file) => [path.join(__dirname, "../../examples", file)];
const stateLabels = (page) => texts(page, "#automaton [data-state] > text:first-of-type");
const viewName = (page) => page.locator("#view option:checked").textContent();

/** Whether the last element that `selector` finds lies within the picture's frame. */
const isInView = (page, selector) => page.locator(`#automaton ${selector}`).last().evaluate((node) => {
  const [box, frame] = [node, node.closest(".body")].map((it) => it.getBoundingClientRect());
  return box.left >= frame.left && box.right <= frame.right && box.top >= frame.top && box.bottom <= frame.bottom;
});

/** A spec of 500 rules: `rule` makes one from each of 498 words, and `others` are the last two. */
function largeSpec(name, rule, others) {
  const words = Array.from({ length: 498 }, (_, index) =>
    (1e6 + index * 7919).toString(26).replace(/\d/g, (digit) => "qrstuvwxyz"[digit]));
  const file = path.join(folder, name);
  fs.writeFileSync(file, `#[derive(Lex)] enum T { ${words.map((it) => `${rule(it)} K${it},`).join(" ")} ${others} }`);
  return { spec: [file], words };
}

test("the Rust example opens on its own tokens, with short labels, and shows one mode or rule", () =>
  withReport(example("rust/src/lib.rs"), undefined, async (page) => {
    const tokens = new Set((await tokensOf(page)).map(({ token }) => token));
    for (const name of ["LineComment", "Ident", "Float", "Str"]) assert.ok(tokens.has(name), name);
    const labels = await texts(page, "#automaton [data-edge] > text");
    assert.ok(labels.includes("\\p{XID_Continue}") && labels.includes("\\p{Pattern_White_Space}"));
    assert.deepEqual(labels.filter((label) => label.length > 100), []);

    const names = async () => [...new Set((await stateLabels(page)).map((it) => it.replace(/^\d+ ?/, "")))].sort();
    await page.selectOption("#view", "Mode Comment");
    assert.deepEqual(await names(), ["", "BlockComment", "skip"]);
    await page.locator("#rules tr", { hasText: "LineComment" }).click();
    assert.deepEqual(await names(), ["", "LineComment", "Punct"]);

    await page.fill("#text", "/* */");
    assert.equal(await viewName(page), "Mode Comment");
    await page.fill("#text", "// x");
    assert.equal(await viewName(page), "LineComment");
    await page.fill("#text", "1.5e3");
    assert.equal(await viewName(page), "Mode Initial");
    assert.ok(await isInView(page, '.lit[data-state]:has-text("Float")'));

    const copy = page.locator("#automaton [data-edge] rect + text").last();
    await copy.click();
    assert.equal(await page.textContent("#automaton .current"), await copy.textContent());
    assert.ok(await isInView(page, ".current"));
  }));

test("--mode is where the text starts, until another is chosen", () =>
  withReport([...features("Text"), "--mode", "Quoted"], "x", async (page) => {
    assert.equal((await tokensOf(page))[0].token, "Quotation");
    assert.equal(await viewName(page), "Mode Quoted");
    await page.selectOption("#start", "Initial");
    assert.equal((await tokensOf(page))[0].token, "Word");
  }));

test("500 rules fold to a few states, work from the keyboard, and fit a narrow window", () => {
  const others = '#[regex("[a-z]+")] Word, #[regex(" +")] AVariantWhoseNameIsFarTooLongForANarrowWindow';
  const { spec, words } = largeSpec("keywords.rs", (word) => `#[token("${word}")]`, others);
  return withReport(spec, undefined, async (page) => {
    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    const focused = () => page.evaluate(() => document.activeElement.id || document.activeElement.parentNode.id);
    assert.equal((await stateLabels(page)).length, 3);
    assert.match((await texts(page, "#automaton .lit[data-state]")).join(), /Word, or 498 keywords/);
    const overflows = await page.locator("html, .bar, .body:has(table)").evaluateAll((nodes) =>
      nodes.filter((it) => it.scrollWidth > it.clientWidth).map((it) => it.textContent.slice(0, 40)));
    assert.deepEqual(overflows, []);

    const stops = [];
    while (stops.at(-1) !== "rules" && stops.length < 20) stops.push(await press("Tab").then(focused));
    assert.deepEqual(stops.slice(-3), ["tokens", "filter", "rules"]);
    await press("ArrowDown", "ArrowDown");
    assert.equal(await viewName(page), `K${words[2]}`);
    assert.deepEqual((await texts(page, "#automaton [data-edge]")).sort(), [...words[2]].sort());

    await press("/");
    await page.keyboard.type(`K${words[400]}`);
    await press("Enter");
    assert.equal(await viewName(page), `K${words[400]}`);
    assert.ok(await isInView(page, ".current"));

    await page.focus("#automaton");
    const width = async () => (await page.locator("#automaton svg").boundingBox()).width;
    const before = await width();
    await press("+");
    assert.ok((await width()) > before);
    await press("0");
    assert.ok((await width()) <= 360);
    await press("Escape");
    assert.match(await page.textContent("#automaton .found"), /Word, or 498 keywords/);
  }, { width: 360, height: 700 });
});

test("where a mode is too large to draw, the picture is that of the token's rule", () => {
  const { spec, words } = largeSpec("flat.rs", (word) => `#[token("@${word}")]`, '#[token("x")] X, #[token("y")] Y');
  return withReport(spec, "x", async (page) => {
    assert.equal(await viewName(page), "X");
    await page.fill("#text", `@${words[300]}`);
    assert.equal(await page.locator("#automaton .lit[data-edge]").count(), words[300].length + 1);
    assert.ok(await isInView(page, ".lit[data-state]"));
  });
});

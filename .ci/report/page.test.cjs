// The page in a browser. `lexer.test.cjs` has the tests that need none.

const assert = require("node:assert/strict");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { after, before, test } = require("node:test");
const { pathToFileURL } = require("node:url");
const { chromium } = require("playwright-core");
const { lexgen, tokenize, explained, ruleLabel, seededDice } = require("./compare.cjs");

const folder = fs.mkdtempSync(path.join(os.tmpdir(), "lexgen-report-"));
const features = (name) => [path.join(__dirname, "features.rs"), "--enum", name];
const example = (file) => [path.join(__dirname, "../../examples", file)];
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

/** Opens a report for `check`. The page must raise no error and ask for no other file. */
async function withReport(spec, sample, check, viewport = { width: 1280, height: 800 }) {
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

/** Writes a spec, and gives the arguments that name it. */
function specOf(name, source) {
  fs.writeFileSync(path.join(folder, name), `#[derive(Lex)] ${source}`);
  return [path.join(folder, name)];
}

/** Whether the last element that `selector` finds takes some room, and lies within its panel. */
const isVisible = (page, selector, panel = ".body") => page.locator(selector).last().evaluate((node, panel) => {
  const [box, frame] = [node, node.closest(panel)].map((it) => it.getBoundingClientRect());
  return box.width > 0 && box.left >= frame.left && box.right <= frame.right && box.top >= frame.top && box.bottom <= frame.bottom;
}, panel);

test("edits anywhere keep the tokens and the coloured copy right", () => {
  const pieces = ["if", "é", "😀", "1", " ", "\n", "\n#", "/*", "*/", "(", ")", "x y z\n".repeat(60), "long line ".repeat(80)];
  return withReport(features("Text"), "", async (page) => {
    const below = seededDice();
    await page.focus("#text");
    for (let count = 0; count < 25; count++) {
      const symbols = [...await page.inputValue("#text")];
      const from = below(symbols.length + 1);
      const range = [from, from + below(count % 5 === 0 ? 900 : 3)].map((at) => symbols.slice(0, at).join("").length);
      await page.locator("#text").evaluate((box, range) => box.setSelectionRange(...range), range);
      await page.keyboard.insertText(Array.from({ length: 1 + below(8) }, () => pieces[below(pieces.length)]).join(""));
      assert.equal(await page.textContent("#colours"), await page.inputValue("#text"));
    }
    assert.deepEqual(await tokensOf(page), tokenize(features("Text"), await page.inputValue("#text")));
    const heights = await page.locator("#text, #colours").evaluateAll((nodes) => nodes.map((it) => it.scrollHeight));
    assert.equal(heights[0], heights[1]);
  });
});

for (const [name, sample] of [
  ["Text", "if\r\nx\r\n"], ["Text", "if\r\nx\ny\rz"], ["Bytes", "\ufeffa\0"], ["Bytes", Buffer.from([0xc3, 13, 0, 0x80, 0xff, 10])],
]) {
  test(`a sample is lexed as it was saved, also after a key: ${JSON.stringify(sample)}`, () =>
    withReport(features(name), sample, async (page) => {
      assert.deepEqual(await tokensOf(page), tokenize(features(name), sample));
      await page.locator("#text").press("a");
      assert.deepEqual(await tokensOf(page), tokenize(features(name), Buffer.concat(["a", sample].map((it) => Buffer.from(it)))));
    }));
}

test("of a variant's rules, the one that lexgen explain names is marked and counted", () => {
  const sample = "0xff 12 0x1\t3n";
  return withReport(features("Namesakes"), sample, async (page) => {
    const rules = await page.evaluate(() => report.data.rules);
    const winners = explained(features("Namesakes"), sample).map(({ rows }) => rows.find((it) => it.includes(" wins: ")));
    const wins = (id) => winners.filter((it) => it?.startsWith(`${ruleLabel(rules, id)} `)).length;
    assert.deepEqual(await texts(page, "#rules td:last-child"), rules.map((_, id) => `${wins(id) || ""}`));
    assert.equal(await page.textContent("#rules .chosen td:nth-child(2)"), "0x[0-9a-f]+");
  });
});

test("the page says why a rule lost", () =>
  withReport(example("javascript/src/lib.rs"), "if (a) /b/", async (page) => {
    await page.locator("#tokens tr", { hasText: "Slash" }).first().click();
    assert.match(await page.locator("#path tr", { hasText: "Regex" }).innerText(), /\/b\/.*is not active after CloseParen/);
    assert.ok(await isVisible(page, "#path tr", "#path"));
  }));

test("a long text is coloured only in view, and each error is marked and can be reached", () => {
  const spec = specOf("errors.rs", String.raw`#[lexgen(skip " ", skip ";\n")] enum T {
    #[token("a")] A, #[token("(", push = Inner)] Open, #[token(")", mode = Inner, pop)] Close, #[error] Stray }`);
  const filler = "a a a a a a;\n".repeat(2000);
  return withReport(spec, `${filler}?${filler}a\n${filler}(`, async (page) => {
    assert.match(await page.innerText("#status"), / 3 errors/);
    for (const [press, text] of [["F8", "?"], ["button", "\n"], ["F8", ""], ["F8", "?"], ["Shift+F8", ""]]) {
      await (press === "button" ? page.click("#next-error") : page.keyboard.press(press));
      assert.equal(await page.textContent("#colours .error.chosen"), text);
      assert.ok(await isVisible(page, "#colours .error.chosen"));
      assert.deepEqual(await texts(page, "#tokens .chosen .name, #path p .name"), ["Stray", "Stray"]);
      assert.ok((await page.locator("#colours span").count()) < 1000);
    }
    await page.locator("#editor").evaluate((it) => it.scrollTo(0, it.scrollHeight / 2));
    await page.waitForFunction(() => {
      const { left, bottom } = document.querySelector("#editor").getBoundingClientRect();
      return [10, 16, 22].some((up) => document.elementsFromPoint(left + 16, bottom - up).some((it) => it.matches(".token")));
    });
  });
});

test("a long path shows its end, and its middle on request", () =>
  withReport(specOf("path.rs", 'enum T { #[regex("(ab)+c")] Long }'), `${"ab".repeat(100)}c`, async (page) => {
    assert.match((await texts(page, "#path .state")).at(-1), /Long/);
    assert.ok(await isVisible(page, "#path .state", "ol"));
    await page.click("#path .gap button");
    assert.equal((await texts(page, "#path .read")).join(""), await page.inputValue("#text"));
  }));

test("a reload keeps the text, unless the page has a new sample", () =>
  withReport(features("Text"), "if", async (page) => {
    await page.fill("#text", "typed");
    await page.selectOption("#start", "Quoted");
    await page.reload();
    assert.equal(await page.inputValue("#text"), "typed");
    assert.equal((await tokensOf(page))[0].token, "Quotation");

    page.on("dialog", (dialog) => dialog.accept());
    await page.click("#reset");
    assert.equal((await tokensOf(page))[0].token, "If");

    await page.fill("#text", "typed");
    lexgen(["report", ...features("Text"), "-", "-o", path.join(folder, "page.html")], "new");
    await page.reload();
    assert.equal(await page.inputValue("#text"), "new");
  }));

test("the picture is large in a small window, and can fill it", () =>
  withReport(example("javascript/src/lib.rs"), undefined, async (page) => {
    const frame = () => page.locator("#automaton").boundingBox();
    const before = await frame();
    assert.ok(before.height > 450);
    await page.click("#enlarge");
    assert.ok((await frame()).height > 600 && (await frame()).width > 1250);
    await page.keyboard.press("Escape");
    assert.deepEqual(await frame(), before);
  }));

test("a search goes through the hits of every mode", () => {
  const spec = specOf("search.rs", `enum T { #[token("a", push = Inner)] OpenText, #[token("b", mode = Inner)] Text,
    #[token("%", mode = Inner, pop)] Close }`);
  return withReport(spec, "a", async (page) => {
    const current = async () => [await viewName(page), await page.textContent("#automaton .current"), await page.innerText("#found")].join();
    await page.fill("#search", "%");
    assert.equal(await page.innerText("#found"), "Enter shows Inner");
    await page.fill("#search", "text");
    assert.match(await current(), /^Mode Initial,\d OpenText,1 of 2$/);
    await page.press("#search", "Enter");
    assert.match(await current(), /^Mode Inner,\d Text,2 of 2$/);
    await page.press("#search", "Enter");
    assert.match(await current(), /^Mode Initial/);
  });
});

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
  const spec = specOf("long.rs", '#[lexgen(skip " ")] enum T { #[regex("a{1500}")] A, #[token("b")] B }');
  return withReport(spec, undefined, async (page) => {
    await page.selectOption("#view", "A");
    assert.match(await page.innerText("#caption"), /too large to draw.*lexgen graph SPEC.rs --rule A/);
    assert.equal((await stateLabels(page)).length, 200);
    assert.deepEqual((await tokensOf(page)).map(({ token }) => token), ["A", "B"]);
  });
});

const stateLabels = (page) => texts(page, "#automaton [data-state] > text:first-of-type");
const viewName = (page) => page.locator("#view option:checked").textContent();
const isInView = (page, selector) => isVisible(page, `#automaton ${selector}`);

/** A spec of 500 rules: `rule` makes one from each of 498 words, and `others` are the last two. */
function largeSpec(name, rule, others) {
  const words = Array.from({ length: 498 }, (_, index) =>
    (1e6 + index * 7919).toString(26).replace(/\d/g, (digit) => "qrstuvwxyz"[digit]));
  return { spec: specOf(name, `enum T { ${words.map((it) => `${rule(it)} K${it},`).join(" ")} ${others} }`), words };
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

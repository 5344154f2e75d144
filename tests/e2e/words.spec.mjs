// Getting words in, and the table that holds them.

import { assertLines, assertTally, button, importFile, manyRules, manyWords, paste, rows, typeAnalysis } from "./editor.mjs";
import { assert, assertAccessible, assertCount, assertText, eventually, spec } from "./harness/index.mjs";

const TABLE = "Underlying;Surface;Gloss\r\nbá-ba;bába;été\r\n\r\nbà;bà;=SUM(1)\r\n";
const LINES = ['word bá-ba -> bába "été"', 'word bà -> bà "=SUM(1)"'];

spec("a UTF-16 file with semicolons and an empty row reads like a clean one", async ({ open }) => {
  const page = await open("#new");
  await importFile(page, "words.csv", Buffer.from(`\ufeff${TABLE}`, "utf16le"));
  await assertTally(page, "2 of 2 correct");
  await assertLines(page, LINES);
});

spec("a guessed code page is asked about, and the answer changes the words", async ({ open }) => {
  const page = await open("#new");
  await importFile(page, "words.csv", Buffer.from(TABLE, "latin1"));
  const encoding = page.getByRole("dialog").getByLabel("Encoding");
  await encoding.selectOption("windows-1250");
  await assertText(page.locator(".preview"), "bŕ");
  await assertAccessible(page);
  await encoding.selectOption("windows-1252");
  await assertText(page.locator(".preview"), "bà");
  await button(page, "Add 2 words").click();
  await assertLines(page, LINES);
});

spec("tone digits are read only once their meaning is chosen", async ({ open }) => {
  const page = await open("#new");
  await page.getByLabel("New word").click();
  await paste(page, "ma55\nma11\nma51");
  await assertText(page.locator(".preview"), "ma55");
  await page.getByLabel("Tone digits").selectOption("1 is low, 5 is high");
  await assertText(page.locator(".preview"), "mâ");
  await button(page, "Add 3 words").click();
  await assertLines(page, ["word má", "word mà", "word mâ"]);
});

spec("a bad row and a look-alike letter are named, and the other rows run", async ({ open }) => {
  const page = await open("#new");
  await page.getByLabel("New word").click();
  await paste(page, "underlying\tsurface\nbá\tbá\nb[a\tba\nbаba\tbaba\n");
  await assertText(page.getByRole("group", { name: "Problems" }), /Row 3[^]*Row 4[^]*Cyrillic/);
  await button(page, "Add 3 words").click();
  await assertTally(page, "1 of 3 correct, 1 could not be run");
  await page.getByLabel("Show").selectOption("With a problem");
  await assertCount(rows(page), 2);
});

spec("a dropped table is added, and a dropped analysis opens beside the current one", async ({ open }) => {
  const page = await open("#example/kerewe");
  const drop = async (name, text) => {
    const dataTransfer = await page.evaluateHandle(([name, text]) => {
      const data = new DataTransfer();
      data.items.add(new File([text], name));
      return data;
    }, [name, text]);
    await page.locator("main").dispatchEvent("drop", { dataTransfer });
  };
  await assertTally(page, "10 of 10");
  await drop("more.csv", TABLE);
  await assertTally(page, "12 of 12");
  await drop("other.tier", "tierline 1\r\ntitle Dropped\r\nword bá -> bá\r\n");
  await assertTally(page, "1 of 1 correct");
  await button(page, "Open").click();
  await assertText(page.getByRole("region", { name: "In this browser" }), /Dropped[^]*Kerewe/);
});

spec("words are edited in place, and markup in them stays text", async ({ open }) => {
  const page = await open("#new");
  await typeAnalysis(page, "word bá -> bà\nword da");
  await assertTally(page, "0 of 1 correct");
  await page.getByLabel("Expected form", { exact: true }).fill("bá");
  await assertTally(page, "1 of 1 correct");
  await page.getByLabel("Gloss").fill("<img src=x>");
  await assertText(page.locator(".outcome"), "<img src=x>");
  await page.keyboard.press("Enter");
  await assertText(page.locator(".outcome"), "/da/");
  await button(page, "Remove this word").click();
  await assertCount(rows(page), 1);
});

spec("the palette types at the caret of the field in use", async ({ open }) => {
  const page = await open("#new");
  await typeAnalysis(page, "word ab");
  await button(page, "Letters").click();
  await page.getByLabel("Underlying form").press("End");
  await page.keyboard.press("ArrowLeft");
  for (const key of ["acute: high", "ŋ"]) await button(page, key).click();
  await assertLines(page, ["word áŋb"]);
});

spec("50,000 words keep few rows in the page, scroll to the end, and can be filtered", async ({ open }) => {
  const page = await open("#new");
  const words = manyWords(50_000);
  await importFile(page, "words.txt", words.join("\n"));
  await assertTally(page, "50,000 words");
  await page.locator(".word-table").press("End");
  await assertText(rows(page).last().locator(".result"), words.at(-1).replaceAll("-", ""));
  assert.ok((await rows(page).count()) < 60);
  await page.getByLabel("Filter the words").fill(words[31_416]);
  await assertCount(rows(page), 1);
});

/** Runs in the page: each worker gets one slice of rows and then hears no more, so that a run cannot end. */
function stallAfterOneSlice() {
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (request) {
    if (request.job === "run-rows") this.slices = (this.slices ?? 0) + 1;
    if (!(this.slices > 1)) post.call(this, request);
  };
}

spec("a long run shows its progress, stops, and resumes where it was", async ({ open }) => {
  const page = await open("#new");
  await page.evaluate(stallAfterOneSlice);
  await typeAnalysis(page, manyRules(100));
  await importFile(page, "words.txt", manyWords(50_000).join("\n"));
  const done = async () => Number(await page.getByRole("progressbar", { name: "Words run" }).getAttribute("value"));
  await eventually(async () => assert.ok((await done()) > 0));
  await button(page, "Stop").click();
  await assertTally(page, /Stopped after [\d,]+ of 50,000 words/);
  const stopped = Number((await page.locator(".tally").innerText()).match(/[\d,]+/)[0].replace(",", ""));
  await button(page, "Resume").click();
  assert.ok((await done()) >= stopped);
  await eventually(async () => assert.ok((await done()) > stopped));
});

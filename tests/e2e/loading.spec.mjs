// The features and the engine load after the first diagram, and the editor does without them until then.

import { button, card, click, importFile, rows, showTab } from "./editor.mjs";
import { assertEngineRuns, assertSaved, title } from "./harness/editor.mjs";
import { assert, assertCount, assertText, eventually, screenshot, spec } from "./harness/index.mjs";

/** A profile in which requests for the features wait, or fail, until `release` is called. */
async function withoutFeatures(newProfile, { fail = false } = {}) {
  const profile = await newProfile();
  let release;
  const released = new Promise((resolve) => (release = resolve));
  void released.then(() => (fail = false));
  await profile.route(/features/, (route) => (fail ? route.abort() : released.then(() => route.continue())));
  return { profile, release };
}

spec("rules are drawn, run and saved before the features come", async ({ newProfile, open }) => {
  const { profile, release } = await withoutFeatures(newProfile);
  const page = await open("", { profile });
  await assertEngineRuns(page);
  await click(card(page, 1).locator("[data-line]").first());
  await title(page).fill("Early");
  await assertSaved(page, "title Early");
  await showTab(page, "Codes");
  await assertText(page.getByRole("tabpanel"), /Loading/);
  await assertCount(button(page, "Lessons"), 0);
  await screenshot(page, "before the features");

  release();
  await button(page, "Lessons").waitFor();
  await assertText(page.getByRole("tabpanel"), /Visual/i);
  assert.ok(await button(page, "Undo").isEnabled());
});

spec("features that fail to load are tried again", async ({ newProfile, open, allowErrors }) => {
  allowErrors(/Failed to (load|fetch)/);
  const { profile, release } = await withoutFeatures(newProfile, { fail: true });
  const page = await open("", { profile });
  const notice = page.getByText("part of the editor could not be loaded");
  await notice.waitFor();
  await assertEngineRuns(page);
  release();
  await button(page, "Lessons").waitFor();
  await assertCount(notice, 0);
});

spec("an address that needs the features opens when they come", async ({ newProfile, open }) => {
  for (const [first, then] of [["#example/mende", ""], ["", "#example/mende"]]) {
    const { profile, release } = await withoutFeatures(newProfile);
    const page = await open(first, { profile });
    await assertText(page.getByRole("main"), first ? /Loading/ : /Kerewe/);
    if (then) await page.evaluate((fragment) => void (location.hash = fragment), then);
    release();
    await eventually(async () => assert.match(await title(page).inputValue(), /Mende/));
  }
});

spec("words that wait for the engine show progress, and can be cancelled", async ({ newProfile, open }) => {
  const profile = await newProfile();
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await profile.route(/worker_bg/, (route) => released.then(() => route.continue()));
  const page = await open("#new", { profile });
  await importFile(page, "cancelled.txt", "ba\nda\nga");
  await page.getByRole("progressbar", { name: "Reading words" }).waitFor();
  await button(page, "Cancel").click();
  await importFile(page, "abandoned.txt", "ma");
  await page.getByRole("progressbar", { name: "Reading words" }).waitFor();
  await button(page, "File").click();
  await button(page, "Make a copy").click();
  release();
  await importFile(page, "wanted.txt", "ka\nta");
  await assertCount(rows(page), 2);
  await assertCount(page.getByText("Added 1 word"), 0);
});

// The course, as a learner takes it.

import { progress } from "./harness/classroom.mjs";
import { click, drag, gap, node } from "./editor.mjs";
import { assertSaved, card, title } from "./harness/editor.mjs";
import { assert, assertAccessible, assertCount, assertText, DARK, eventually, PHONE, screenshot, spec } from "./harness/index.mjs";

const lesson = (page) => page.getByRole("region", { name: "Lesson" });
const next = (page) => page.getByRole("button", { name: "Next lesson" });

async function openCourse(page) {
  await page.getByRole("button", { name: "Lessons" }).click();
  return page.getByRole("dialog", { name: "Lessons" });
}

/** Draws a line, and says of what kind it is. */
async function draw(rule, from, to, kind) {
  await drag(node(rule, from), node(rule, to));
  await rule.getByRole("group", { name: "Marks" }).getByRole("button", { name: kind }).click();
}

async function chooseOption(rule, label, option) {
  await rule.page().keyboard.press("Escape");
  await rule.getByRole("button", { name: /^Options/ }).click();
  await rule.getByLabel(label).selectOption({ label: option });
}

spec("a learner draws the first lessons' rules, and the course remembers", async ({ open }) => {
  const page = await open();
  await (await openCourse(page)).getByRole("button", { name: /^Association/ }).click();
  await assertText(progress(page), "0 of 4 in the table");
  await assertCount(next(page), 0);
  await assertAccessible(page);

  await draw(card(page, "Association"), "tones 0", "segments 0", "Fades in");
  await assertText(progress(page), /4 of 4 in the table[^]*1 of 1 unseen/);
  await assertText(page.getByRole("main"), "That is it.");
  await assertAccessible(page);
  await next(page).click();

  const spreading = card(page, "Spreading");
  await page.getByRole("button", { name: "Go to the rule" }).click();
  await assertCount(spreading.locator(".surface:focus"), 1);
  await draw(spreading, "tones 0", "segments 0", "Stays");
  await draw(spreading, "tones 0", "segments 1", "Fades in");
  await assertText(progress(page), "4 of 5 in the table");
  await chooseOption(spreading, "Applies", "repeatedly");
  await next(page).click();

  const contours = card(page, "Contours");
  for (const [place, keys] of [["tones 0", "T("], ["segments 0", "V"], ["segments 1", "#"]]) {
    await click(gap(contours, place));
    await page.keyboard.type(keys);
  }
  await draw(contours, "tones 0", "segments 0", "Fades in");
  await assertCount(next(page), 1);

  await page.reload();
  await assertCount(next(page), 1);
  const course = await openCourse(page);
  await assertCount(course.getByRole("button", { name: /Done$/ }), 3);
  await assertAccessible(page);
  await course.getByRole("button", { name: /^Association/ }).click();
  await assertText(progress(page), "4 of 4 in the table");
  await page.getByRole("button", { name: "Start over" }).click();
  await assertText(progress(page), "0 of 4 in the table");
  await page.getByRole("button", { name: "Undo" }).click();
  await assertText(progress(page), "4 of 4 in the table");
});

spec("a rule that fits only the table is shown a word that it misses", async ({ open }) => {
  const page = await open("#lesson/association");
  await assertText(progress(page), "0 of 4");
  await page.getByRole("tab", { name: "Text" }).click();
  const text = page.getByRole("tabpanel").getByRole("textbox");
  const twice = "rule\n  tones (T)\n  segments (V)\n  link T-V\n  apply once\n".repeat(2);
  await text.fill(twice);
  await assertText(progress(page), /4 of 4 in the table[^]*0 of 1 unseen/);
  await assertText(page.getByRole("main"), "nikili|LHL should give nìkílì, and gives nìkíli");
  await assertCount(next(page), 0);
});

spec("help comes a hint at a time, and ends with the rule", async ({ open }) => {
  const page = await open("#lesson/ocp", DARK);
  await assertCount(lesson(page).getByRole("img"), 2);
  await page.getByRole("button", { name: "Give me a hint" }).click();
  await assertText(lesson(page), "mark the second H as deleted");
  assert.doesNotMatch(await lesson(page).innerText(), /right to left/);
  await page.getByRole("button", { name: "Another hint" }).click();
  await page.getByRole("button", { name: "Show the rule" }).click();
  await assertCount(lesson(page).getByRole("img"), 3);
  await assertAccessible(page);
  await screenshot(page, "lesson help dark");
});

spec("every lesson opens unsolved, and fits a phone", async ({ open }) => {
  const page = await open("#lesson", PHONE);
  const count = Number((await lesson(page).innerText()).match(/of (\d+)/i)[1]);
  assert.ok(count >= 8);
  for (let index = 0; index < count; index++) {
    await (await openCourse(page)).getByRole("listitem").nth(index).getByRole("button").tap();
    await assertText(lesson(page), new RegExp(`Lesson ${index + 1} of`, "i"));
    await assertText(progress(page), /\d of \d in the table/);
    await assertCount(next(page), 0);
    await assertCount(page.locator(".problem.error"), 0);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.viewport.width);
    await screenshot(page, `lesson ${index + 1} phone`, { fullPage: true });
  }
  await assertAccessible(page);
});

spec("a lesson overwrites nothing, and an unknown one is named", async ({ open }) => {
  const page = await open();
  await title(page).fill("My work");
  await assertSaved(page, "My work");
  await page.evaluate(() => (location.hash = "#lesson/syntax"));
  await assertText(page.getByRole("alert"), "There is no lesson syntax");
  await page.evaluate(() => (location.hash = "#lesson/shift"));
  await eventually(async () => assert.equal(await title(page).inputValue(), "Shift"));
  await assertSaved(page, "My work");
});

spec("a lesson works where the browser stores nothing", async ({ open, newProfile }) => {
  const profile = await newProfile();
  await profile.addInitScript(() => {
    Object.defineProperty(window, "localStorage", { get: () => { throw new DOMException("denied", "SecurityError"); } });
  });
  const page = await open("#lesson", { profile });
  await assertText(progress(page), "0 of 4 in the table");
});

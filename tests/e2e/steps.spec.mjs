// The cards, the derivation, the text and parsing.

import { addRule, assertLines, assertTally, button, card, click, drag, gap, manyRules, node, rows, showTab, textArea, typeAnalysis } from "./editor.mjs";
import { assert, assertCount, assertText, eventually, screenshot, spec } from "./harness/index.mjs";

const ALL_CORRECT = /^\s*(\d+) of \1 correct/;
const SOME_WRONG = /^\s*(\d+) of (?!\1 )\d+ correct/;

async function addStep(page, kind) {
  await button(page, "Other steps").click();
  await page.getByRole("button", { name: new RegExp(`^${kind}`) }).click();
  return page.locator(".card").last();
}

spec("the first visit opens on a working example", async ({ open }) => {
  const page = await open();
  await assertTally(page, ALL_CORRECT);
  await assertCount(page.locator(".stage .diagram"), 3);
});

spec("steps are reordered, switched off and deleted, and each is undone", async ({ open }) => {
  const page = await open("#example/kerewe");
  const edits = [
    () => button(page, "Move Doubling up").click(),
    () => page.getByRole("switch", { name: "Run Doubling" }).click(),
    () => button(page, "More for Doubling").click().then(() => button(page, "Delete step").click()),
  ];
  for (const edit of edits) {
    await assertTally(page, ALL_CORRECT);
    await edit();
    await assertTally(page, SOME_WRONG);
    await button(page, "Undo").click();
  }
  await assertTally(page, ALL_CORRECT);
});

spec("new lines fade in and lost ones out, but stand still under reduced motion", async ({ open }) => {
  const motions = async (options) => {
    const page = await open("#example/kerewe", options);
    const motion = (kind) => page.locator(`.stage .${kind}`).first().evaluate((shape) => getComputedStyle(shape).animationName);
    return [await motion("fade-in"), await motion("fade-out")];
  };
  assert.deepEqual(await motions({ reducedMotion: "no-preference" }), ["fade-in", "fade-out"]);
  assert.deepEqual(await motions({ reducedMotion: "reduce" }), ["none", "none"]);
});

spec("a text with an error keeps the last good diagrams, and outlasts a reload", async ({ open }) => {
  const page = await open("#example/kerewe");
  const area = await textArea(page);
  await area.fill((await area.inputValue()).replace("rule Doubling", "rule Spreading"));
  await assertCount(page.getByRole("switch", { name: "Run Spreading" }), 1);
  await area.fill("rool Broken");
  await assertText(page.locator(".text-problems"), "Line 1");
  await page.reload();
  await assertCount(page.locator(".card"), 2);
  await eventually(async () => assert.equal(await area.inputValue(), "rool Broken"));
  await button(page, "Go back to it").click();
  await assertLines(page, ["rule Spreading"]);
});

spec("a step with an error says so on its card, and the others still run", async ({ open }) => {
  const page = await open("#example/kerewe");
  const rule = await addRule(page, "Typo");
  await click(gap(rule, "tones 0"));
  await page.keyboard.type("Q");
  await assertText(rule.locator(".problem.error"), "Q");
  await assertTally(page, ALL_CORRECT);
});

spec("association, rewrite and two-level steps are added from the menu and run", async ({ open }) => {
  const page = await open("#new");
  await typeAnalysis(page, "word kanpata|HL -> kámmàtà");
  const association = await addStep(page, "Association");
  await association.getByRole("button", { name: /^Options/ }).click();
  await association.getByLabel("Spread").check();
  await (await addStep(page, "Rewrite")).locator(".script").fill("n -> m || _ p");
  await (await addStep(page, "Two-level")).locator(".script").fill('Alphabet a k m p t p:m ;\nRules\n"Nasal" p:m <=> m _ ;');
  await assertTally(page, "1 of 1 correct");
  await eventually(async () => assert.deepEqual(await page.locator(".stage > .form").allInnerTexts(), ["kanpata", "kánpàtà", "kámpàtà", "kámmàtà"]));
  await card(page, 1).locator(".script").fill("define A a ;\nregex [n ;");
  await assertText(card(page, 1).locator(".problem.error"), "Line 2");
});

spec("a drawn constraint marks the forms that break it", async ({ open }) => {
  const page = await open("#new");
  await typeAnalysis(page, "word bá-bá\nword bábà");
  const constraint = await addStep(page, "Constraint");
  await constraint.locator(".step-name").fill("OCP");
  for (const name of ["tones 0", "tones 1", "segments 0"]) await click(gap(constraint, name));
  await drag(node(constraint, "tones 0"), node(constraint, "segments 0"));
  await assertText(page.locator(".stage"), "breaks OCP");
  await assertCount(page.locator(".stage .halo.lit"), 3);
  await assertCount(rows(page).getByRole("img", { name: "Breaks OCP" }), 1);
});

spec("the strip shows each rule of a cascade, generating and parsing", async ({ open }) => {
  const page = await open("#new");
  await typeAnalysis(page, "rewrite R\n  define One b -> x || a _ c ;\n  define Two x -> 0 || a _ c ;\n  regex One .o. Two ;\nword abc");
  const forms = (expected) => eventually(async () => assert.deepEqual(await page.locator(".stage > .form").allInnerTexts(), expected));
  await forms(["abc", "axc", "ac"]);
  await assertTally(page, "1 word");
  await button(page, "Parse").click();
  await button(page.getByRole("list", { name: "Parses" }), "axc").click();
  await forms(["axc", "ac"]);
  await button(page, "Generate").click();
  await forms(["abc", "axc", "ac"]);
});

spec("with a lexicon, a Kerewe verb parses back to its underlying form", async ({ open }) => {
  const page = await open("#example/kerewe");
  await button(page, "Settings").click();
  for (const [index, morphemes] of ["ku", "tú us", "bal count\nbál kick", "a"].entries()) {
    await button(page, "Add a position").click();
    await page.getByRole("textbox", { name: "Morphemes" }).nth(index).fill(morphemes);
  }
  await page.keyboard.press("Escape");
  await showTab(page, "Words");
  await button(page, "Parse").click();
  await page.getByRole("textbox", { name: "Surface form" }).fill("kutúbála");
  await assertTally(page, "2 parses");
  await page.getByRole("button", { name: /^ku-tú-bál-a/ }).click();
  await assertText(page.locator(".strip"), /Meeussen's rule[^]*kutúbala[^]*Doubling/);
});

spec("a card far down is renamed by mouse and by keyboard", async ({ open }) => {
  const page = await open("#new");
  await typeAnalysis(page, manyRules(20));
  await card(page, 15).locator(".step-name").click();
  await card(page, 15).locator("input.step-name:focus").fill("By mouse");
  await card(page, 17).locator(".step-name").focus();
  await card(page, 17).locator("input.step-name:focus").fill("By keyboard");
  await screenshot(page, "many rules");
  await assertLines(page, ["rule By mouse", "rule By keyboard"]);
});

// What a user does in the editor, with real pointer and key events.

import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";

import { assertText, eventually } from "./harness/checks.mjs";

export const card = (page, index) => page.locator(`#step-${index}`);
export const button = (within, name) => within.getByRole("button", { name, exact: true });
export const tally = (page) => page.locator(".tally");
export const rows = (page) => page.locator(".word-table tbody tr[aria-rowindex]");

/** A node or a gap of a diagram, named by its row and position, as in `tones 0`. */
export const node = (within, name) => within.locator(`[data-node="${name}"]`);
export const gap = (within, name) => within.locator(`[data-gap="${name}"]`);
export const line = (within, from, to) => within.locator(`[data-line="${from} ${to}"]`);

export async function centre(spot) {
  await spot.waitFor({ state: "attached" });
  await spot.evaluate((element) => element.scrollIntoView({ block: "nearest" }));
  const { x, y, width, height } = await spot.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

export async function click(spot) {
  const { x, y } = await centre(spot);
  await spot.page().mouse.click(x, y);
}

export async function drag(from, to) {
  const { mouse } = from.page();
  // Finding either may scroll the page, so the end is brought into view first.
  await centre(to);
  const [start, end] = [await centre(from), await centre(to)];
  await mouse.move(start.x, start.y);
  await mouse.down();
  await mouse.move(end.x, end.y, { steps: 5 });
  await mouse.up();
}

/** Pastes through the real clipboard into whatever has the focus. */
export async function paste(page, text) {
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await page.keyboard.press("ControlOrMeta+v");
}

export async function showTab(page, name) {
  await page.getByRole("tab", { name }).click();
}

export async function textArea(page) {
  await showTab(page, "Text");
  return page.getByRole("textbox", { name: "The analysis as text" });
}

/** Replaces the analysis by a text, and goes back to the words. */
export async function typeAnalysis(page, text) {
  await (await textArea(page)).selectText();
  await paste(page, text);
  await showTab(page, "Words");
}

/** Waits until the analysis's text has each of these lines, however they are spaced. */
export async function assertLines(page, expected) {
  const area = await textArea(page);
  await eventually(async () => {
    const lines = (await area.inputValue()).split("\n").map((line) => line.trim().replace(/\s+/g, " "));
    for (const line of expected) assert.ok(lines.includes(line), `no line "${line}" in\n${lines.join("\n")}`);
  });
  await showTab(page, "Words");
}

/** Waits until every word has been run, with this result. */
export function assertTally(page, expected) {
  return assertText(page.locator('.tally[aria-busy="false"]'), expected);
}

export async function addRule(page, name) {
  await button(page, "Add a rule").waitFor();
  const index = await page.locator(".card").count();
  await button(page, "Add a rule").click();
  await card(page, index).locator(".step-name").fill(name);
  return card(page, index);
}

/** So many distinct words of four syllables and more, with tones. */
export function manyWords(count) {
  const syllables = [..."bdgklmnst"].flatMap((onset) => [..."aáàíùo"].map((vowel) => onset + vowel));
  const syllable = (number, place) => syllables[Math.floor(number / syllables.length ** place) % syllables.length];
  return Array.from({ length: count }, (_, number) => `ku-${syllable(number, 0)}${syllable(number, 1)}-${syllable(number, 2)}la`);
}

const RULES = [
  "tones H\n  segments V (V) V\n  line H-V1\n  link H-V2",
  "tones H H>0\n  segments V V\n  line H1-V1 H2-V2",
  "tones H L\n  segments V V\n  line H-V1 L-V2\n  link H-V2",
  "tones (L>0)",
  "tones L\n  segments V (V)\n  line L-V1\n  link L-V2",
  "tones L H>M\n  segments V V\n  line L-V1 H-V2",
  "tones H\n  segments V V\n  delink H-V1\n  line H-V2",
  "tones L L\n  merge L1 L2",
  "tones M>H\n  segments V\n  line M-V",
  "tones L\n  segments V #\n  delink L-V",
];

/** An analysis of so many tone rules. */
export function manyRules(count) {
  const rules = Array.from({ length: count }, (_, index) => `rule Rule ${index + 1}\n  ${RULES[index % RULES.length]}\n`);
  return `tierline 1\ntitle ${count} rules\n\n${rules.join("\n")}`;
}

/** Chooses a file in the Import dialog. */
export async function importFile(page, name, content) {
  await button(page, "Import…").click();
  await page.locator("dialog input[type=file]").setInputFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
}

/** The gzipped bytes that a first visit needs for its first diagram. The engine and the font never arrive. */
export async function firstVisitBytes(profile, url) {
  const page = await profile.newPage();
  const bodies = [];
  await page.route(/worker|features|woff2/, () => {});
  page.on("response", (response) => bodies.push(response.body()));
  await page.goto(`${url}#example/kerewe`, { waitUntil: "commit" });
  await page.locator(".card .diagram").first().waitFor();
  const sizes = (await Promise.all(bodies)).map((body) => gzipSync(body, { level: 9 }).length);
  await page.close();
  return sizes.reduce((sum, size) => sum + size);
}

// What several specs do with the editor.

import assert from "node:assert/strict";

import { assertText, eventually } from "./checks.mjs";

/** The sign that the engine has run every word, and that all are right. */
export const ALL_CORRECT = /\b([1-9]\d*) of \1 correct/;

export const title = (page) => page.getByRole("main").getByRole("textbox", { name: "Title", exact: true });

export const card = (page, name) => page.getByRole("listitem", { name, exact: true });

export const assertEngineRuns = (page) => assertText(page.getByRole("main"), ALL_CORRECT);

/** Waits until the browser's store holds some text. */
export function assertSaved(page, text) {
  return eventually(async () => assert.ok((await page.evaluate(() => Object.values(localStorage).join())).includes(text)));
}

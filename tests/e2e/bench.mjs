// The editor's speed in a real browser. It prints figures and asserts none.
//
//   scripts/build && node tests/e2e/bench.mjs [first-visit] [edit] [table] [drag] [dictionary]

import { join } from "node:path";
import { fileURLToPath } from "node:url";

import { serve } from "../../scripts/site/server.mjs";
import { button, card, centre, click, firstVisitBytes, importFile, line, manyRules, manyWords, node, typeAnalysis } from "./editor.mjs";
import { launchChromium } from "./harness/chromium.mjs";

const DIST = process.env.DIST ?? join(fileURLToPath(new URL("../../", import.meta.url)), "dist");

/** Runs in the page: times each click or release until it is laid out, and until its results are. */
function instrument() {
  const probe = (window.probe = { edits: [], longTasks: [] });
  const isBusy = () => document.querySelector('[aria-busy="true"]') !== null;
  const since = (start) => (document.body.getBoundingClientRect(), performance.now() - start);
  probe.timeNext = (type) => {
    const time = (resolve) => {
      const start = performance.now();
      let drawn;
      const observer = new MutationObserver(() => {
        drawn ??= since(start);
        if (isBusy()) return;
        observer.disconnect();
        resolve({ drawn, settled: since(start) });
      });
      observer.observe(document.body, { subtree: true, attributeFilter: ["aria-busy"] });
    };
    probe.edit = new Promise((resolve, reject) => {
      addEventListener(type, () => time(resolve), { capture: true, once: true });
      setTimeout(() => reject(new Error("the edit had no effect")), 30_000);
    });
  };
  new PerformanceObserver((list) => probe.longTasks.push(...list.getEntries().map((task) => task.duration))).observe({ type: "longtask" });
}

function report(what, values) {
  const sorted = values.toSorted((a, b) => a - b);
  const at = (share) => sorted[Math.floor(share * (sorted.length - 1))].toFixed(1);
  console.log(`${what.padEnd(64)} median ${at(0.5)} ms, 95% ${at(0.95)} ms, most ${at(1)} ms (${sorted.length} times)`);
}

const settle = (page) => page.locator('.tally[aria-busy="false"]').waitFor({ state: "attached" });

async function timed(page, type, act) {
  await page.evaluate((type) => window.probe.timeNext(type), type);
  await act();
  return page.evaluate(() => window.probe.edit);
}

/** Cycles the first line of a rule through its three kinds, again and again. */
async function cycle(page, step, times) {
  const edits = [];
  // A card far down has its size only once it has been seen.
  await card(page, step).locator(".step-number").click();
  await settle(page);
  await page.waitForTimeout(500);
  for (let count = 0; count < times; count++) {
    edits.push(await timed(page, "pointerup", () => click(card(page, step).locator("[data-line]").first())));
  }
  return edits;
}

async function load(page, rules, words) {
  await typeAnalysis(page, manyRules(rules));
  await importFile(page, "words.txt", manyWords(words).join("\n"));
  await page.locator(".word-table .chosen").waitFor();
  await settle(page);
}

async function longTasks(page, what) {
  const tasks = await page.evaluate(() => window.probe.longTasks.splice(0));
  console.log(`${what.padEnd(64)} ${tasks.length} tasks over 50 ms${tasks.length ? `, the longest ${Math.max(...tasks)} ms` : ""}`);
}

const BENCHMARKS = {
  async "first-visit"(page) {
    const bytes = await firstVisitBytes(page.context(), page.url().split("#")[0]);
    console.log(`${"Loaded before the first diagram, without the font".padEnd(64)} ${Math.round(bytes / 1000)} KB gzipped`);
  },

  async edit(page) {
    await load(page, 10, 50);
    const edits = await cycle(page, 0, 30);
    report("10 rules, 50 words: an edit, until it is drawn", edits.map((edit) => edit.drawn));
    report("  until the words and the derivation follow", edits.map((edit) => edit.settled));
  },

  async table(page) {
    await load(page, 10, 5000);
    for (const [step, which] of [[0, "the first rule"], [9, "the last rule"]]) {
      report(`10 rules, 5,000 words: all results after an edit to ${which}`, (await cycle(page, step, 12)).map((edit) => edit.settled));
    }
  },

  async drag(page) {
    await load(page, 10, 5000);
    const rule = card(page, 0);
    await line(rule, "tones 0", "segments 0").waitFor({ state: "attached" });
    const start = await centre(node(rule, "tones 0"));
    await page.mouse.move(start.x, start.y);
    await page.mouse.down();
    await page.evaluate(() => {
      const { probe } = window;
      probe.frames = [];
      const frame = (time) => {
        probe.frames.push(time);
        // Switching a rule as soon as the last run ends keeps the words running.
        if (!document.querySelector('.tally[aria-busy="true"]')) document.querySelector("#step-1 .switch").click();
        requestAnimationFrame(frame);
      };
      requestAnimationFrame(frame);
    });
    for (let turn = 0; turn < 6; turn++) await page.mouse.move(start.x + (turn % 2 ? 0 : 120), start.y + 30, { steps: 30 });
    const frames = await page.evaluate(() => window.probe.frames);
    report("A drag while 5,000 words run: time between frames", frames.slice(1).map((time, index) => time - frames[index]));
  },

  async dictionary(page) {
    await typeAnalysis(page, manyRules(100));
    await settle(page);
    await longTasks(page, "100 rules typed as one text");
    // Playwright's own searches and uploads would count as the page's work.
    await page.evaluate((text) => navigator.clipboard.writeText(text), manyWords(50_000).join("\n"));
    await page.locator("#new-word").focus();
    await page.waitForTimeout(500);
    await page.evaluate(() => window.probe.longTasks.splice(0));
    await page.keyboard.press("ControlOrMeta+v");
    await page.locator(".word-table .chosen").waitFor();
    await settle(page);
    await longTasks(page, "50,000 words pasted and run through them");
    for (const [step, which] of [[0, "the first rule"], [99, "the last rule"]]) {
      report(`  all results after an edit to ${which}`, (await cycle(page, step, 3)).map((edit) => edit.settled));
    }
    await longTasks(page, "  during those edits");
    await click(card(page, 0).locator("[data-line]").first());
    await button(page, "Stop").waitFor();
    report("  Stop, until it has stopped", [(await timed(page, "click", () => button(page, "Stop").click())).settled]);
  },
};

const site = await serve(DIST);
const browser = await launchChromium();
try {
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS)) {
    const profile = await browser.newContext({ viewport: { width: 1360, height: 900 }, permissions: ["clipboard-write"], serviceWorkers: "block" });
    profile.setDefaultTimeout(300_000);
    await profile.addInitScript(instrument);
    const page = await profile.newPage();
    await page.goto(`${site.url}#new`);
    await BENCHMARKS[name](page);
    await profile.close();
  }
} finally {
  await browser.close();
  await site.close();
}

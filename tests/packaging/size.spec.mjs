// Reports how much a first visit loads before it shows a diagram.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

import { filesIn } from "../../scripts/site/files.mjs";
import { assert, spec } from "../e2e/harness/index.mjs";

const GOAL = 600_000;
/** What the first diagram must not wait for: the engine, the features, the font, and the offline copy. */
const LATER = /worker|features|^fonts\//;

spec("the first diagram waits for at most 600 KB", async ({ newProfile, site }) => {
  const [profile, loaded] = [await newProfile(), new Set()];
  // A request for one of those is never answered, which proves that the diagram does not need it.
  await profile.route("**/*", (route) => {
    const path = route.request().url().slice(site.url.length) || "index.html";
    if (LATER.test(path)) return;
    loaded.add(path);
    return route.continue();
  });
  const page = await profile.newPage();
  await page.goto(site.url, { waitUntil: "commit" });
  await page.locator(".card .diagram .shapes text").first().waitFor();

  const size = (path) => gzipSync(readFileSync(join(site.folder, path))).length;
  const total = (paths) => paths.reduce((sum, path) => sum + size(path), 0);
  const report = (label, paths) => console.log(`${(total(paths) / 1000).toFixed(1).padStart(8)} KB  ${label}`);
  const [first, later] = [[...loaded], filesIn(site.folder).filter((path) => !loaded.has(path))];
  for (const [label, paths] of [["gzipped, before the first diagram", first], ["gzipped, later", later]]) {
    paths.forEach((path) => report(`  ${path}`, [path]));
    report(label, paths);
  }
  assert.ok(first.some((path) => path.endsWith(".wasm")), "the report must count the page's WebAssembly");
  assert.ok(total(first) <= GOAL, `${total(first)} bytes`);
});

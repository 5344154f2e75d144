// Usage: node place-page.mjs SPLIT-FOLDER SITE-FOLDER
// Puts the split page in place of the whole one, under the hashed name that Trunk gave that.

import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const [split, site] = process.argv.slice(2);
const stem = readdirSync(site).find((name) => /^page-\w+\.js$/.test(name))?.replace(/\.js$/, "");
if (!stem) throw new Error(`Trunk left no page script in ${site}`);

/**
 * Replaces text that a tool is known to write.
 * @param {string} script
 * @param {RegExp} pattern
 * @param {(match: string, ...groups: string[]) => string} replacement
 */
function rewrite(script, pattern, replacement) {
  if (!pattern.test(script)) throw new Error(`the page's scripts no longer have ${pattern}`);
  return script.replace(pattern, replacement);
}

// The loader and the page's script import each other, which tierline.html's blobs could not. So they become one.
let loader = readFileSync(join(split, "__wasm_split.js"), "utf8");
loader = rewrite(loader, /^import .*\n/, () => "");
loader = rewrite(loader, /split_features\.wasm/, () => `${stem}_features.wasm`);
loader = rewrite(loader, /^export const (\w+) = (.*);\s*$/ms, (_, name, value) => `return { ${name}: ${value} };`);
const script = rewrite(
  readFileSync(join(split, "page.js"), "utf8"),
  /^import \* as (\w+) from "\.\/__wasm_split\.js"/m,
  (_, name) => `const ${name} = (() => {${loader}})();`,
);

writeFileSync(join(site, `${stem}.js`), script);
copyFileSync(join(split, "page_bg.wasm"), join(site, `${stem}_bg.wasm`));
copyFileSync(join(split, "split_features.wasm"), join(site, `${stem}_features.wasm`));

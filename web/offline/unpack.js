// Starts the one-file page: unpacks its scripts and WebAssembly, and gives them addresses in memory.

/** @type {Record<string, { type: string, packed: string }>} */
const files = JSON.parse(document.getElementById("packed-files")?.textContent ?? "{}");

/** @param {string} path */
async function unpack(path) {
  const { type, packed } = files[path];
  const bytes = Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Blob([await new Response(stream).blob()], { type });
}

/**
 * A script in which each `"./NAME"` has become another address of that file.
 * @param {string} script
 * @param {(file: Blob) => string | Promise<string>} addressOf
 * @returns {Promise<string>}
 */
async function linked(script, addressOf) {
  for (const path of Object.keys(files)) {
    for (const quoted of [`"./${path}"`, `'./${path}'`].filter((quoted) => script.includes(quoted))) {
      const file = await unpack(path);
      const address = path.endsWith(".js") ? await linked(await file.text(), addressOf) : await addressOf(file);
      script = script.replaceAll(quoted, JSON.stringify(address));
    }
  }
  return URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
}

/**
 * @param {Blob} file
 * @returns {Promise<string>}
 */
function dataUrl(file) {
  return new Promise((resolve, reject) => {
    const reader = Object.assign(new FileReader(), { onload: () => resolve(String(reader.result)), onerror: reject });
    reader.readAsDataURL(file);
  });
}

/**
 * A page on a disk shares no origin with its worker, which therefore cannot open the page's blobs.
 * @param {string} path
 */
async function selfContainedWorker(path) {
  let script = await (await unpack(path)).text();
  for (const [call, name] of [...script.matchAll(/importScripts\("\.\/([^"]+)"\)/g)]) {
    const imported = await (await unpack(name)).text();
    script = script.replace(call, () => `${imported}\n`);
  }
  return linked(script, dataUrl);
}

try {
  const worker = /** @type {HTMLMetaElement} */ (document.querySelector("meta[name=tierline-worker]"));
  worker.content = await selfContainedWorker(worker.content);
  await import(await linked(await (await unpack("start.js")).text(), URL.createObjectURL));
} catch (error) {
  document.body.textContent = "Tierline could not start. This file may be damaged, or the browser too old.";
  throw error;
}

export {};

// Runs exported modules in Chromium, under a strict Content-Security-Policy.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { dirname, join } from "node:path";
import { after, test } from "node:test";
import {
  binaryPath,
  collectFaults,
  launchBrowser,
  temporaryFolder,
} from "./support.js";

/** Each has a tag, and all but the last are imported too. */
const MODULES = {
  "a.mjs": 'import "./b.mjs";',
  "b.mjs": 'import "./a.mjs";',
  "lazy.mjs": "",
  "views/home.mjs": 'import "../a.mjs";',
  "main.mjs": `
    await import("./lazy.mjs");
    await import("./views/" + "home.mjs");
    document.title = "done";`,
};

const browser = await launchBrowser();
after(() => browser.close());

/**
 * Gives the exported folder.
 * @param {string} hash
 * @param {boolean} hasImportMap
 */
function exportSite(hash, hasImportMap) {
  const folder = temporaryFolder();
  for (const [name, code] of Object.entries(MODULES)) {
    const path = join(folder, "js", name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, `(globalThis.runs ??= []).push("${name}"); ${code}`);
  }
  const page = '<!doctype html><link rel="icon" href="data:,">';
  writeFileSync(join(folder, "index.html"), page);
  const config = `
    favicon = false
    apple = false
    manifest = false
    import-map = ${hasImportMap}
    urls = { hash = "${hash}", integrity = true }
    asset = [{ source = "js/lazy.mjs", rel = "preload" }, { source = "js" }]
    page = [{ source = "index.html" }]`;
  writeFileSync(join(folder, "icon.toml"), config);
  const args = ["export", "--config", "icon.toml", "--out", "out"];
  execFileSync(binaryPath("cargo-icons"), args, { cwd: folder, stdio: "pipe" });
  return join(folder, "out");
}

/**
 * Allows the site's own files and, by its digest, an import map.
 * @param {string} folder
 */
function policyFor(folder) {
  const html = readFileSync(join(folder, "index.html"), "utf8");
  const map = /<script type="importmap">(.*?)<\/script>/.exec(html)?.[1];
  if (map === undefined) return "script-src 'self'";
  const digest = createHash("sha256").update(map).digest("base64");
  return `script-src 'self' 'sha256-${digest}'`;
}

/** @param {string} folder */
async function serveFolder(folder) {
  /** @type {string[]} */
  const fetched = [];
  const server = createServer(({ url = "" }, reply) => {
    fetched.push(url);
    const path = join(folder, new URL(url, "http://localhost").pathname);
    if (!existsSync(path)) {
      reply.writeHead(404).end();
      return;
    }
    reply.writeHead(200, {
      "Content-Type": path.endsWith(".html") ? "text/html" : "text/javascript",
      "Content-Security-Policy": policyFor(folder),
    });
    reply.end(readFileSync(path));
  });
  server.listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (
    server.address()
  );
  const origin = `http://127.0.0.1:${port}`;
  return { origin, fetched, stop: () => server.close() };
}

for (const hash of ["query", "filename", "none"]) {
  for (const hasImportMap of [false, true]) {
    const settings = `hash = "${hash}", import-map = ${hasImportMap}`;
    test(`each module is fetched and run once with ${settings}`, async (t) => {
      const server = await serveFolder(exportSite(hash, hasImportMap));
      const page = await browser.newPage();
      t.after(async () => {
        await page.close();
        server.stop();
      });
      const faults = collectFaults(page);
      await page.goto(`${server.origin}/index.html`);
      await page.locator("title").waitFor({ state: "attached" });

      const names = Object.keys(MODULES).sort();
      assert.deepEqual(await page.evaluate("runs.sort()"), names);
      const scripts = server.fetched.filter((url) => url.includes(".mjs"));
      assert.equal(scripts.length, names.length, scripts.join(" "));
      assert.deepEqual(faults, []);
    });
  }
}

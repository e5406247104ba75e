// Holds the Content-Security-Policy of docs/deploying.md to Chromium: it is
// enough, and no directive can go.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { copyFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { test } from "node:test";
import {
  binaryPath,
  collectFaults,
  fetchedFavicons,
  inRepository,
  launchBrowser,
  temporaryFolder,
} from "./support.js";

const MANUAL = readFileSync(inRepository("docs/deploying.md"), "utf8");
const POLICY = /^Content-Security-Policy: (.+)$/m.exec(MANUAL)?.[1] ?? "";

/** @type {Record<string, string>} */
const CONTENT_TYPES = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
};

/** @param {string} directive */
function policyWithout(directive) {
  const directives = POLICY.split("; ");
  return directives.filter((own) => !own.startsWith(directive)).join("; ");
}

/**
 * Serves a folder, and notes the paths that it is asked for.
 * @param {import("node:test").TestContext} t
 * @param {string} folder
 * @param {() => string} policy
 */
async function serve(t, folder, policy) {
  /** @type {string[]} */
  const fetched = [];
  const server = createServer(({ url = "" }, reply) => {
    const [path] = url.split("?");
    fetched.push(path);
    const file = join(folder, path === "/" ? "index.html" : path);
    if (!existsSync(file)) return void reply.writeHead(404).end();
    const type = CONTENT_TYPES[extname(file)];
    if (type) reply.setHeader("content-type", type);
    if (path === "/") reply.setHeader("content-security-policy", policy());
    reply.end(readFileSync(file));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  t.after(() => server.close());
  const { port } = /** @type {import("node:net").AddressInfo} */ (
    server.address()
  );
  return { origin: `http://127.0.0.1:${port}`, fetched };
}

/**
 * Opens a page with an installable set. `CDN` stands for a second origin.
 * @param {import("node:test").TestContext} t
 * @param {string} policy
 * @param {string} [moreConfig]
 */
async function visit(t, policy, moreConfig = "") {
  const folder = temporaryFolder();
  const out = join(folder, "public");
  const cdn = await serve(t, out, () => "");
  const site = await serve(t, out, () => policy.replace("CDN", cdn.origin));

  const config = `source = "logo.svg"
    name = "Kite"
    manifest.display = "standalone"
    ${moreConfig.replace("CDN", cdn.origin)}`;
  writeFileSync(join(folder, "icon.toml"), config);
  writeFileSync(join(folder, "app.css"), "html { order: 1 }");
  writeFileSync(join(folder, "app.js"), "document.title = 'ran'");
  const logo = inRepository("examples/shared/logo.svg");
  copyFileSync(logo, join(folder, "logo.svg"));
  const command = binaryPath("cargo-icons");
  execFileSync(command, ["export", "--out", out], { cwd: folder });
  writeFileSync(join(out, "index.html"), "<!doctype html><head></head>");
  execFileSync(command, ["inject", join(out, "index.html")], { cwd: folder });

  const browser = await launchBrowser();
  t.after(() => browser.close());
  const page = await browser.newPage();
  const faults = collectFaults(page);
  await page.goto(site.origin);
  const devtools = await browser.newCDPSession(page);
  const install = await devtools.send("Page.getInstallabilityErrors");
  const obstacles = install.installabilityErrors.map((error) => error.errorId);
  return { page, faults, obstacles, site, cdn };
}

/** @param {import("playwright-core").Page} page */
async function assetsInEffect(page) {
  return page.evaluate(() => ({
    script: document.title === "ran",
    style: getComputedStyle(document.documentElement).order === "1",
  }));
}

test("under the policy the site has its favicon and installs", async (t) => {
  assert.match(POLICY, /^default-src 'none'/);
  const { faults, obstacles, site } = await visit(t, POLICY);
  assert.deepEqual(obstacles, []);
  assert.ok((await fetchedFavicons(site.fetched)).includes("/favicon.svg"));
  assert.deepEqual(faults, []);
});

test("without manifest-src the manifest is blocked", async (t) => {
  const { obstacles, site } = await visit(t, policyWithout("manifest-src"));
  assert.notDeepEqual(obstacles, []);
  assert.ok(!site.fetched.some((path) => path.endsWith(".webmanifest")));
});

test("without img-src no icon is fetched", async (t) => {
  const { obstacles, site } = await visit(t, policyWithout("img-src"));
  assert.ok(obstacles.includes("no-acceptable-icon"), obstacles.join());
  assert.deepEqual(await fetchedFavicons(site.fetched), []);
});

test("an origin must be in img-src, and need not be in manifest-src", async (t) => {
  const config = 'urls.origin = "CDN"';
  const blocked = await visit(t, POLICY, config);
  assert.deepEqual(blocked.cdn.fetched, []);

  const policy = POLICY.replace("img-src", "img-src CDN");
  const { faults, obstacles, cdn } = await visit(t, policy, config);
  assert.deepEqual(obstacles, []);
  assert.ok((await fetchedFavicons(cdn.fetched)).includes("/favicon.svg"));
  assert.deepEqual(faults, []);
});

/** @param {string} content */
function digest(content) {
  return `'sha256-${createHash("sha256").update(content).digest("base64")}'`;
}

for (const { rel, script, style } of [
  { rel: "", script: "'self'", style: "'self'" },
  {
    rel: ", rel = 'inline'",
    script: digest("document.title = 'ran'"),
    style: digest("html { order: 1 }"),
  },
]) {
  test(`assets${rel} need script-src and style-src`, async (t) => {
    const config = `asset = [{ source = 'app.*'${rel} }]`;
    const blocked = await visit(t, POLICY, config);
    const none = { script: false, style: false };
    assert.deepEqual(await assetsInEffect(blocked.page), none);

    const policy = `${POLICY}; script-src ${script}; style-src ${style}`;
    const { page, faults } = await visit(t, policy, config);
    assert.deepEqual(await assetsInEffect(page), { script: true, style: true });
    assert.deepEqual(faults, []);
  });
}

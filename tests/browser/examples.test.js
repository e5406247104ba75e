import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer, request } from "node:http";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { browser, faultsOf, serve } from "./support.js";

/**
 * Opens a path of an example through a proxy, since the browser reports no request for a favicon.
 * @param {import("node:test").TestContext} t
 * @param {string} name
 * @param {string[]} words
 * @param {string} path
 */
async function visit(t, name, words, path) {
  const server = await serve(name, words);
  /** @type {string[]} */
  const fetched = [];
  const proxy = createServer(({ url = "", method, headers }, reply) => {
    fetched.push(url);
    request(new URL(url, server.url), { method, headers }, (answer) => answer.pipe(reply.writeHead(answer.statusCode ?? 502, answer.headers))).end();
  }).listen(0, "127.0.0.1");
  await once(proxy, "listening");
  const context = await browser();
  t.after(() => context.close().then(() => proxy.close()).then(server.stop));
  const page = await context.newPage();
  const faults = faultsOf(page);
  page.on("requestfailed", (failed) => faults.push(`failed ${failed.url()}`));
  const { port } = /** @type {import("node:net").AddressInfo} */ (proxy.address());
  await page.goto(`http://127.0.0.1:${port}${path}`, { waitUntil: "networkidle" });
  return { context, page, fetched, faults };
}

for (const name of ["example-axum", "example-actix"]) {
  test(`${name} installs, and shows every icon`, async (t) => {
    const { context, page, faults } = await visit(t, name, [], "/");
    const devtools = await context.newCDPSession(page);
    assert.deepEqual((await devtools.send("Page.getAppManifest")).errors, []);
    assert.deepEqual((await devtools.send("Page.getInstallabilityErrors")).installabilityErrors, []);
    const drawn = await page.$$eval("img", (images) => images.map((image) => image.naturalWidth > 0));
    assert.deepEqual(drawn, Array(7).fill(true));
    assert.deepEqual(faults, []);
  });
}

for (const framework of ["axum", "actix"]) {
  for (const base of ["", "/wiki"]) {
    test(`a whole page loads from ${framework} at "${base}/", with the SVG as its favicon`, async (t) => {
      const { page, fetched, faults } = await visit(t, "example-head", [framework, base], `${base}/?lang=de`);
      await page.getByText("Heute weht ein guter Wind.").waitFor();
      assert.deepEqual(await page.evaluate(() => [...document.fonts].map((font) => font.status)), ["loaded"]);
      assert.equal(await page.locator("[integrity]").count(), 2);
      assert.equal(await page.evaluate(() => getComputedStyle(document.body).maxWidth), "480px");
      const favicons = () => fetched.filter((url) => url.includes("/favicon")).map((url) => url.split(".").at(-1));
      for (let wait = 0; wait < 100 && favicons().length === 0; wait++) await setTimeout(100);
      assert.deepEqual(favicons(), ["svg"]);
      assert.deepEqual(fetched, [...new Set(fetched)]);
      assert.deepEqual(fetched.filter((url) => !url.startsWith(`${base}/`)), []);
      assert.deepEqual(faults, []);
    });
  }
}

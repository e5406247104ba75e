// Opens the examples' servers in Chromium.

import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer, request } from "node:http";
import { test } from "node:test";
import {
  collectFaults,
  fetchedFavicons,
  launchBrowser,
  startServer,
} from "./support.js";

/**
 * Passes requests on and notes their paths, since the browser reports no
 * request for a favicon.
 * @param {string} serverUrl
 */
async function startProxy(serverUrl) {
  /** @type {string[]} */
  const fetched = [];
  const proxy = createServer(({ url = "", method, headers }, reply) => {
    fetched.push(url);
    const forwarded = request(new URL(url, serverUrl), { method, headers });
    forwarded.on("response", (answer) => {
      reply.writeHead(answer.statusCode ?? 502, answer.headers);
      answer.pipe(reply);
    });
    forwarded.end();
  });
  proxy.listen(0, "127.0.0.1");
  await once(proxy, "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (
    proxy.address()
  );
  const origin = `http://127.0.0.1:${port}`;
  return { origin, fetched, stop: () => proxy.close() };
}

/**
 * Starts an example and opens one of its paths, until the end of the test.
 * @param {import("node:test").TestContext} t
 * @param {{ example: string, args?: string[], path?: string }} target
 */
async function visit(t, { example, args = [], path = "/" }) {
  const server = await startServer(example, args);
  const proxy = await startProxy(server.url);
  const browser = await launchBrowser();
  t.after(async () => {
    await browser.close();
    proxy.stop();
    server.stop();
  });
  const page = await browser.newPage();
  const faults = collectFaults(page);
  page.on("requestfailed", (failed) => faults.push(`failed ${failed.url()}`));
  await page.goto(proxy.origin + path, { waitUntil: "networkidle" });
  return { page, fetched: proxy.fetched, faults };
}

/**
 * Waits for the first request for a favicon, and gives the extension of each.
 * @param {string[]} fetched
 */
async function faviconExtensions(fetched) {
  const favicons = await fetchedFavicons(fetched);
  return favicons.map((url) => url.split(".").at(-1));
}

for (const server of ["axum", "actix", "hyper", "rocket", "leptos"]) {
  const example = `example-${server}`;
  test(`${example} installs, and shows every icon`, async (t) => {
    const { page, faults } = await visit(t, { example });

    const devtools = await page.context().newCDPSession(page);
    const manifest = await devtools.send("Page.getAppManifest");
    assert.deepEqual(manifest.errors, []);
    const install = await devtools.send("Page.getInstallabilityErrors");
    assert.deepEqual(install.installabilityErrors, []);

    const areDrawn = await page.$$eval("img", (images) =>
      images.map((image) => image.naturalWidth > 0),
    );
    assert.deepEqual(areDrawn, Array(7).fill(true));
    assert.deepEqual(faults, []);
  });
}

for (const framework of ["axum", "actix"]) {
  for (const base of ["", "/wiki"]) {
    const name = `a whole page loads from ${framework} at "${base}/"`;
    test(`${name}, with the SVG as its favicon`, async (t) => {
      const { page, fetched, faults } = await visit(t, {
        example: "example-head",
        args: [framework, base],
        path: `${base}/?lang=de`,
      });

      // The translation, the font and the stylesheet have all taken effect.
      await page.getByText("Heute weht ein guter Wind.").waitFor();
      const fontStatuses = await page.evaluate(() =>
        [...document.fonts].map((font) => font.status),
      );
      assert.deepEqual(fontStatuses, ["loaded"]);
      assert.equal(await page.locator("[integrity]").count(), 2);
      const maxWidth = await page.evaluate(
        () => getComputedStyle(document.body).maxWidth,
      );
      assert.equal(maxWidth, "480px");

      assert.deepEqual(await faviconExtensions(fetched), ["svg"]);
      const withoutRepeats = [...new Set(fetched)];
      assert.deepEqual(fetched, withoutRepeats);
      const outsideBase = fetched.filter((url) => !url.startsWith(`${base}/`));
      assert.deepEqual(outsideBase, []);
      assert.deepEqual(faults, []);
    });
  }
}

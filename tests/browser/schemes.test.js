// Which favicon Chromium takes for a black logo in each scheme, and how it draws it.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { test } from "node:test";
import {
  colorAt,
  DOT_COLOR,
  ON_DOT,
  ON_RING,
  RING_AND_DOT,
  ringAsPng,
  toneOf,
} from "./ink.js";
import {
  binaryPath,
  fetchedFavicons,
  launchBrowser,
  temporaryFolder,
} from "./support.js";

/** @typedef {import("node:test").TestContext} TestContext */
/** @typedef {import("playwright-core").Page} Page */

/** Of 255, for the rounding of a filter. */
const COLOR_TOLERANCE = 3;

const SCHEMES = /** @type {const} */ ([
  { scheme: "light", ink: "dark", args: [] },
  { scheme: "dark", ink: "light", args: ["--force-dark-mode"] },
]);

/**
 * Exports the default set of a logo, and gives the folder.
 * @param {string} name
 * @param {string | Buffer} content
 */
function exportSet(name, content) {
  const cwd = temporaryFolder();
  writeFileSync(join(cwd, name), content);
  const args = ["export", "--source", name, "--out", "out"];
  execFileSync(binaryPath("cargo-icons"), args, { cwd });
  return join(cwd, "out");
}

/**
 * Serves a set, with a mid grey page that has its tags, until the end of the test.
 * @param {TestContext} t
 * @param {string} folder
 */
async function serve(t, folder) {
  const head = readFileSync(join(folder, "head.html"), "utf8");
  const names = readdirSync(folder);
  /** @type {string[]} */
  const fetched = [];
  const server = createServer(({ url = "" }, reply) => {
    const [path] = url.split("?");
    fetched.push(path);
    const name = path.slice(1);
    if (names.includes(name)) {
      if (name.endsWith(".svg")) reply.setHeader("Content-Type", "image/svg+xml");
      reply.end(readFileSync(join(folder, name)));
    } else {
      reply.setHeader("Content-Type", "text/html");
      reply.end(`<!doctype html><meta name="color-scheme" content="light dark">
        ${head}<body style="background: grey">`);
    }
  });
  server.listen(0, "127.0.0.1");
  await once(server, "listening");
  t.after(() => server.close());
  const { port } = /** @type {import("node:net").AddressInfo} */ (
    server.address()
  );
  return { url: `http://127.0.0.1:${port}/`, fetched };
}

/**
 * Visits a set, and shows the favicon that the browser took as an image of the page.
 * @param {TestContext} t
 * @param {Page} page
 * @param {string} folder
 */
async function takenFavicon(t, page, folder) {
  const { url, fetched } = await serve(t, folder);
  await page.goto(url, { waitUntil: "networkidle" });
  const paths = await fetchedFavicons(fetched);
  await page.evaluate((src) => {
    document.body.append(Object.assign(new Image(96, 96), { src }));
  }, paths[0]);
  return { paths, image: page.locator("img") };
}

for (const { scheme, ink, args } of SCHEMES) {
  /** @param {TestContext} t */
  const openPage = async (t) => {
    const browser = await launchBrowser({ colorScheme: scheme, args: [...args] });
    t.after(() => browser.close());
    return browser.newPage();
  };

  test(`a black bitmap has ${ink} ink in the ${scheme} scheme`, async (t) => {
    const page = await openPage(t);
    const folder = exportSet("logo.png", await ringAsPng(page));
    const { paths, image } = await takenFavicon(t, page, folder);

    assert.deepEqual(paths, ["/favicon-auto.svg"]);
    assert.equal(toneOf(await colorAt(image, ON_RING)), ink);
  });

  test(`a black vector keeps its colour in the ${scheme} scheme`, async (t) => {
    const page = await openPage(t);
    const folder = exportSet("logo.svg", RING_AND_DOT);
    const { paths, image } = await takenFavicon(t, page, folder);

    assert.deepEqual(paths, ["/favicon.svg"]);
    assert.equal(toneOf(await colorAt(image, ON_RING)), ink);
    const dot = await colorAt(image, ON_DOT);
    const errors = dot.map((value, at) => Math.abs(value - DOT_COLOR[at]));
    assert.ok(Math.max(...errors) <= COLOR_TOLERANCE, dot.join(" "));
  });
}

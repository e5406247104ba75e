// Builds examples/vite with Vite, embeds the result, and opens it in Chromium.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { build } from "vite";
import {
  binaryPath,
  collectFaults,
  inRepository,
  launchBrowser,
  startServer,
  temporaryFolder,
} from "./support.js";

const EXAMPLE = inRepository("examples/vite");
const BUILT_PAGE = join(EXAMPLE, "web/dist/index.html");

/** @type {import("./support.js").Server} */
let server;

before(async () => {
  await build({ root: join(EXAMPLE, "web"), logLevel: "warn" });
  // With the features of the whole workspace, only the example is compiled again.
  const target = ["--workspace", "--all-features", "--all-targets"];
  execFileSync("cargo", ["build", "--quiet", ...target], { cwd: EXAMPLE });
  server = await startServer("example-vite");
});

after(() => server?.stop());

/** @param {string} path */
function get(path) {
  return fetch(new URL(path, server.url));
}

for (const path of ["/", "/index.html", "/kites/7/tail"]) {
  test(`the app runs and installs at ${path}`, async (t) => {
    const browser = await launchBrowser();
    t.after(() => browser.close());
    const page = await browser.newPage();
    const faults = collectFaults(page);
    await page.goto(new URL(path, server.url).href);
    await page.getByText(`You are at ${path}`).waitFor();

    const iconPaths = await page.evaluate(async () => {
      const paths = [];
      for (const link of document.head.querySelectorAll("link")) {
        if (!link.rel.endsWith("icon")) continue;
        const image = new Image();
        image.src = link.href;
        await image.decode();
        paths.push(new URL(link.href).pathname);
      }
      return paths;
    });
    const ours = [
      "/favicon.ico",
      "/favicon-96x96.png",
      "/favicon.svg",
      "/apple-touch-icon.png",
    ];
    assert.deepEqual(iconPaths, ours);

    const devtools = await browser.newCDPSession(page);
    const install = await devtools.send("Page.getInstallabilityErrors");
    assert.deepEqual(install.installabilityErrors, []);
    assert.deepEqual(faults, []);
  });
}

test("only the path of a card has its tags", async () => {
  assert.match(await (await get("/about")).text(), /content="About Kite"/);
  assert.doesNotMatch(await (await get("/")).text(), /About Kite/);
});

test("a file of an older build does not get the page", async () => {
  assert.equal((await get("/assets/index-gone.js")).status, 404);
});

test("the command writes the page that the server sends", async () => {
  assert.match(readFileSync(BUILT_PAGE, "utf8"), /old\.svg/);
  const copy = join(temporaryFolder(), "index.html");
  copyFileSync(BUILT_PAGE, copy);
  const command = ["inject", "--profile", "dev", copy];
  execFileSync(binaryPath("cargo-icons"), command, { cwd: EXAMPLE });
  assert.equal(await (await get("/")).text(), readFileSync(copy, "utf8"));
});

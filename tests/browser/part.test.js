// Chooses a part and switches adapting in the page of `cargo icons preview`.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { colorAt, ON_RING, RING_AND_DOT, ringAsPng, toneOf } from "./ink.js";
import {
  collectFaults,
  launchBrowser,
  startPreview,
  temporaryFolder,
} from "./support.js";

/** @typedef {import("playwright-core").Page} Page */

/** A disc from 10 to 90 both ways, beside the name HELLO. */
const LOCKUP = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 400 100">
  <circle cx="50" cy="50" r="40" fill="#e8590c"/>
  <path fill="none" stroke="#0b7285" stroke-width="9" d="M130 25v50m0-25h32m0-25v50
    M216 29h-30v42h30m-30-21h26 M236 25v46h30 M284 25v46h30 M334 29h36v42h-36z"/>
</svg>`;
const SMALL_SET = "maskable = false\nmanifest.icons.sizes = [192]\n";

const browser = await launchBrowser();
after(() => browser.close());

/**
 * Previews a logo until the end of the test.
 * @param {import("node:test").TestContext} t
 * @param {{ name?: string, logo: string | Buffer, keys?: string }} site
 */
async function preview(t, { name = "logo.svg", logo, keys = "" }) {
  const folder = temporaryFolder();
  const configPath = join(folder, "icon.toml");
  writeFileSync(join(folder, name), logo);
  writeFileSync(configPath, `source = "${name}"\n${SMALL_SET}${keys}`);
  const server = await startPreview(folder);
  const page = await browser.newPage();
  t.after(async () => {
    await page.close();
    server.stop();
  });
  const faults = collectFaults(page);
  await page.goto(server.url);
  await page.locator("#source").waitFor();
  return { page, faults, configPath };
}

/**
 * @param {Page} page
 * @param {string | RegExp} text
 */
function expectDraft(page, text) {
  return page.locator("#toml", { hasText: text }).waitFor();
}

/**
 * Asserts where the outline is on `LOCKUP`, in its pixels.
 * @param {Page} page
 * @param {number[]} expected
 */
async function assertOutline(page, expected) {
  const sheet = await page.locator("#source").boundingBox();
  const outline = await page.locator("#outline").boundingBox();
  assert.ok(sheet && outline);
  const left = outline.x - sheet.x;
  const top = outline.y - sheet.y;
  const onScreen = [left, top, left + outline.width, top + outline.height];
  const edges = onScreen.map((edge) => (edge * 400) / sheet.width);
  // A symbol's box has a little room around it.
  const isNear = edges.every((edge, at) => Math.abs(edge - expected[at]) < 5);
  assert.ok(isNear, edges.join(" "));
}

test("the symbol is outlined, and another part is dragged or typed", async (t) => {
  const { page, faults, configPath } = await preview(t, { logo: LOCKUP });
  await page.getByText("square icons show the symbol of logo.svg").waitFor();
  await assertOutline(page, [10, 10, 90, 90]);

  // Backwards, and past the top of the picture.
  const sheet = await page.locator("#source").boundingBox();
  assert.ok(sheet);
  const scale = sheet.width / 400;
  await page.mouse.move(sheet.x + 175 * scale, sheet.y + 80 * scale);
  await page.mouse.down();
  await page.mouse.move(sheet.x + 120 * scale, sheet.y - 40);
  await page.mouse.up();
  await expectDraft(page, "part = [120, 0, 175, 80]");
  assert.equal(await page.locator("#part").inputValue(), "box");

  await page.locator("#part-top").fill("20");
  await expectDraft(page, "part = [120, 20, 175, 80]");
  await page.locator("#source").click();
  await assertOutline(page, [120, 20, 175, 80]);

  await page.getByRole("button", { name: "Save" }).click();
  await page.getByText("Saved.").waitFor();
  assert.match(readFileSync(configPath, "utf8"), /part = \[120, 20, 175, 80\]/);

  const buffer = Buffer.from(RING_AND_DOT);
  const ring = { name: "ring.svg", mimeType: "image/svg+xml", buffer };
  await page.locator("#image").setInputFiles(ring);
  await expectDraft(page, 'part = "auto"');
  assert.deepEqual(faults, []);
});

test("the switch turns adapting off and on", async (t) => {
  const { page } = await preview(t, { logo: LOCKUP });
  const adapt = page.getByRole("switch", { name: "Adapt" });

  await adapt.press("Space");
  await expectDraft(page, "adapt = false");
  assert.equal(await page.locator("#decisions li").count(), 0);
  await assertOutline(page, [0, 0, 400, 100]);

  await adapt.press("Space");
  await expectDraft(page, "adapt = true");
  await assertOutline(page, [10, 10, 90, 90]);
});

test("a symbol that is not there can be taken back", async (t) => {
  const keys = 'part = "symbol"\n';
  const { page, faults } = await preview(t, { logo: RING_AND_DOT, keys });
  const alert = page.getByRole("alert");
  await alert.getByText("has no symbol").waitFor();

  await page.locator("#part").selectOption("whole");
  await alert.waitFor({ state: "hidden" });
  await page.locator("#part").selectOption("symbol");
  await alert.waitFor();
  await page.locator("#part").selectOption("auto");
  await alert.waitFor({ state: "hidden" });
  assert.deepEqual(faults, []);
});

test("each tab shows a black bitmap as its scheme would", async (t) => {
  const logo = await ringAsPng(await browser.newPage());
  const { page } = await preview(t, { name: "logo.png", logo });

  const onLightTab = await colorAt(page.locator(".light .zoom img"), ON_RING);
  assert.equal(toneOf(onLightTab), "dark");
  const onDarkTab = await colorAt(page.locator(".dark .zoom img"), ON_RING);
  assert.equal(toneOf(onDarkTab), "light");
  const inSearch = await page.locator(".search img").getAttribute("src");
  assert.match(inSearch ?? "", /favicon-96x96\.png/);
});

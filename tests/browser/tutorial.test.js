// Follows the tutorial, and checks what it promises after each step.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { collectFaults, launchBrowser } from "./support.js";
import { followTutorial } from "./tutorial.js";

const browser = await launchBrowser();
after(() => browser.close());

/**
 * Runs in the browser. The colours of the iPhone's icon: in its top left corner,
 * and whether it has the red of a badge.
 */
async function touchIconColours() {
  const image = new Image();
  const link = document.querySelector("link[rel=apple-touch-icon]");
  image.src = link?.getAttribute("href") ?? "";
  await image.decode();
  const canvas = new OffscreenCanvas(image.width, image.height);
  const context = /** @type {OffscreenCanvasRenderingContext2D} */ (
    canvas.getContext("2d")
  );
  context.drawImage(image, 0, 0);
  const { data } = context.getImageData(0, 0, image.width, image.height);
  let redPixels = 0;
  // The kite has an orange red in its upper half.
  for (let at = data.length / 2; at < data.length; at += 4) {
    if (data[at] > 180 && data[at + 1] < 70 && data[at + 2] < 70) redPixels++;
  }
  return { corner: [data[0], data[1], data[2]], hasBadge: redPixels > 500 };
}

test("the tutorial ends in an installable app with a badge", async () => {
  const steps = [];
  for await (const url of followTutorial()) {
    const page = await browser.newPage();
    const faults = collectFaults(page);
    await page.goto(url);
    const devtools = await browser.newCDPSession(page);
    const install = await devtools.send("Page.getInstallabilityErrors");
    const installs = install.installabilityErrors.length === 0;
    steps.push({ installs, ...(await page.evaluate(touchIconColours)) });
    assert.deepEqual(faults, []);
    await page.close();
  }

  const white = [255, 255, 255];
  const darkBlue = [0x14, 0x21, 0x3d];
  assert.deepEqual(steps, [
    { installs: false, corner: white, hasBadge: false },
    { installs: true, corner: darkBlue, hasBadge: false },
    { installs: true, corner: darkBlue, hasBadge: true },
  ]);
});

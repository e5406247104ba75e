// Takes the pictures in docs/images from the examples and the preview.

import { copyFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { STYLE, adaptingPage } from "./adapting-picture.js";
import {
  inRepository,
  launchBrowser,
  startPreview,
  startServer,
  temporaryFolder,
} from "./support.js";
import { followTutorial } from "./tutorial.js";

const PREVIEW_CONFIG = `\
extends = ${JSON.stringify(inRepository("examples/shared/icon.toml"))}
source = "logo.svg"
urls.site = "https://kite.example"
social.background.gradient = "purple"
variant.staging.badge = "STG"
`;

const browser = await launchBrowser();
const page = await browser.newPage();

/** @param {string} name */
function picturePath(name) {
  return inRepository(`docs/images/${name}.png`);
}

/**
 * Opens a page and waits for its images. `readySelector` matches once it is drawn.
 * @param {string} url
 * @param {{ width: number, height: number, readySelector: string }} view
 */
async function open(url, { width, height, readySelector }) {
  await page.setViewportSize({ width, height });
  await page.goto(url);
  await page.locator(readySelector).first().waitFor();
  await page.evaluate(() => {
    const images = [...document.images].filter((image) => image.src);
    return Promise.all(images.map((image) => image.decode()));
  });
}

async function takeExample() {
  const server = await startServer("example-axum");
  await open(server.url, { width: 1060, height: 700, readySelector: "main" });
  await page.screenshot({ path: picturePath("example") });
  server.stop();
}

async function takeGalleryAndRecipes() {
  const server = await startServer("example-showcase");
  await open(server.url, {
    width: 1530,
    height: 1080,
    readySelector: "section",
  });
  await page.screenshot({ path: picturePath("gallery") });
  for (const section of await page.locator("section").all()) {
    const id = await section.getAttribute("id");
    await section.screenshot({ path: picturePath(`recipe-${id}`) });
  }
  server.stop();
}

async function takePreview() {
  const folder = temporaryFolder();
  // A copy, since the page names the logo by its path.
  const kite = inRepository("examples/shared/logo.svg");
  copyFileSync(kite, join(folder, "logo.svg"));
  writeFileSync(join(folder, "icon.toml"), PREVIEW_CONFIG);
  const server = await startPreview(folder);
  await open(server.url, {
    width: 1360,
    height: 1260,
    readySelector: "#files a",
  });
  await page.screenshot({ path: picturePath("preview") });
  server.stop();
}

async function takeAdapting() {
  await open(adaptingPage(), { width: 1100, height: 600, readySelector: "td" });
  await page.locator("table").screenshot({ path: picturePath("adapting") });
}

async function takeTutorial() {
  let step = 1;
  for await (const url of followTutorial()) {
    await page.setContent(`<style>${STYLE}</style><table style="zoom: 1.5">
      <tr><td><img class="tab" width="32" src="${url}/favicon.svg">
        <td><img class="tab dark" width="32" src="${url}/favicon.svg">
        <td><img class="touch" src="${url}/apple-touch-icon.png">
        <td><img class="maskable" src="${url}/icon-maskable-512.png">
      <tr><td>Light tab<td>Dark tab<td>iPhone<td>Android</table>`);
    const path = picturePath(`tutorial-${step++}`);
    await page.locator("table").screenshot({ path });
  }
}

await takeAdapting();
await takeTutorial();
await takeExample();
await takeGalleryAndRecipes();
await takePreview();
await browser.close();

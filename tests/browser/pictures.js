// Takes the pictures in docs/images from the examples and the preview.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { browser, root, scratch, serve } from "./support.js";

const context = await browser();
const page = await context.newPage();
const path = (/** @type {string} */ name) => join(root, "docs/images", `${name}.png`);

/**
 * @param {{ url: string, stop: () => void }} server
 * @param {string} name
 * @param {number} width
 * @param {number} height
 * @param {string} ready a selector that matches once the page is drawn
 */
async function shoot(server, name, width, height, ready) {
  await page.setViewportSize({ width, height });
  await page.goto(server.url);
  await page.locator(ready).first().waitFor();
  await page.evaluate(() => Promise.all([...document.images].filter((image) => image.src).map((image) => image.decode())));
  await page.screenshot({ path: path(name) });
  for (const section of name === "gallery" ? await page.locator("section").all() : []) {
    await section.screenshot({ path: path(`recipe-${await section.getAttribute("id")}`) });
  }
  server.stop();
}

const folder = scratch();
const base = JSON.stringify(join(root, "examples/shared/icon.toml"));
writeFileSync(join(folder, "icon.toml"), `extends = ${base}\nurls.site = "https://kite.example"\nsocial.background.gradient = "purple"\nvariant.staging.badge = "STG"\n`);
await shoot(await serve("example-axum"), "example", 1060, 700, "main");
await shoot(await serve("example-showcase"), "gallery", 1530, 1080, "section");
await shoot(await serve("cargo-icons", ["preview", "--port", "0"], folder), "preview", 1360, 940, "#files a");
await context.close();

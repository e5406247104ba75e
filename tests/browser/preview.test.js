// Uses the page of `cargo icons preview` in Chromium.

import assert from "node:assert/strict";
import { copyFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import {
  collectFaults,
  inRepository,
  launchBrowser,
  startPreview,
  temporaryFolder,
} from "./support.js";

/** @typedef {import("playwright-core").Page} Page */

const ART = inRepository("examples/showcase/art");

const CONFIG = `\
# Our icon.
source = "logo.svg" # the kite
manifest.icons.sizes = [192]
maskable.sizes = [192]
`;

test("the preview follows the files, edits the look and saves it", async (t) => {
  const folder = temporaryFolder();
  const kite = inRepository("examples/shared/logo.svg");
  copyFileSync(kite, join(folder, "logo.svg"));
  writeFileSync(join(folder, "icon.toml"), CONFIG);

  const server = await startPreview(folder);
  const browser = await launchBrowser();
  t.after(async () => {
    await browser.close();
    server.stop();
  });
  const page = await browser.newPage();
  const faults = collectFaults(page);
  let loads = 0;
  page.on("load", () => loads++);
  await page.goto(server.url);

  await changeFilesOnDisk(page, folder);
  await switchBetweenSets(page);
  await editLook(page, folder);
  await save(page, folder);

  assert.deepEqual(faults, []);
  assert.equal(loads, 1, "the page never reloads");
});

/**
 * Fails, by timing out, unless `action` gives the page's own tab another icon.
 * @param {Page} page
 * @param {() => unknown} action
 */
async function expectNewIcon(page, action) {
  const loadedIcon = page.locator("#own-icon[href^='/']");
  const oldUrl = await loadedIcon.getAttribute("href");
  await action();
  const newIcon = page.locator(`#own-icon:not([href='${oldUrl}'])`);
  await newIcon.waitFor({ state: "attached" });
}

/**
 * Replaces the logo, makes a mistake in the config, and mends it with a variant.
 * @param {Page} page
 * @param {string} folder
 */
async function changeFilesOnDisk(page, folder) {
  await expectNewIcon(page, () => {
    copyFileSync(join(ART, "simple.svg"), join(folder, "logo.svg"));
  });

  const configPath = join(folder, "icon.toml");
  const alert = page.getByRole("alert");
  writeFileSync(configPath, `${CONFIG}pading = 0.1\n`);
  await alert.getByText("did you mean `padding`?").waitFor();
  writeFileSync(configPath, `${CONFIG}variant.staging.background = "gold"\n`);
  await alert.waitFor({ state: "hidden" });
}

/** @param {Page} page */
async function switchBetweenSets(page) {
  for (const name of ["staging", "Main set"]) {
    const button = page.getByRole("button", { name });
    await expectNewIcon(page, () => button.press("Enter"));
  }
}

/**
 * @param {Page} page
 * @param {string} folder
 */
async function editLook(page, folder) {
  const edits = [
    () => page.getByLabel("Padding").press("ArrowRight"),
    () => page.locator("#fill").selectOption("gradient"),
    () => page.locator("#shape").selectOption("circle"),
    () => page.locator("#image").setInputFiles(join(ART, "pilot.svg")),
    () => page.locator("#focus").fill("auto"),
    () => page.locator("#badge").fill("DEV"),
  ];
  for (const edit of edits) {
    await expectNewIcon(page, edit);
  }
  assert.match(await page.locator("#toml").innerText(), /padding = 0\.01\n/);
  assert.ok(!existsSync(join(folder, "pilot.svg")), "nothing is saved yet");
}

/**
 * @param {Page} page
 * @param {string} folder
 */
async function save(page, folder) {
  await page.getByRole("button", { name: "Save" }).press("Enter");
  await page.getByText("Saved.").waitFor();

  const saved = readFileSync(join(folder, "icon.toml"), "utf8");
  assert.ok(saved.startsWith(CONFIG.replace("logo.svg", "pilot.svg")), saved);
  assert.match(saved, /shape = "circle"/);
  assert.match(saved, /text = "DEV"/);
  assert.ok(existsSync(join(folder, "pilot.svg")));
}

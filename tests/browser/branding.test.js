// Renames example-branding and uploads logos to it, in Chromium.

import assert from "node:assert/strict";
import { test } from "node:test";
import { collectFaults, launchBrowser, startServer } from "./support.js";

const GREEN = [0, 128, 0];
const GREEN_DISC = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 8 8">
  <circle cx="4" cy="4" r="4" fill="green"/>
  <script>document.documentElement.id = "ran"</script>
</svg>`;

/** @param {import("node:test").TestContext} t */
async function openSettings(t) {
  const server = await startServer("example-branding");
  const browser = await launchBrowser();
  t.after(async () => {
    await browser.close();
    server.stop();
  });
  const page = await browser.newPage();
  const faults = collectFaults(page);
  await page.goto(server.url);
  return { page, faults };
}

/**
 * @param {import("playwright-core").Page} page
 * @param {string} content
 */
function chooseLogo(page, content) {
  const buffer = Buffer.from(content);
  const file = { name: "logo.svg", mimeType: "image/svg+xml", buffer };
  return page.getByLabel("Logo").setInputFiles(file);
}

/**
 * The manifest, as the browser has read it.
 * @param {import("playwright-core").Page} page
 */
async function installableManifest(page) {
  const devtools = await page.context().newCDPSession(page);
  const manifest = await devtools.send("Page.getAppManifest");
  assert.deepEqual(manifest.errors, []);
  const install = await devtools.send("Page.getInstallabilityErrors");
  assert.deepEqual(install.installabilityErrors, []);
  return JSON.parse(manifest.data ?? "");
}

/**
 * Those of the tags and of the manifest.
 * @param {import("playwright-core").Page} page
 * @returns {Promise<string[]>}
 */
async function iconUrls(page) {
  const inTags = await page.$$eval("link[rel*=icon]", (links) =>
    links.map((link) => link.getAttribute("href") ?? ""),
  );
  /** @type {{ icons: { src: string }[] }} */
  const { icons } = await installableManifest(page);
  return [...inTags, ...icons.map((icon) => icon.src)];
}

/**
 * Runs in the page.
 * @param {string} url
 */
async function colorInTheMiddle(url) {
  const image = new Image();
  image.src = url;
  await image.decode();
  const context = new OffscreenCanvas(16, 16).getContext("2d");
  context?.drawImage(image, 0, 0, 16, 16);
  return [...(context?.getImageData(8, 8, 1, 1).data ?? [])].slice(0, 3);
}

test("a new name reaches the page and the manifest", async (t) => {
  const { page, faults } = await openSettings(t);
  const name = `R&D "<Lab>"`;
  await page.getByLabel("Name").fill(name);
  await Promise.all([
    page.waitForEvent("load"),
    page.getByRole("button", { name: "Rename" }).click(),
  ]);

  assert.equal(await page.title(), name);
  const appleTitle = page.locator("[name=apple-mobile-web-app-title]");
  assert.equal(await appleTitle.getAttribute("content"), name);
  assert.equal((await installableManifest(page)).name, name);
  assert.deepEqual(faults, []);
});

test("a new logo reaches every icon, under new URLs", async (t) => {
  const { page, faults } = await openSettings(t);
  const oldUrls = await iconUrls(page);
  await Promise.all([page.waitForEvent("load"), chooseLogo(page, GREEN_DISC)]);

  const urls = await iconUrls(page);
  assert.equal(urls.length, oldUrls.length);
  for (const url of urls) {
    assert.ok(!oldUrls.includes(url), url);
    assert.deepEqual(await page.evaluate(colorInTheMiddle, url), GREEN, url);
  }
  assert.deepEqual(faults, []);

  const svg = await page.request.get(new URL("/favicon.svg", page.url()).href);
  assert.doesNotMatch(await svg.text(), /script/);
});

test("a refused logo gives the reason and changes nothing", async (t) => {
  const { page } = await openSettings(t);
  const oldUrls = await iconUrls(page);
  await chooseLogo(page, "<svg><circle");
  await page.getByRole("alert").getByText(/\w+/).waitFor();

  await page.reload();
  assert.deepEqual(await iconUrls(page), oldUrls);
});

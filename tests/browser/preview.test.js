import assert from "node:assert/strict";
import { copyFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { browser, faultsOf, root, scratch, serve } from "./support.js";

const CONFIG = '# Our icon.\nsource = "logo.svg" # the kite\nmanifest.icons.sizes = [192]\nmaskable.sizes = [192]\n';

test("the preview follows the files, edits the look by keyboard and saves it", async (t) => {
  const folder = scratch();
  const config = join(folder, "icon.toml");
  copyFileSync(join(root, "examples/shared/logo.svg"), join(folder, "logo.svg"));
  writeFileSync(config, CONFIG);
  const server = await serve("cargo-icons", ["preview", "--port", "0"], folder);
  const context = await browser();
  t.after(() => context.close().then(server.stop));
  const page = await context.newPage();
  const faults = faultsOf(page);
  let loads = 0;
  page.on("load", () => loads++);
  await page.goto(server.url);

  /** @param {() => unknown} action */
  async function changesTheTabIcon(action) {
    const before = await page.locator("#own-icon[href^='/']").getAttribute("href");
    await action();
    await page.locator(`#own-icon:not([href='${before}'])`).waitFor({ state: "attached" });
  }
  await changesTheTabIcon(() => copyFileSync(join(root, "examples/showcase/art/simple.svg"), join(folder, "logo.svg")));

  writeFileSync(config, `${CONFIG}pading = 0.1\n`);
  await page.getByRole("alert").getByText("did you mean `padding`?").waitFor();
  writeFileSync(config, `${CONFIG}variant.staging.background = "gold"\n`);
  await page.getByRole("alert").waitFor({ state: "hidden" });
  await changesTheTabIcon(() => page.getByRole("button", { name: "staging" }).press("Enter"));
  await changesTheTabIcon(() => page.getByRole("button", { name: "Main set" }).press("Enter"));

  await changesTheTabIcon(() => page.getByLabel("Padding").press("ArrowRight"));
  await changesTheTabIcon(() => page.locator("#fill").selectOption("gradient"));
  await changesTheTabIcon(() => page.locator("#shape").selectOption("circle"));
  await changesTheTabIcon(() => page.locator("#image").setInputFiles(join(root, "examples/showcase/art/pilot.svg")));
  await changesTheTabIcon(() => page.locator("#focus").fill("auto"));
  await changesTheTabIcon(() => page.locator("#badge").fill("DEV"));
  assert.match(await page.locator("#toml").innerText(), /padding = 0.01\n/);
  assert.ok(!existsSync(join(folder, "pilot.svg")));

  await page.getByRole("button", { name: "Save" }).press("Enter");
  await page.getByText("Saved.").waitFor();
  const saved = readFileSync(config, "utf8");
  assert.ok(saved.startsWith(CONFIG.replace("logo.svg", "pilot.svg")) && saved.includes('shape = "circle"') && saved.includes('text = "DEV"'), saved);
  assert.ok(existsSync(join(folder, "pilot.svg")));
  assert.deepEqual({ faults, loads }, { faults: [], loads: 1 });
});

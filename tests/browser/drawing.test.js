// Compares what is rendered and what is served with Chromium's own drawing of the source.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { binary, browser, root, scratch } from "./support.js";

const SIDE = 192;
const LOGOS = join(import.meta.dirname, "logos");
const ART = join(root, "examples/showcase/art");

const context = await browser({ viewport: { width: 3 * SIDE, height: 2 * SIDE } });
const page = await context.newPage();
after(() => context.close());

/**
 * Exports `favicon.svg` and a PNG of 192 px, and gives their paths.
 * @param {string} source
 * @param {string[]} [keys]
 */
function render(source, keys = []) {
  const out = scratch();
  const settings = ["apple=false", "manifest=false", "favicon.ico-sizes=[]", `favicon.png-sizes=${SIDE}`, ...keys];
  execFileSync(binary("cargo-icons"), ["export", "--source", source, "--out", out, ...settings.flatMap((key) => ["--set", key])], { stdio: "pipe" });
  return { svg: join(out, "favicon.svg"), png: join(out, `favicon-${SIDE}x${SIDE}.png`) };
}

/**
 * Draws each file in a light and a dark scheme, and gives the mean colours of its 6 x 6 blocks.
 * @param {string[]} files
 * @returns {Promise<{ light: number[], dark: number[] }[]>}
 */
async function draw(files) {
  const url = (/** @type {string} */ file) => `data:image/${file.endsWith("svg") ? "svg+xml" : "png"};base64,${readFileSync(file, "base64")}`;
  const images = files.map((file) => `<img src="${url(file)}" style="width:${SIDE}px;height:${SIDE}px;object-fit:contain">`).join("");
  const row = (/** @type {string} */ scheme) => `<div style="display:flex;background:#8a9;color-scheme:${scheme}">${images}</div>`;
  await page.setContent(`<body style="margin:0">${row("light")}${row("dark")}`);
  const shot = (await page.screenshot()).toString("base64");
  return page.evaluate(
    async ({ shot, count, side }) => {
      const sheet = await createImageBitmap(await (await fetch(`data:image/png;base64,${shot}`)).blob());
      const canvas = /** @type {OffscreenCanvasRenderingContext2D} */ (new OffscreenCanvas(sheet.width, sheet.height).getContext("2d"));
      canvas.drawImage(sheet, 0, 0);
      const blocks = (/** @type {number} */ column, /** @type {number} */ row) => {
        const means = Array((side / 6) ** 2 * 4).fill(0);
        canvas.getImageData(column * side, row * side, side, side).data.forEach((value, at) => {
          const [x, y] = [(at >> 2) % side, Math.floor((at >> 2) / side)];
          means[(Math.floor(y / 6) * (side / 6) + Math.floor(x / 6)) * 4 + (at & 3)] += value / 36;
        });
        return means;
      };
      return Array.from({ length: count }, (_, column) => ({ light: blocks(column, 0), dark: blocks(column, 1) }));
    },
    { shot, count: files.length, side: SIDE },
  );
}

/**
 * Whether over 1% of the blocks' channels differ by more than anti-aliasing explains.
 * @param {number[]} a
 * @param {number[]} b
 */
const differ = (a, b) => a.filter((value, at) => Math.abs(value - b[at]) > 28).length > a.length / 100;

for (const name of readdirSync(LOGOS)) {
  test(`${name} is rendered and served as Chromium draws it`, async () => {
    const { svg, png } = render(join(LOGOS, name));
    const [source, served, bitmap] = await draw([join(LOGOS, name), svg, png]);
    assert.ok(!differ(source.light, bitmap.light), "the PNG");
    assert.ok(!differ(source.light, served.light), "favicon.svg in light mode");
    assert.ok(!differ(source.dark, served.dark), "favicon.svg in dark mode");
    assert.equal(differ(served.light, served.dark), name.startsWith("dark-") || name === "nesting.svg");
  });
}

for (const keys of [
  ["focus=auto", "shape=portal", "background.gradient=blue", "badge=DEV"],
  [`shape=${join(ART, "shield.svg")}`, `background.image=${join(ART, "dusk.svg")}`, "rotate=20", "invert=true"],
  ["source.text=Ag", "shape=hexagon"],
  ["source.emoji=🦀", "badge=1"],
  [`source=${join(LOGOS, "dark-wide.svg")}`, "background=white", "shape=circle"],
]) {
  test(`favicon.svg shows the PNG's picture with ${keys.at(-1)}`, async () => {
    const [served, bitmap] = await draw(Object.values(render(join(ART, "pilot.svg"), keys)));
    assert.ok(!differ(served.light, bitmap.light));
  });
}

for (const keys of [["invert=true", "brightness=0.8"], [`source=${join(ART, "heart.png")}`, "pixel-art=true"]]) {
  test(`a dark tab shows [favicon.dark] with ${keys.at(-1)}`, async () => {
    const logo = join(ART, "simple.svg");
    const both = render(logo, keys.map((key) => `favicon.dark.${key}`));
    const [served, light, dark] = await draw([both.svg, both.png, render(logo, keys).png]);
    assert.ok(!differ(served.light, light.light) && !differ(served.dark, dark.light) && differ(served.light, served.dark));
  });
}

test("text keeps its dark mode as outlines", async () => {
  const logo = (/** @type {string} */ css) => {
    const file = join(scratch(), "text.svg");
    writeFileSync(file, `<svg viewBox="0 0 40 40"><style>${css}</style><text y="36" font-size="44" font-weight="900">M</text></svg>`);
    return render(file);
  };
  const both = logo("text{fill:navy}@media (prefers-color-scheme:dark){text{fill:gold}}");
  const [served, light, dark] = await draw([both.svg, both.png, logo("text{fill:gold}").png]);
  assert.ok(!differ(served.light, light.light) && !differ(served.dark, dark.light));
});

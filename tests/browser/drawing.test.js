// Compares what is rendered and what is served with Chromium's own drawing of
// the source.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { SIDE, TAB_SIDE, VIEWPORT, drawFiles, lookAlike } from "./compare.js";
import {
  binaryPath,
  inRepository,
  launchBrowser,
  temporaryFolder,
} from "./support.js";

const LOGOS = join(import.meta.dirname, "logos");
const ART = inRepository("examples/showcase/art");

/** Leaves of a set only favicon.svg and one PNG. */
const TWO_FILES_ONLY = [
  "apple=false",
  "manifest=false",
  "favicon.ico-sizes=[]",
  `favicon.png-sizes=${SIDE}`,
];

const browser = await launchBrowser({ viewport: VIEWPORT });
const page = await browser.newPage();
after(() => browser.close());

/**
 * Exports favicon.svg and a PNG, and gives their paths.
 * @param {string} source
 * @param {string[]} [settings] each as KEY=VALUE
 */
function exportFavicons(source, settings = []) {
  const out = temporaryFolder();
  const args = ["export", "--source", source, "--out", out];
  for (const setting of [...TWO_FILES_ONLY, ...settings]) {
    args.push("--set", setting);
  }
  execFileSync(binaryPath("cargo-icons"), args, { stdio: "pipe" });
  return {
    svg: join(out, "favicon.svg"),
    png: join(out, `favicon-${SIDE}x${SIDE}.png`),
  };
}

/**
 * Asserts that the SVG shows its own PNG in a light tab, and another in a dark one.
 * @param {{ svg: string, png: string }} favicons
 * @param {string} darkPng
 */
async function assertFollowsScheme(favicons, darkPng) {
  const files = [favicons.svg, favicons.png, darkPng];
  const [served, forLight, forDark] = await drawFiles(page, files);
  assert.ok(lookAlike(served.light, forLight.light), "in light mode");
  assert.ok(lookAlike(served.dark, forDark.light), "in dark mode");
  assert.ok(!lookAlike(served.light, served.dark), "the modes differ");
}

/**
 * Says where favicon.svg is unlike its source. Some SVGs look otherwise at
 * another size, so that of a tab is tried too.
 * @param {string} logo
 * @param {string} svg
 */
async function differences(logo, svg) {
  const found = [];
  for (const side of [SIDE, TAB_SIDE]) {
    const [source, served] = await drawFiles(page, [logo, svg], side);
    if (!lookAlike(source.light, served.light)) found.push(`light ${side}`);
    if (!lookAlike(source.dark, served.dark)) found.push(`dark ${side}`);
  }
  return found;
}

for (const name of readdirSync(LOGOS)) {
  test(`${name} is rendered and served as Chromium draws it`, async () => {
    const logo = join(LOGOS, name);
    const { svg, png } = exportFavicons(logo, ["adapt=false"]);
    const [source, bitmap] = await drawFiles(page, [logo, png]);
    assert.ok(lookAlike(source.light, bitmap.light), "the PNG");
    assert.deepEqual(await differences(logo, svg), []);

    const hasDarkMode = name.startsWith("dark-") || name === "nesting.svg";
    assert.equal(lookAlike(source.light, source.dark), !hasDarkMode);
  });
}

test("the comparison finds a favicon.svg that is spoilt", async () => {
  const logo = join(LOGOS, "svg-in-svg.svg");
  const { svg } = exportFavicons(logo, ["adapt=false"]);
  const served = readFileSync(svg, "utf8");
  /** @param {string} css */
  const differencesWith = (css) => {
    writeFileSync(svg, served.replace(/<\/svg>$/, `<style>${css}</style>$&`));
    return differences(logo, svg);
  };
  const hide = "image:last-of-type{display:none}";

  assert.deepEqual(await differencesWith(""), []);
  assert.equal((await differencesWith("image{translate:5px}")).length, 4);
  assert.deepEqual(
    await differencesWith(`@media (prefers-color-scheme:dark){${hide}}`),
    [`dark ${SIDE}`, `dark ${TAB_SIDE}`],
  );
  assert.deepEqual(await differencesWith(`@media (max-width:99px){${hide}}`), [
    `light ${TAB_SIDE}`,
    `dark ${TAB_SIDE}`,
  ]);
  await assert.rejects(differencesWith("<"), /decode/);
});

/** So slow that a screenshot catches the first frame, which is a tab's. */
const FADES = {
  SMIL: '<animate href="#disc" attributeName="opacity" values="0;1" dur="1h"/>',
  CSS: `<style>
    #disc { opacity: 0; animation: in 3600s forwards }
    @keyframes in { to { opacity: 1 } }
  </style>`,
};

for (const [name, fade] of Object.entries(FADES)) {
  test(`a logo that fades in by ${name} is served as it ends`, async () => {
    const folder = temporaryFolder();
    const [fading, finished] = [fade, ""].map((animation, index) => {
      const file = join(folder, `${index}.svg`);
      const root = 'xmlns="http://www.w3.org/2000/svg" viewBox="0 0 40 40"';
      const disc = '<circle id="disc" cx="20" cy="20" r="18" fill="navy"/>';
      writeFileSync(file, `<svg ${root}>${disc}${animation}</svg>`);
      return file;
    });
    assert.notDeepEqual(await differences(finished, fading), []);
    const { svg } = exportFavicons(fading, ["adapt=false"]);
    assert.deepEqual(await differences(finished, svg), []);
  });
}

const LOOKS = {
  "a portal and a badge": [
    "focus=auto",
    "shape=portal",
    "background.gradient=blue",
    "badge=DEV",
  ],
  "a shape and a background from files": [
    `shape=${join(ART, "shield.svg")}`,
    `background.image=${join(ART, "dusk.svg")}`,
    "rotate=20",
    "invert=true",
  ],
  letters: ["source.text=Ag", "shape=hexagon"],
  "an emoji": ["source.emoji=🦀", "badge=1"],
  "a wide logo that has a dark mode": [
    `source=${join(LOGOS, "dark-wide.svg")}`,
    "background=white",
    "shape=circle",
  ],
};

for (const [name, settings] of Object.entries(LOOKS)) {
  test(`favicon.svg shows the PNG's picture with ${name}`, async () => {
    const { svg, png } = exportFavicons(join(ART, "pilot.svg"), settings);
    const [served, bitmap] = await drawFiles(page, [svg, png]);
    assert.ok(lookAlike(served.light, bitmap.light));
  });
}

const DARK_LOOKS = {
  "other colours": ["invert=true", "brightness=0.8"],
  "another source": [`source=${join(ART, "heart.png")}`, "pixel-art=true"],
};

for (const [name, settings] of Object.entries(DARK_LOOKS)) {
  test(`a dark tab shows [favicon.dark] with ${name}`, async () => {
    const logo = join(ART, "simple.svg");
    const darkSettings = settings.map((setting) => `favicon.dark.${setting}`);
    const adaptive = exportFavicons(logo, darkSettings);
    const alwaysDark = exportFavicons(logo, settings);
    await assertFollowsScheme(adaptive, alwaysDark.png);
  });
}

test("artwork that both schemes share keeps its gradient in each", async () => {
  const logo = join(temporaryFolder(), "gradient.svg");
  const stops = '<stop stop-color="red"/><stop offset="1" stop-color="blue"/>';
  const gradient = `<linearGradient id="g">${stops}</linearGradient>`;
  const disc = '<circle cx="20" cy="20" r="20" fill="url(#g)"/>';
  writeFileSync(logo, `<svg viewBox="0 0 40 40">${gradient}${disc}</svg>`);

  const settings = ["invert=true", "scale=0.7", "rotate=90"];
  const darkSettings = settings.map((setting) => `favicon.dark.${setting}`);
  const adaptive = exportFavicons(logo, darkSettings);
  const alwaysDark = exportFavicons(logo, settings);
  await assertFollowsScheme(adaptive, alwaysDark.png);
});

/** @param {string} css */
function writeTextLogo(css) {
  const file = join(temporaryFolder(), "text.svg");
  const text = '<text y="36" font-size="44" font-weight="900">M</text>';
  const svg = `<svg viewBox="0 0 40 40"><style>${css}</style>${text}</svg>`;
  writeFileSync(file, svg);
  return file;
}

test("text keeps its dark mode as outlines", async () => {
  const light = "text{fill:navy}";
  const dark = "text{fill:gold}";
  const both = `${light}@media (prefers-color-scheme:dark){${dark}}`;
  const adaptive = exportFavicons(writeTextLogo(both));
  const alwaysDark = exportFavicons(writeTextLogo(dark));
  await assertFollowsScheme(adaptive, alwaysDark.png);
});

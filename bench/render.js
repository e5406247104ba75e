// Time, bytes and memory of rendering, beside the npm package favicons.

import { mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { writeBitmap, writeLogos } from "./logos.js";
import {
  KITE_LOGO,
  WORK_FOLDER,
  buildCargoIcons,
  formatRatio,
  isInstalled,
  median,
  medianOfRuns,
  remove,
  run,
  sum,
} from "./support.js";

/** @typedef {{ unoptimised: string, optimised: string }} Binaries */

const OUT = join(WORK_FOLDER, "out");
const RUNS = 3;

/** The files that both write, which are those whose bytes are compared. */
const COMMON_PNGS = ["apple-touch-icon.png", "icon-192.png", "icon-512.png"];
const COMMON_FILES = ["favicon.ico", ...COMMON_PNGS];

/** The second has ten times the pixels of the first. */
const LARGE_SIDES = [2048, 6476];
const STYLESHEET_COUNTS = [100, 1000];
const RULES_PER_STYLESHEET = 50;

export async function measureRendering() {
  const binaries = {
    unoptimised: buildCargoIcons("dev"),
    optimised: buildCargoIcons("release"),
  };
  const logos = await writeLogos();
  compareWithPeer(binaries, logos);
  if (isInstalled("oxipng")) compareWithOxipng(binaries.optimised, logos);
  measureStartupImages(binaries.unoptimised);
  await measureLargeSources(binaries.unoptimised);
  measureStylesheets(binaries.unoptimised);
}

/**
 * @param {string} binary
 * @param {string} source
 * @param {string[]} settings each as KEY=VALUE
 */
function exportCommand(binary, source, ...settings) {
  const options = settings.flatMap((setting) => ["--set", setting]);
  return [binary, "export", "--source", source, "--out", OUT, ...options];
}

/** @param {string} source */
function peerCommand(source) {
  return ["node", join(import.meta.dirname, "peer.js"), source, OUT];
}

/** @param {string[]} names of files in the output */
function bytesOf(names) {
  return sum(names.map((name) => statSync(join(OUT, name)).size));
}

/**
 * The median time of a command that fills the output, and the bytes that it wrote.
 * @param {string[]} command
 * @param {(name: string) => boolean} isCounted
 */
function measure(command, isCounted = (name) => COMMON_FILES.includes(name)) {
  const seconds = medianOfRuns(RUNS, () => {
    remove(OUT);
    return run(command).seconds;
  });
  const bytes = bytesOf(readdirSync(OUT).filter(isCounted));
  return { seconds, bytes };
}

/**
 * @param {Binaries} binaries
 * @param {string} logo
 */
function measureLogo(binaries, logo) {
  const peer = measure(peerCommand(logo));
  const unoptimised = measure(exportCommand(binaries.unoptimised, logo));
  const optimised = measure(exportCommand(binaries.optimised, logo));
  console.log(
    `${basename(logo).padEnd(12)} favicons ${peer.seconds.toFixed(2)} s, ` +
      `opt-level 0 ${unoptimised.seconds.toFixed(2)} s, ` +
      `optimised ${optimised.seconds.toFixed(2)} s`,
  );
  const palette = measure(
    exportCommand(binaries.optimised, logo, "png.palette=true"),
  );
  const lossless = measure(
    exportCommand(binaries.optimised, logo, "png.palette=false"),
  );
  return { peer, unoptimised, optimised, palette, lossless };
}

/**
 * @param {Binaries} binaries
 * @param {string[]} logos
 */
function compareWithPeer(binaries, logos) {
  const results = logos.map((logo) => measureLogo(binaries, logo));
  for (const build of /** @type {const} */ (["unoptimised", "optimised"])) {
    const ratios = results.map(
      (result) => result[build].seconds / result.peer.seconds,
    );
    const typical = formatRatio(median(ratios));
    const worst = formatRatio(Math.max(...ratios));
    console.log(`time, ${build}: median ${typical}, worst ${worst}`);
  }

  const peerBytes = sum(results.map(({ peer }) => peer.bytes));
  for (const kind of /** @type {const} */ (["optimised", "lossless", "palette"])) {
    const bytes = sum(results.map((result) => result[kind].bytes));
    const name = kind === "optimised" ? "by default" : kind;
    console.log(`bytes, ${name}: ${formatRatio(bytes / peerBytes)}`);
  }
}

/**
 * Our best effort, against what oxipng makes of our default.
 * @param {string} binary
 * @param {string[]} logos
 */
function compareWithOxipng(binary, logos) {
  const pngPaths = COMMON_PNGS.map((name) => join(OUT, name));
  let bestEffortBytes = 0;
  let oxipngBytes = 0;
  for (const logo of logos) {
    run(exportCommand(binary, logo, "png.effort=best"));
    bestEffortBytes += bytesOf(COMMON_PNGS);

    run(exportCommand(binary, logo));
    run(["oxipng", "-o2", ...pngPaths]);
    oxipngBytes += bytesOf(COMMON_PNGS);
  }
  const ratio = formatRatio(bestEffortBytes / oxipngBytes, 3);
  console.log(`bytes, best effort: ${ratio} of oxipng -o2`);
}

/** @param {string} binary */
function measureStartupImages(binary) {
  const commands = {
    ours: exportCommand(binary, KITE_LOGO, "startup=true"),
    favicons: [...peerCommand(KITE_LOGO), "startup"],
  };
  for (const [name, command] of Object.entries(commands)) {
    const { seconds, bytes } = measure(command, (file) =>
      file.includes("startup"),
    );
    console.log(
      `start-up images, ${name}: ${seconds.toFixed(1)} s, ${bytes} bytes`,
    );
  }
}

/** @param {string} binary */
async function measureLargeSources(binary) {
  // GNU time prints the peak of memory in kilobytes.
  const withPeakMemory = ["time", "-f", "%M"];
  for (const side of LARGE_SIDES) {
    const source = await writeBitmap(KITE_LOGO, side, "large.png");
    const command = [...withPeakMemory, ...exportCommand(binary, source)];
    const { seconds, stderr } = run(command);
    const megabytes = Number(stderr) / 1024;
    console.log(
      `a PNG of ${side} px, opt-level 0: ` +
        `${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`,
    );
  }
}

/** @param {string} binary */
function measureStylesheets(binary) {
  const noIcons = ["favicon=false", "apple=false", "manifest=false"];
  for (const count of STYLESHEET_COUNTS) {
    const settings = [...noIcons, `asset.source=${writeStylesheets(count)}`];
    const { seconds } = measure(exportCommand(binary, KITE_LOGO, ...settings));
    console.log(`${count} stylesheets, opt-level 0: ${seconds.toFixed(2)} s`);
  }
}

/**
 * Gives a folder with an empty stylesheet, and others whose rules all link to it.
 * @param {number} count
 */
function writeStylesheets(count) {
  const folder = join(WORK_FOLDER, "assets");
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "0.css"), "");
  for (let index = 1; index < count; index++) {
    const rule = `.a${index}{background:url(0.css#a)}`;
    const stylesheet = rule.repeat(RULES_PER_STYLESHEET);
    writeFileSync(join(folder, `${index}.css`), stylesheet);
  }
  return folder;
}

// Time, bytes and memory of rendering.

import { mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import sharp from "sharp";
import { command, has, median, root, run, sum, work } from "./support.js";

const COMMON = ["favicon.ico", "apple-touch-icon.png", "icon-192.png", "icon-512.png"];
const KITE = join(root, "examples/shared/logo.svg");
const out = join(work, "out");

/** A logo of many overlapping gradients, the costly kind. */
function orb() {
  const petal = (/** @type {unknown} */ _, /** @type {number} */ at) =>
    `<radialGradient id="g${at}"><stop stop-color="hsl(${at * 36} 90% 60%)"/><stop offset="1" stop-color="hsl(${at * 36 + 60} 90% 40%)" stop-opacity=".3"/></radialGradient>` +
    `<ellipse cx="50" cy="28" rx="14" ry="26" transform="rotate(${at * 36} 50 50)" fill="url(#g${at})"/>`;
  writeFileSync(join(work, "orb.svg"), `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100">${Array.from({ length: 10 }, petal).join("")}</svg>`);
  return join(work, "orb.svg");
}

/**
 * @param {string} svg
 * @param {number} side
 * @param {string} name
 */
async function bitmap(svg, side, name) {
  await sharp(svg, { density: (72 * side) / 64 }).resize(side, side).toFile(join(work, name));
  return join(work, name);
}

/**
 * @param {string[]} words
 * @param {(name: string) => boolean} counts
 */
function measure(words, counts = (name) => COMMON.includes(name)) {
  const runs = [1, 2, 3].map(() => (rmSync(out, { recursive: true, force: true }), run(words).seconds));
  return { seconds: median(runs), bytes: sum(readdirSync(out).filter(counts).map((name) => statSync(join(out, name)).size)) };
}

export async function render() {
  const [slow, fast] = [command("dev"), command("release")];
  const ours = (/** @type {string} */ binary, /** @type {string} */ source, /** @type {string[]} */ ...keys) =>
    [binary, "export", "--source", source, "--out", out, ...keys.flatMap((key) => ["--set", key])];
  const peer = (/** @type {string} */ source) => ["node", join(import.meta.dirname, "peer.js"), source, out];
  const drawn = ["pilot.svg", "dusk.svg", "simple.svg"].map((name) => join(root, "examples/showcase/art", name));
  const sources = [KITE, ...drawn, orb(), await bitmap(KITE, 1024, "kite.png"), await bitmap(orb(), 512, "orb.png"), await bitmap(KITE, 2000, "kite.webp")];

  const rows = sources.map((source) => {
    const [theirs, unoptimised, optimised] = [peer(source), ours(slow, source), ours(fast, source)].map((words) => measure(words));
    console.log(`${basename(source).padEnd(12)} favicons ${theirs.seconds.toFixed(2)} s, opt-level 0 ${unoptimised.seconds.toFixed(2)} s, optimised ${optimised.seconds.toFixed(2)} s`);
    return { theirs, unoptimised, optimised, palette: measure(ours(fast, source, "png.palette=true")) };
  });
  for (const build of /** @type {const} */ (["unoptimised", "optimised"])) {
    const ratios = rows.map((row) => row[build].seconds / row.theirs.seconds);
    console.log(`time, ${build}: median x${median(ratios).toFixed(2)}, worst x${Math.max(...ratios).toFixed(2)}`);
  }
  for (const kind of /** @type {const} */ (["optimised", "palette"])) {
    console.log(`bytes, ${kind === "palette" ? kind : "lossless"}: x${(sum(rows.map((row) => row[kind].bytes)) / sum(rows.map((row) => row.theirs.bytes))).toFixed(2)}`);
  }
  if (has("oxipng")) {
    const pngs = COMMON.slice(1).map((name) => join(out, name));
    const weigh = (/** @type {string[][]} */ ...steps) => (steps.forEach((words) => run(words)), sum(pngs.map((file) => statSync(file).size)));
    const best = sum(sources.map((source) => weigh(ours(fast, source, "png.effort=best"))));
    console.log(`bytes, best effort: x${(best / sum(sources.map((source) => weigh(ours(fast, source), ["oxipng", "-o2", ...pngs])))).toFixed(3)} of oxipng -o2`);
  }

  for (const [name, words] of Object.entries({ ours: ours(slow, KITE, "startup=true"), favicons: [...peer(KITE), "startup"] })) {
    const { seconds, bytes } = measure(words, (file) => file.includes("startup"));
    console.log(`start-up images, ${name}: ${seconds.toFixed(1)} s, ${bytes} bytes`);
  }
  for (const side of [2048, 6476]) {
    const { seconds, err } = run(["time", "-f", "%M", ...ours(slow, await bitmap(KITE, side, "large.png"))]);
    console.log(`a PNG of ${side} px, opt-level 0: ${seconds.toFixed(1)} s, ${(Number(err) / 1024).toFixed(0)} MB`);
  }
  for (const count of [100, 1000]) {
    mkdirSync(join(work, "assets"), { recursive: true });
    for (let at = 0; at < count; at++) writeFileSync(join(work, "assets", `${at}.css`), `.a${at}{background:url(0.css#a)}`.slice(0, at ? 99 : 0).repeat(50));
    const { seconds } = measure(ours(slow, KITE, "favicon=false", "apple=false", "manifest=false", `asset.source=${join(work, "assets")}`));
    console.log(`${count} stylesheets, opt-level 0: ${seconds.toFixed(2)} s`);
  }
}

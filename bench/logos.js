// The logos that render.js measures.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { KITE_LOGO, REPOSITORY, WORK_FOLDER } from "./support.js";

/** At this density sharp draws an SVG at its own size. */
const BASE_DPI = 72;
/** That of the kite. The orb is larger, and is scaled down afterwards. */
const SVG_SIDE = 64;

const ORB_PETALS = 10;

/** Gives the paths of five SVGs, two PNGs and a WebP. */
export async function writeLogos() {
  const art = join(REPOSITORY, "examples/showcase/art");
  const orb = writeOrb();
  return [
    KITE_LOGO,
    join(art, "pilot.svg"),
    join(art, "dusk.svg"),
    join(art, "simple.svg"),
    orb,
    await writeBitmap(KITE_LOGO, 1024, "kite.png"),
    await writeBitmap(orb, 512, "orb.png"),
    await writeBitmap(KITE_LOGO, 2000, "kite.webp"),
  ];
}

/** A logo of many overlapping gradients, the costly kind. */
function writeOrb() {
  let svg = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100">';
  for (let petal = 0; petal < ORB_PETALS; petal++) {
    const angle = petal * (360 / ORB_PETALS);
    svg +=
      `<radialGradient id="g${petal}">` +
      `<stop stop-color="hsl(${angle} 90% 60%)"/>` +
      `<stop offset="1" stop-color="hsl(${angle + 60} 90% 40%)" stop-opacity=".3"/>` +
      `</radialGradient>` +
      `<ellipse cx="50" cy="28" rx="14" ry="26" ` +
      `transform="rotate(${angle} 50 50)" fill="url(#g${petal})"/>`;
  }
  svg += "</svg>";
  const path = join(WORK_FOLDER, "orb.svg");
  writeFileSync(path, svg);
  return path;
}

/**
 * Draws an SVG into a square file, and gives its path.
 * @param {string} svg
 * @param {number} side
 * @param {string} name its extension picks the format
 */
export async function writeBitmap(svg, side, name) {
  const path = join(WORK_FOLDER, name);
  const density = (BASE_DPI * side) / SVG_SIDE;
  await sharp(svg, { density }).resize(side, side).toFile(path);
  return path;
}

// Has Chromium draw image files, and tells whether two drawings look alike.

import { readFileSync } from "node:fs";

/** @typedef {number[]} Drawing The mean R, G, B and A of each block. */
/** @typedef {{ light: Drawing, dark: Drawing }} Drawings */

/** The side at which each file is drawn, in pixels. */
export const SIDE = 192;
/** That of a tab's icon at three times the usual density. */
export const TAB_SIDE = 48;
/** Room for three files side by side, in a light and in a dark row. */
export const VIEWPORT = { width: 3 * SIDE, height: 2 * SIDE };

/** Means of blocks are compared, since renderers differ in anti-aliasing. */
const BLOCK_SIDE = 6;
/** How far anti-aliasing may move the mean of a channel, out of 255. */
const CHANNEL_TOLERANCE = 28;
/** How many of the means may be further apart. */
const OUTLIER_PERCENT = 1;
/** A middle tone, on which both white and black show. */
const BACKDROP = "#8a9";

/**
 * Draws each file in a light and in a dark colour scheme.
 * @param {import("playwright-core").Page} page
 * @param {string[]} files
 * @param {number} [side] in pixels, a multiple of that of a block
 * @returns {Promise<Drawings[]>}
 */
export async function drawFiles(page, files, side = SIDE) {
  const images = files.map((file) => imageTag(file, side)).join("");
  const rows = ["light", "dark"].map((scheme) => {
    const style = `display:flex;background:${BACKDROP};color-scheme:${scheme}`;
    return `<div style="${style}">${images}</div>`;
  });
  await page.setContent(`<body style="margin:0">${rows.join("")}`);
  // Two files that cannot be shown would look alike, so that is an error.
  await page.evaluate(() =>
    Promise.all([...document.images].map((image) => image.decode())),
  );
  const screenshot = await page.screenshot();
  return page.evaluate(measureScreenshot, {
    base64: screenshot.toString("base64"),
    columns: files.length,
    side,
    blockSide: BLOCK_SIDE,
  });
}

/**
 * @param {string} file
 * @param {number} side
 */
function imageTag(file, side) {
  const type = file.endsWith("svg") ? "image/svg+xml" : "image/png";
  const url = `data:${type};base64,${readFileSync(file, "base64")}`;
  const style = `width:${side}px;height:${side}px;object-fit:contain`;
  return `<img src="${url}" style="${style}">`;
}

/**
 * Runs in the browser, which can decode a PNG, and so sees nothing of this file.
 * @param {{ base64: string, columns: number, side: number, blockSide: number }} sheet
 */
async function measureScreenshot({ base64, columns, side, blockSide }) {
  const CHANNELS = 4;
  const response = await fetch(`data:image/png;base64,${base64}`);
  const bitmap = await createImageBitmap(await response.blob());
  const canvas = new OffscreenCanvas(bitmap.width, bitmap.height);
  const context = /** @type {OffscreenCanvasRenderingContext2D} */ (
    canvas.getContext("2d")
  );
  context.drawImage(bitmap, 0, 0);

  /**
   * @param {number} column
   * @param {number} row
   */
  function blockMeans(column, row) {
    const { data } = context.getImageData(
      column * side,
      row * side,
      side,
      side,
    );
    const blocksPerRow = side / blockSide;
    const means = Array(blocksPerRow ** 2 * CHANNELS).fill(0);
    for (let y = 0; y < side; y++) {
      for (let x = 0; x < side; x++) {
        const pixel = y * side + x;
        const blockRow = Math.floor(y / blockSide);
        const block = blockRow * blocksPerRow + Math.floor(x / blockSide);
        for (let channel = 0; channel < CHANNELS; channel++) {
          const value = data[pixel * CHANNELS + channel];
          means[block * CHANNELS + channel] += value / blockSide ** 2;
        }
      }
    }
    return means;
  }

  const drawings = [];
  for (let column = 0; column < columns; column++) {
    drawings.push({
      light: blockMeans(column, 0),
      dark: blockMeans(column, 1),
    });
  }
  return drawings;
}

/**
 * @param {Drawing} first
 * @param {Drawing} second
 */
export function lookAlike(first, second) {
  const outliers = first.filter(
    (mean, index) => Math.abs(mean - second[index]) > CHANNEL_TOLERANCE,
  );
  return outliers.length * 100 <= first.length * OUTLIER_PERCENT;
}

// Black logos for tests, and the colours in which Chromium shows them.

/** @typedef {import("playwright-core").Page} Page */

const RING = `<circle cx="32" cy="32" r="25" fill="none" stroke="#000" stroke-width="14"/>`;

/** A black ring around an orange dot. */
export const RING_AND_DOT = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 64 64">
  ${RING}<circle cx="32" cy="32" r="11" fill="#e8590c"/>
</svg>`;
export const DOT_COLOR = [0xe8, 0x59, 0x0c];

/** Places in an icon of the ring, as shares of its side. */
export const ON_RING = { x: 0.5, y: 0.11 };
export const ON_DOT = { x: 0.5, y: 0.5 };

/**
 * The ring alone, on transparency.
 * @param {Page} page
 */
export async function ringAsPng(page) {
  await page.setContent(`<svg viewBox="0 0 64 64" width="512">${RING}</svg>`);
  return page.locator("svg").screenshot({ omitBackground: true });
}

/**
 * Red, green and blue at a place in an image, as it is on the screen.
 * @param {import("playwright-core").Locator} image
 * @param {{ x: number, y: number }} place
 */
export async function colorAt(image, place) {
  await image.evaluate((/** @type {HTMLImageElement} */ it) => it.decode());
  const bytes = [...(await image.screenshot())];
  return image.page().evaluate(
    async ({ bytes, place }) => {
      const shot = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
      const context = new OffscreenCanvas(1, 1).getContext("2d");
      if (!context) throw new Error("there is no canvas");
      const x = Math.floor(place.x * shot.width);
      const y = Math.floor(place.y * shot.height);
      context.drawImage(shot, -x, -y);
      const [red, green, blue] = context.getImageData(0, 0, 1, 1).data;
      return [red, green, blue];
    },
    { bytes, place },
  );
}

/**
 * The limits leave out mid grey and the colour of a dark tab.
 * @param {number[]} color
 */
export function toneOf(color) {
  if (Math.max(...color) < 40) return "dark";
  if (Math.min(...color) > 200) return "light";
  return `neither: ${color.join(" ")}`;
}

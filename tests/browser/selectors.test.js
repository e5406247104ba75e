// Styles many small trees with generated selectors, and compares the colour
// that each square gets with Chromium's.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { binaryPath, launchBrowser, temporaryFolder } from "./support.js";

/** Each case is a row of pixels, and each square of its tree is one of them. */
const CASES = 40;
/** Every rule is tried on every tree of its file, so several small files are quicker than one. */
const FILES = 15;
const MOST_SQUARES = 27;
const COLOURS = ["red", "lime", "blue"];

const SIMPLE = `.a .b .a.b [k] [k=x] [k^=x] [k$="-y"] [k*=y] [k~=y] [k|=x] [k=X i]
  :first-child :last-child :only-child :first-of-type :last-of-type :only-of-type
  :nth-child(2n) :nth-last-child(-n+2) :nth-of-type(2) :nth-last-of-type(odd)
  :empty :lang(en) :hover :defined`.split(/\s+(?!i\])/);
const INVALID = [":unknown", "::before", "#1", "[k=]", "x|g"];

let state = 1;
/**
 * The same choices in every run.
 * @template T
 * @param {T[]} choices
 */
function pick(choices) {
  state = (state * 48_271) % 2_147_483_647;
  return choices[state % choices.length];
}

/**
 * @param {number} depth how many pseudo-classes may still be nested
 * @returns {string}
 */
function compound(depth) {
  const name = pick(["", "", "", "*", "g", "rect", "path"]);
  const inner = () => list(depth - 1);
  const flat = [() => pick(SIMPLE), () => (name === "" ? "*" : "")];
  const nested = [
    () => `:${pick(["is", "where", "not"])}(${inner()})`,
    () => `:is(${pick(INVALID)}, ${inner()})`,
    () => `:has(${pick(["", ">", "+", "~"])} ${inner()})`,
    () => `:nth-${pick(["", "last-"])}child(${pick([1, 2])} of ${inner()})`,
  ];
  return name + pick(depth > 0 ? [...flat, ...flat, ...nested] : flat)();
}

/** @param {number} depth */
function selector(depth) {
  const length = pick([1, 1, 2, 3]);
  let text = compound(depth);
  for (let count = 1; count < length; count++) {
    text += pick([" ", " ", ">", " + ", "~"]) + compound(depth);
  }
  return text;
}

/** @param {number} depth */
function list(depth) {
  return pick([1, 1, 2]) === 1
    ? selector(depth)
    : `${selector(depth)}, ${selector(depth)}`;
}

/**
 * The rules compete, so specificity shows too.
 * @param {number} row
 */
function rules(row) {
  const written = COLOURS.map((colour) => {
    const fill = `{fill:${colour}}`;
    return pick([
      () => `${list(2)} ${fill}`,
      () => `${list(1)} ${fill}`,
      () => `${list(0)}, ${pick(INVALID)} ${fill}`,
      () => `${list(0)} { ${pick(["", ">", "~", "& "])} ${list(1)} ${fill} }`,
      () => `${list(0)} { ${compound(0)}${pick(["&", " &"])} ${fill} }`,
    ])();
  });
  // The inner group has no siblings, so no rule reaches another row.
  return `#only${row} > g {\n${written.join("\n")}\n}`;
}

/** @param {number} row */
function tree(row) {
  let column = 0;
  /** @type {(depth: number) => string} */
  const children = (depth) => {
    const elements = Array.from({ length: pick([1, 2, 3, 3]) }, () => {
      const attributes = [
        pick(["", 'class="a"', 'class="b"', 'class="a b"']),
        pick(["", "", 'k="x"', 'k="x-y"', 'k="X y"']),
        pick(["", "", "", 'lang="en-GB"', 'lang="de"']),
      ].join(" ");
      if (depth > 0 && pick([true, true, false])) {
        return `<g ${attributes}>${children(depth - 1)}</g>`;
      }
      const x = column++;
      return pick([
        `<rect ${attributes} x="${x}" y="${row}" width="1" height="1"/>`,
        `<path ${attributes} d="M${x} ${row}h1v1h-1z"/>`,
      ]);
    });
    return elements.join(" ");
  };
  return `<g id="only${row}"><g>${children(2)}</g></g>`;
}

/**
 * Runs in the browser, and gives each row of an image as the letters of the
 * channels that are lit.
 * @param {string} url
 */
async function rowsOf(url) {
  const image = new Image();
  image.src = url;
  await image.decode();
  const canvas = new OffscreenCanvas(image.width, image.height);
  const context = /** @type {OffscreenCanvasRenderingContext2D} */ (
    canvas.getContext("2d")
  );
  context.drawImage(image, 0, 0);
  return Array.from({ length: image.height }, (_, y) => {
    const channels = [...context.getImageData(0, y, image.width, 1).data];
    return channels.map((level, at) => (level > 127 ? "rgba"[at % 4] : "-")).join("");
  });
}

const browser = await launchBrowser();
const page = await browser.newPage();
after(() => browser.close());

/** Makes a new file of cases at each call. */
async function compareWithChromium() {
  const rows = Array.from({ length: CASES }, (_, row) => row);
  const sheets = rows.map(rules);
  const trees = rows.map(tree);
  const size = `width="${MOST_SQUARES}" height="${CASES}"`;
  const style = `<style><![CDATA[${sheets.join("\n")}]]></style>`;
  const folder = temporaryFolder();
  writeFileSync(
    join(folder, "logo.svg"),
    `<svg xmlns="http://www.w3.org/2000/svg" ${size}>${style}${trees.join("")}</svg>`,
  );
  writeFileSync(
    join(folder, "icon.toml"),
    `source = "logo.svg"
    favicon = false
    apple = false
    manifest = false
    [[render]]
    name = "drawn.png"
    sizes = ["${MOST_SQUARES}x${CASES}"]`,
  );
  const options = { cwd: folder, stdio: /** @type {const} */ ("pipe") };
  execFileSync(binaryPath("cargo-icons"), ["export", "--out", "out"], options);

  /** @type {(file: string, type: string) => Promise<string[]>} */
  const draw = (file, type) => {
    const base64 = readFileSync(join(folder, file), "base64");
    return page.evaluate(rowsOf, `data:${type};base64,${base64}`);
  };
  const expected = await draw("logo.svg", "image/svg+xml");
  const drawn = await draw("out/drawn.png", "image/png");

  const wrong = rows.filter((row) => drawn[row] !== expected[row]);
  assert.deepEqual(
    wrong.map((row) => `${sheets[row]}\n${trees[row]}`),
    [],
  );
  const coloured = expected.filter((row) => /[rgb]/.test(row));
  assert.ok(coloured.length > CASES / 4, "many rules should match something");
}

test("generated selectors colour the squares that Chromium's do", async () => {
  for (let file = 0; file < FILES; file++) {
    await compareWithChromium();
  }
});

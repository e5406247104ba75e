// The page behind docs/images/adapting.png: five logos, each with its icons as
// they are and adapted.

import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { binaryPath, temporaryFolder } from "./support.js";

const TYPE = 'font-family="sans-serif" font-weight="700"';

/** Each logo's viewBox and content. */
const LOGOS = {
  "Beside a name": [
    "0 0 230 80",
    `<path d="M40 6 68 34H40z" fill="#f76707"/><path d="M40 6 12 34h28z" fill="#fab005"/>
     <path d="M12 34h28v42z" fill="#e64980"/><path d="M68 34H40v42z" fill="#7950f2"/>
     <text x="84" y="54" font-size="38" ${TYPE} fill="#212529">Kitely</text>`,
  ],
  "Black, above a name": [
    "0 0 160 120",
    `<path d="m44 72 26-58 16 30 8-12 22 40z"/><circle cx="106" cy="16" r="8" fill="#f03e3e"/>
     <text x="80" y="108" font-size="26" text-anchor="middle" ${TYPE}>SUMMIT</text>`,
  ],
  White: [
    "0 0 64 64",
    `<path d="M8 22q12-14 24 0t24 0M8 42q12-14 24 0t24 0" fill="none" stroke="#fff"
     stroke-width="9" stroke-linecap="round"/>`,
  ],
  "On a page": [
    "0 0 210 297",
    `<path d="M0 0h210v297H0z" fill="#fff"/>
     <path d="M24 74q0-50 50-50 0 50-50 50" fill="#2f9e44"/>
     <path d="m24 74 30-30" stroke="#fff" stroke-width="4"/>`,
  ],
  "A disc": [
    "0 0 64 64",
    `<circle cx="32" cy="32" r="32" fill="#1c7ed6"/>
     <path d="M34 13v24H19zm3 7 10 17H37zM18 40h29l-5 7H23z" fill="#fff"/>`,
  ],
};

export const STYLE = `
  body { margin: 0; font: 14px sans-serif; color: #212529 }
  table { border-spacing: 22px 10px; background: #ced4da }
  td { text-align: center }
  img { vertical-align: middle; margin: 0 3px }
  .logo { width: 150px; height: 64px; object-fit: contain }
  .tab { padding: 10px; border-radius: 8px 8px 0 0; background: #fff; color-scheme: light }
  .dark { background: #35363a; color-scheme: dark }
  .touch { width: 60px; border-radius: 22% }
  .maskable { width: 75px; margin: -8px -4px; clip-path: circle(40%) }`;

/**
 * Exports a logo, and gives the cell that shows its icons.
 * @param {string} folder
 * @param {string} logo
 * @param {boolean} adapt
 */
function icons(folder, logo, adapt) {
  const out = `${logo}-${adapt}`;
  const args = ["export", "--source", logo, "--out", out];
  args.push("--set", `adapt=${adapt}`);
  execFileSync(binaryPath("cargo-icons"), args, { cwd: folder, stdio: "pipe" });
  return `<td>
    <img class="tab" width="32" src="${out}/favicon.svg">
    <img class="tab dark" width="32" src="${out}/favicon.svg">
    <img class="touch" src="${out}/apple-touch-icon.png">
    <img class="maskable" src="${out}/icon-maskable-512.png">`;
}

/** Writes the page, and gives its URL. */
export function adaptingPage() {
  const folder = temporaryFolder();
  let rows = "<tr><th><th>The logo<th>As it is<th>Adapted";
  for (const [index, [label, art]] of Object.entries(LOGOS).entries()) {
    const [viewBox, content] = art;
    const logo = `logo-${index}.svg`;
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${viewBox}">${content}</svg>`;
    writeFileSync(join(folder, logo), svg);
    rows += `<tr><td>${label}<td><img class="logo" src="${logo}">`;
    rows += icons(folder, logo, false) + icons(folder, logo, true);
  }
  const page = join(folder, "index.html");
  const html = `<!doctype html><style>${STYLE}</style><table>${rows}</table>`;
  writeFileSync(page, html);
  return pathToFileURL(page).href;
}

// Shows a set in its scenes: tabs, home screens, a search result and its files.
//
// index.html marks what is filled in here. `data-file` is an image of a scene,
// `data-needs` a section that is hidden without that image, and `data-text` a
// text of the set.

import { byId, createElement } from "./dom.js";

/**
 * @typedef {object} SetFile
 * @property {string} name
 * @property {number} size in bytes
 * @property {[number, number] | null} dimensions
 * @property {string} hash
 */

/**
 * @typedef {object} IconSet
 * @property {string} variant empty for the main set
 * @property {string} name
 * @property {string} shortName
 * @property {string} description
 * @property {string} site
 * @property {string} head
 * @property {SetFile[]} files
 * @property {{ name: string, image: SetFile }[]} cards
 * @property {number} undrawnCards how many more there are, which wait for a save
 * @property {string | null} tabSvg the name of the SVG favicon
 * @property {string[]} decisions
 */

/** The files that each scene would show, the best first. */
const SCENE_FILES = {
  search: [/^favicon-\d/, /^favicon\.ico$/],
  apple: [/^apple-touch-icon\.png$/],
  maskable: [/^icon-maskable-/],
  social: [/^social\./],
};

/** The same for a tab, in a set with no SVG favicon. */
const TAB_BITMAPS = [/^favicon\.ico$/, /^favicon-\d/];

/** A URL that makes the browser fetch nothing. */
const NO_IMAGE = "data:,";

/**
 * The hash makes the browser load a file again once it has changed.
 * @param {number} setIndex
 * @param {SetFile} file
 */
function fileUrl(setIndex, file) {
  return `/files/${setIndex}/${encodeURIComponent(file.name)}?${file.hash}`;
}

/**
 * @param {IconSet} set
 * @param {number} setIndex
 * @param {RegExp[]} patterns
 */
function bestFileUrl(set, setIndex, patterns) {
  for (const pattern of patterns) {
    const file = set.files.findLast(({ name }) => pattern.test(name));
    if (file) return fileUrl(setIndex, file);
  }
  return undefined;
}

/**
 * @param {IconSet} set
 * @param {number} setIndex
 */
function tabIconUrl(set, setIndex) {
  const svg = set.files.find(({ name }) => name === set.tabSvg);
  return svg ? fileUrl(setIndex, svg) : bestFileUrl(set, setIndex, TAB_BITMAPS);
}

/**
 * Shows a button for each set, if there are several.
 * @param {IconSet[]} sets
 * @param {number} selectedIndex
 * @param {(index: number) => void} select
 */
export function showSetButtons(sets, selectedIndex, select) {
  const buttons = sets.map((set, index) => {
    const src = tabIconUrl(set, index) ?? NO_IMAGE;
    const icon = createElement("img", { src, alt: "" });
    const properties = {
      onclick: () => select(index),
      ariaPressed: String(index === selectedIndex),
    };
    return createElement("button", properties, icon, set.variant || "Main set");
  });
  const nav = byId("variants");
  const hadFocus = nav.contains(document.activeElement);
  nav.replaceChildren();
  if (sets.length > 1) nav.append(...buttons);
  if (hadFocus) buttons[selectedIndex].focus();
}

/**
 * @param {IconSet} set
 * @param {number} setIndex
 */
export function showSet(set, setIndex) {
  for (const [scene, patterns] of Object.entries(SCENE_FILES)) {
    showScene(scene, bestFileUrl(set, setIndex, patterns));
  }
  const tabIcon = tabIconUrl(set, setIndex);
  showScene("tab", tabIcon);
  byId("own-icon").setAttribute("href", tabIcon ?? NO_IMAGE);
  showTexts(set);
  showCards(set, setIndex);
  const links = set.files.map((file) => fileLink(setIndex, file));
  byId("files").replaceChildren(...links);
}

/**
 * @param {string} scene
 * @param {string | undefined} url
 */
function showScene(scene, url) {
  for (const section of document.querySelectorAll(`[data-needs=${scene}]`)) {
    section.toggleAttribute("hidden", !url);
  }
  if (!url) return;
  for (const image of document.querySelectorAll(`[data-file=${scene}]`)) {
    image.setAttribute("src", url);
  }
}

/**
 * @param {IconSet} set
 * @param {number} setIndex
 */
function showCards(set, setIndex) {
  const links = set.cards.map(({ name, image }) => {
    const href = fileUrl(setIndex, image);
    const [width, height] = image.dimensions ?? [];
    const picture = createElement("img", {
      loading: "lazy",
      src: href,
      alt: "",
      width,
      height,
    });
    return createElement("a", { href }, picture, name);
  });
  byId("cards").replaceChildren(...links);
  byId("cards-scene").hidden = links.length === 0;

  const note = byId("undrawn-cards");
  note.textContent = `And ${set.undrawnCards} more, once you save or discard your changes.`;
  note.hidden = set.undrawnCards === 0;
}

/** @param {IconSet} set */
function showTexts(set) {
  const texts = {
    name: set.name,
    shortName: set.shortName,
    description: set.description,
    head: set.head,
    site: set.site || "https://example.com",
  };
  for (const [key, text] of Object.entries(texts)) {
    for (const element of document.querySelectorAll(`[data-text=${key}]`)) {
      element.textContent = text;
    }
  }
}

/**
 * @param {number} setIndex
 * @param {SetFile} file
 */
function fileLink(setIndex, file) {
  const facts = [];
  if (file.dimensions) facts.push(file.dimensions.join(" × "));
  facts.push(`${(file.size / 1000).toFixed(1)} kB`);
  const details = createElement("small", {}, facts.join(" · "));
  const href = fileUrl(setIndex, file);
  return createElement("a", { href }, file.name, details);
}

/**
 * Keeps the enlarged view of each tab up to date. It is a copy of that tab's
 * own image, since an SVG is drawn in the colour scheme of the tab around it.
 */
export function enlargeTabIconsOnLoad() {
  for (const tab of document.querySelectorAll(".tabs")) {
    const image = tab.querySelector("img");
    const context = tab.querySelector("canvas")?.getContext("2d");
    if (!image || !context) continue;
    image.addEventListener("load", () => {
      const { width, height } = context.canvas;
      context.reset();
      context.imageSmoothingQuality = "high";
      context.drawImage(image, 0, 0, width, height);
    });
  }
}

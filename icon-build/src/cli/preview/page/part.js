// Shows the whole source with the part that icons show, and lets one choose another.

import { byId, control } from "./dom.js";

/** @typedef {number[]} Box Left, top, right and bottom, in source pixels. */
/** @typedef {string | Box} Part The value of the key `part`. */
/** @typedef {{ x: number, y: number }} Point In source pixels. */

/**
 * @typedef {object} Source
 * @property {string} hash of its picture
 * @property {number} width in source pixels
 * @property {number} height
 * @property {Box | null} part null where all of it shows
 */

const EDGE_FIELDS = ["part-left", "part-top", "part-right", "part-bottom"];
/** A drag that is narrower or lower than this, on the screen, is a click. */
const LEAST_DRAG_PX = 4;
/** A dragged edge is rounded to no less than this many steps along the source. */
const LEAST_STEPS = 200;

/** @type {Source} */
let source = { hash: "", width: 1, height: 1, part: null };
/** @type {Point | undefined} */
let dragStart;

/**
 * @param {Source | null | undefined} shown
 * @param {unknown} part as the config spells it
 */
export function showPart(shown, part) {
  byId("part-form").hidden = !shown;
  if (!shown) return;
  if (shown.hash !== source.hash) {
    byId("source").setAttribute("src", `/source.png?${shown.hash}`);
  }
  source = shown;
  const ratio = source.width / source.height;
  byId("sheet").style.setProperty("--ratio", String(ratio));
  const word = String(part ?? "auto").toLowerCase();
  control("part").value = Array.isArray(part) ? "box" : word;
  if (!dragStart) showBox(boxOfSource());
}

function boxOfSource() {
  return source.part ?? [0, 0, source.width, source.height];
}

/**
 * Moves the outline, and fills the fields except the one that is being typed in.
 * @param {Box} box
 */
function showBox(box) {
  const [left, top, right, bottom] = box;
  Object.assign(byId("outline").style, {
    left: percent(left / source.width),
    top: percent(top / source.height),
    width: percent((right - left) / source.width),
    height: percent((bottom - top) / source.height),
  });
  for (const [index, id] of EDGE_FIELDS.entries()) {
    const field = control(id);
    if (field !== document.activeElement) field.value = String(box[index]);
  }
}

/** @param {number} share */
function percent(share) {
  return `${share * 100}%`;
}

/** Undefined while the fields make no box, as halfway through typing a number. */
function typedBox() {
  const box = EDGE_FIELDS.map((id) => control(id).valueAsNumber);
  const [left, top, right, bottom] = box;
  return left < right && top < bottom ? box : undefined;
}

/** @param {Event} event */
function partOfFields(event) {
  const choice = control("part");
  const isWord = event.target === choice && choice.value !== "box";
  return isWord ? choice.value : typedBox();
}

/**
 * The point of the source that is nearest to the pointer.
 * @param {PointerEvent} event
 * @returns {Point}
 */
function pointAt(event) {
  const sheet = byId("sheet").getBoundingClientRect();
  const across = (event.clientX - sheet.left) / sheet.width;
  const down = (event.clientY - sheet.top) / sheet.height;
  return { x: toEdge(across, source.width), y: toEdge(down, source.height) };
}

/**
 * Whole pixels, unless the source has so few that those would be coarse.
 * @param {number} share
 * @param {number} side
 */
function toEdge(share, side) {
  const longSide = Math.max(source.width, source.height);
  const decimals = Math.max(0, Math.ceil(Math.log10(LEAST_STEPS / longSide)));
  const rounded = Number((share * side).toFixed(decimals));
  return Math.min(Math.max(rounded, 0), side);
}

/**
 * @param {Point} start
 * @param {Point} end
 */
function boxBetween(start, end) {
  return [
    Math.min(start.x, end.x),
    Math.min(start.y, end.y),
    Math.max(start.x, end.x),
    Math.max(start.y, end.y),
  ];
}

/** @param {Box} box */
function isClick([left, top, right, bottom]) {
  const scale = byId("sheet").clientWidth / source.width;
  const shortSide = Math.min(right - left, bottom - top);
  return shortSide * scale < LEAST_DRAG_PX;
}

/** @param {PointerEvent} event */
function startDrag(event) {
  if (event.button !== 0) return;
  dragStart = pointAt(event);
  byId("stage").setPointerCapture(event.pointerId);
}

function cancelDrag() {
  dragStart = undefined;
  showBox(boxOfSource());
}

/**
 * Calls `choose` with each part that is dragged, typed or selected.
 * @param {(part: Part) => void} choose
 */
export function watchPart(choose) {
  const form = byId("part-form");
  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("input", (event) => {
    const part = partOfFields(event);
    if (part) choose(part);
  });

  // The stage is larger than the picture, so that a drag can start outside its corner.
  const stage = byId("stage");
  stage.addEventListener("pointerdown", startDrag);
  stage.addEventListener("pointercancel", cancelDrag);
  stage.addEventListener("pointermove", (event) => {
    if (dragStart) showBox(boxBetween(dragStart, pointAt(event)));
  });
  stage.addEventListener("pointerup", (event) => {
    if (!dragStart) return;
    const box = boxBetween(dragStart, pointAt(event));
    if (isClick(box)) {
      cancelDrag();
      return;
    }
    dragStart = undefined;
    showBox(box);
    choose(box);
  });
}

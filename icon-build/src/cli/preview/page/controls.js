// The form's controls and the config's keys, each from the other.

import { control } from "./dom.js";

/** @typedef {Record<string, any>} Look Keys of icon.toml, as it spells them. */

/**
 * The one key that a control sets. Several controls may share a key.
 * @param {string} id
 * @returns {Look}
 */
export function keyOfControl(id) {
  switch (id) {
    case "fill":
    case "from":
    case "to":
    case "angle":
      return { background: chosenBackground() };
    case "right":
    case "down":
      return { offset: [numberIn("right"), numberIn("down")] };
    case "badge":
    case "at":
      return { badge: chosenBadge() };
    case "adapt":
      return { adapt: control(id).checked };
    case "focus":
      return { focus: chosenFocus() };
    default: {
      const isSlider = control(id).type === "range";
      return { [id]: isSlider ? numberIn(id) : control(id).value };
    }
  }
}

/** @param {string} id */
function numberIn(id) {
  return Number(control(id).value);
}

function chosenBackground() {
  const fill = control("fill").value;
  const from = control("from").value;
  const to = control("to").value;
  switch (fill) {
    case "none":
      return "none";
    case "color":
      return from;
    case "gradient":
      return { gradient: [from, to], angle: numberIn("angle") };
    default:
      // The name of a preset.
      return { gradient: fill };
  }
}

function chosenBadge() {
  const text = control("badge").value;
  if (text === "") return false;
  return { text, at: control("at").value };
}

/** A list of numbers, or a word. */
function chosenFocus() {
  const text = control("focus").value.trim();
  if (/\d/.test(text)) return text.match(/[\d.]+/g)?.map(Number);
  return text || "none";
}

/**
 * Sets the controls to a config's keys, except the one that is being typed in.
 * @param {Look} look
 */
export function showLook(look) {
  const [right, down] = look.offset ?? [0, 0];
  const valuesById = {
    shape: shapeOption(look.shape),
    ...backgroundValues(look.background || "none"),
    color: toHexColor(look.color),
    padding: toFraction(look.padding ?? 0),
    scale: toFraction(look.scale ?? 1),
    rotate: look.rotate ?? 0,
    right: toFraction(right),
    down: toFraction(down),
    focus: focusText(look.focus),
    badge: badgeText(look.badge),
    at: look.badge?.at ?? "southeast",
  };
  for (const [id, value] of Object.entries(valuesById)) {
    const input = control(id);
    const isTyping = input === document.activeElement && input.type === "text";
    if (value !== undefined && !isTyping) input.value = String(value);
  }
  control("adapt").checked = look.adapt !== false;
  updateLabels();
}

/**
 * The path of a file selects the hidden option "your own", whose value is empty.
 * @param {any} shape
 */
function shapeOption(shape) {
  const isPath = /[./]/.test(shape);
  return isPath ? "" : String(shape || "square").toLowerCase();
}

/** @param {any} background */
function backgroundValues(background) {
  const stops = Array.isArray(background.gradient) ? background.gradient : [];
  const isColor = typeof background === "string" && background !== "none";
  let fill;
  if (isColor) {
    fill = "color";
  } else if (stops.length > 0) {
    fill = "gradient";
  } else {
    const preset = background.gradient;
    fill = preset ?? (background.image ? "image" : "none");
  }
  return {
    fill,
    from: toHexColor(isColor ? background : stops[0]),
    to: toHexColor(stops.at(-1)),
    angle: background.angle ?? 180,
  };
}

/** @param {any} focus */
function focusText(focus) {
  if (!focus || focus === "none") return "";
  return Array.isArray(focus) ? focus.join(" ") : focus;
}

/** @param {any} badge */
function badgeText(badge) {
  return typeof badge === "string" ? badge : (badge?.text ?? "");
}

/** Shows each slider's value, and only the controls that the kind of background has. */
export function updateLabels() {
  for (const output of document.querySelectorAll("output")) {
    const slider = /** @type {HTMLInputElement} */ (
      output.previousElementSibling
    );
    output.value = slider.value;
  }
  const fill = control("fill").value;
  for (const label of document.querySelectorAll("label")) {
    const onlyForFills = label.dataset.fill?.split(" ");
    label.hidden = onlyForFills !== undefined && !onlyForFills.includes(fill);
  }
}

/**
 * A config may write 0.1 as "10%".
 * @param {number | string} value
 */
function toFraction(value) {
  return typeof value === "string" ? parseFloat(value) / 100 : value;
}

/**
 * Any CSS colour as `#rrggbb`, which a colour input wants. The browser converts
 * it, by painting a pixel.
 * @param {string | undefined} color
 */
function toHexColor(color) {
  const context = new OffscreenCanvas(1, 1).getContext("2d");
  if (!color || !context) return undefined;
  // A config may leave out the `#`.
  context.fillStyle = CSS.supports("color", color) ? color : `#${color}`;
  context.fillRect(0, 0, 1, 1);
  const [red, green, blue] = context.getImageData(0, 0, 1, 1).data;
  const digits = [red, green, blue].map((channel) =>
    channel.toString(16).padStart(2, "0"),
  );
  return `#${digits.join("")}`;
}

// The form's controls and the config's keys, each from the other.

/** @typedef {Record<string, any>} Look */

/** @param {string} id */
export const input = (id) => /** @type {HTMLInputElement} */ (document.getElementById(id));

/** @param {string} id */
const number = (id) => Number(input(id).value);

/**
 * The one key that a control sets.
 * @param {string} id
 * @returns {Look}
 */
export function change(id) {
  switch (id) {
    case "fill":
    case "from":
    case "to":
    case "angle":
      return { background: background() };
    case "right":
    case "down":
      return { offset: [number("right"), number("down")] };
    case "badge":
    case "at":
      return { badge: input("badge").value !== "" && { text: input("badge").value, at: input("at").value } };
    case "focus": {
      const text = input(id).value.trim();
      return { focus: /\d/.test(text) ? text.match(/[\d.]+/g)?.map(Number) : text || "none" };
    }
    default:
      return { [id]: input(id).type === "range" ? number(id) : input(id).value };
  }
}

function background() {
  const [fill, from, to] = ["fill", "from", "to"].map((id) => input(id).value);
  if (fill === "gradient") return { gradient: [from, to], angle: number("angle") };
  if (fill === "color") return from;
  return fill === "none" ? fill : { gradient: fill };
}

/**
 * Sets the controls to a config's keys, except the one that is being typed in.
 * @param {Look} look
 */
export function show(look) {
  const ground = look.background || "none";
  const stops = Array.isArray(ground.gradient) ? ground.gradient : [];
  const isColor = typeof ground === "string" && ground !== "none";
  const [right, down] = look.offset ?? [0, 0];
  const values = {
    shape: /[./]/.test(look.shape) ? "" : String(look.shape || "square").toLowerCase(),
    fill: isColor ? "color" : stops.length ? "gradient" : (ground.gradient ?? (ground.image ? "image" : "none")),
    from: hex(isColor ? ground : stops[0]),
    to: hex(stops.at(-1)),
    angle: ground.angle ?? 180,
    color: hex(look.color),
    padding: share(look.padding ?? 0),
    scale: share(look.scale ?? 1),
    rotate: look.rotate ?? 0,
    right: share(right),
    down: share(down),
    focus: [look.focus || "none"].flat().join(" ").replace("none", ""),
    badge: look.badge?.text ?? (typeof look.badge === "string" ? look.badge : ""),
    at: look.badge?.at ?? "southeast",
  };
  for (const [id, value] of Object.entries(values)) {
    const isTyping = input(id) === document.activeElement && input(id).type === "text";
    if (value !== undefined && !isTyping) input(id).value = String(value);
  }
  label();
}

/** Shows each slider's value, and only the controls that the kind of background has. */
export function label() {
  for (const output of document.querySelectorAll("output")) {
    output.value = /** @type {HTMLInputElement} */ (output.previousElementSibling).value;
  }
  for (const row of document.querySelectorAll("label")) {
    row.hidden = row.dataset.fill !== undefined && !row.dataset.fill.split(" ").includes(input("fill").value);
  }
}

/** @param {number | string} value */
function share(value) {
  return typeof value === "string" ? parseFloat(value) / 100 : value;
}

/**
 * Any CSS colour, as a colour input wants it.
 * @param {string | undefined} color
 */
function hex(color) {
  const context = new OffscreenCanvas(1, 1).getContext("2d");
  if (!color || !context) return undefined;
  context.fillStyle = CSS.supports("color", color) ? color : `#${color}`;
  context.fillRect(0, 0, 1, 1);
  const channels = Array.from(context.getImageData(0, 0, 1, 1).data).slice(0, 3);
  return `#${channels.map((channel) => channel.toString(16).padStart(2, "0")).join("")}`;
}

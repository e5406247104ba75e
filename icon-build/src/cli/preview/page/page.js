// Keeps the page in step with the server.

import { change, input, label, show } from "./controls.js";

/**
 * @typedef {{ name: string, size: number, dimensions: [number, number] | null, hash: string }} File
 * @typedef {{ variant: string, name: string, shortName: string, description: string, site: string, head: string, files: File[] }} IconSet
 * @typedef {{ version: number, config?: string, toml?: string, error?: string, sets?: IconSet[],
 *   look?: import("./controls.js").Look, findings?: { level: string, message: string }[] }} State
 */

/** The files that each scene would show, the best first. */
const SCENES = {
  tab: [/^favicon\.svg$/, /^favicon\.ico$/, /^favicon-/],
  search: [/^favicon-/, /^favicon\.ico$/],
  apple: [/^apple-touch-icon\.png$/],
  maskable: [/^icon-maskable-/],
  social: [/^social\./],
};

/** @type {State} */
let state = { version: -1 };
let selected = 0;
/** Changes that wait for the request before them. */
let pending = {};
let queue = Promise.resolve();

/**
 * Requests go one after another, so that an old answer never hides a new one.
 * @param {() => Promise<void>} task
 */
function enqueue(task) {
  queue = queue.then(task).catch(() => say("The preview has stopped. Run cargo icons preview again."));
  return queue;
}

/**
 * @param {string} path
 * @param {BodyInit} [body]
 */
async function request(path, body) {
  const response = await fetch(path, body === undefined ? {} : { method: "POST", body });
  if (!response.ok) {
    say(await response.text());
    return false;
  }
  /** @type {State} */
  const next = await response.json();
  if (next.config !== undefined) {
    state = next;
    draw();
  }
  return true;
}

/** @param {string} text */
function say(text) {
  input("status").textContent = text;
}

/**
 * @template {keyof HTMLElementTagNameMap} Name
 * @param {Name} name
 * @param {Partial<HTMLElementTagNameMap[Name]>} properties
 * @param {(Node | string)[]} children
 */
function element(name, properties, ...children) {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
}

/**
 * @param {number} set
 * @param {File} file
 */
function url(set, file) {
  return `/files/${set}/${encodeURIComponent(file.name)}?${file.hash}`;
}

/**
 * @param {number} set
 * @param {RegExp[]} patterns
 */
function find(set, patterns) {
  const file = patterns.map((pattern) => state.sets?.[set].files.findLast(({ name }) => pattern.test(name))).find(Boolean);
  return file && url(set, file);
}

function draw() {
  input("config").textContent = state.config ?? "";
  input("toml").textContent = state.toml ?? "";
  input("error").textContent = state.error ?? "";
  input("error").hidden = !state.error;
  input("save").disabled = !state.toml || Boolean(state.error);
  input("reset").disabled = !state.toml;
  const warnings = (state.findings ?? []).filter(({ level }) => level === "warning");
  input("findings").replaceChildren(...warnings.map(({ message }) => element("li", {}, message)));
  if (state.look && !state.error && Object.keys(pending).length === 0) show(state.look);
  if (!state.sets) return;
  selected = Math.min(selected, state.sets.length - 1);
  drawVariants(state.sets);
  drawSet(state.sets[selected]);
}

/** @param {IconSet[]} sets */
function drawVariants(sets) {
  const nav = input("variants");
  const hadFocus = nav.contains(document.activeElement);
  const buttons = sets.map(({ variant }, index) => {
    const onclick = () => {
      selected = index;
      draw();
    };
    const icon = element("img", { src: find(index, SCENES.tab) ?? "data:,", alt: "" });
    return element("button", { onclick, ariaPressed: String(index === selected) }, icon, variant || "Main set");
  });
  nav.replaceChildren(...(sets.length > 1 ? buttons : []));
  if (hadFocus) buttons[selected].focus();
}

/** @param {IconSet} set */
function drawSet(set) {
  for (const [scene, patterns] of Object.entries(SCENES)) {
    const source = find(selected, patterns);
    for (const section of document.querySelectorAll(`[data-needs=${scene}]`)) section.toggleAttribute("hidden", !source);
    for (const image of source ? document.querySelectorAll(`[data-file=${scene}]`) : []) image.setAttribute("src", source ?? "");
  }
  input("own-icon").setAttribute("href", find(selected, SCENES.tab) ?? "data:,");
  const { name, shortName, description, head } = set;
  for (const [key, text] of Object.entries({ name, shortName, description, head, site: set.site || "https://example.com" })) {
    for (const node of document.querySelectorAll(`[data-text=${key}]`)) node.textContent = text;
  }
  const rows = set.files.map((file) => {
    const facts = [file.dimensions?.join(" × "), `${(file.size / 1000).toFixed(1)} kB`].filter(Boolean).join(" · ");
    return element("a", { href: url(selected, file) }, file.name, element("small", {}, facts));
  });
  input("files").replaceChildren(...rows);
}

// Each tab's own image is copied, since it is drawn in that tab's colour scheme.
for (const scene of document.querySelectorAll(".tabs")) {
  const [image, context] = [scene.querySelector("img"), scene.querySelector("canvas")?.getContext("2d")];
  image?.addEventListener("load", () => {
    if (!context) return;
    context.reset();
    context.imageSmoothingQuality = "high";
    context.drawImage(image, 0, 0, 16, 16);
  });
}

/** @param {globalThis.File | undefined} file */
function upload(file) {
  if (file) void enqueue(async () => void (await request(`/image?${encodeURIComponent(file.name)}`, file)));
}

input("look").addEventListener("input", ({ target }) => {
  const { id, files } = /** @type {HTMLInputElement} */ (target);
  say("");
  if (id === "image") return upload(files?.[0]);
  label();
  Object.assign(pending, change(id));
  void enqueue(async () => {
    const body = JSON.stringify(pending);
    pending = {};
    if (body !== "{}") await request("/look", body);
  });
});
input("look").addEventListener("submit", (event) => event.preventDefault());
input("save").addEventListener("click", () => enqueue(async () => void ((await request("/save", "")) && say("Saved."))));
input("reset").addEventListener("click", () => enqueue(async () => void (await request("/reset", ""))));
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  event.preventDefault();
  upload(event.dataTransfer?.files[0]);
});

async function poll() {
  await enqueue(async () => void (await request(`/state?${state.version}`)));
  setTimeout(poll, 250);
}

void poll();

// Keeps the page in step with the server. ../routes.rs lists the requests.

import { keyOfControl, showLook, updateLabels } from "./controls.js";
import { byId, control, createElement } from "./dom.js";
import { showPart, watchPart } from "./part.js";
import { enlargeTabIconsOnLoad, showSet, showSetButtons } from "./scenes.js";

/**
 * What the server knows. It sends only `version` where nothing has changed,
 * and no `findings` or `sets` before the first good render.
 * @typedef {object} State
 * @property {number} version
 * @property {string} [config] the path of icon.toml
 * @property {string} [toml] the changes that are not saved
 * @property {string} [error]
 * @property {import("./controls.js").Look} [look]
 * @property {import("./part.js").Source | null} [source] null unless it is a file
 * @property {{ level: string, message: string }[]} [findings]
 * @property {import("./scenes.js").IconSet[]} [sets]
 */

/** The server looks at the files only when it is asked for the state. */
const POLL_INTERVAL_MS = 250;

/** @type {State} */
let state = { version: -1 };
let selectedSet = 0;
/** Changed keys that wait for the request before them. */
let unsentKeys = {};
/** @type {Promise<unknown>} */
let queue = Promise.resolve();

/**
 * Requests go one after another, so that an old answer never hides a new one.
 * @param {() => Promise<unknown>} task
 */
function enqueue(task) {
  queue = queue.then(task).catch(() => {
    showStatus("The preview has stopped. Run cargo icons preview again.");
  });
  return queue;
}

/**
 * Shows the state or the refusal that comes back, and gives whether it went well.
 * @param {string} path
 * @param {RequestInit} [options]
 */
async function request(path, options) {
  const response = await fetch(path, options);
  if (!response.ok) {
    showStatus(await response.text());
    return false;
  }
  /** @type {State} */
  const received = await response.json();
  const isNew = received.config !== undefined;
  if (isNew) {
    state = received;
    showState();
  }
  return true;
}

/**
 * @param {string} path
 * @param {BodyInit} body
 */
function post(path, body = "") {
  return request(path, { method: "POST", body });
}

/** @param {string} text */
function showStatus(text) {
  byId("status").textContent = text;
}

function showState() {
  byId("config").textContent = state.config ?? "";
  byId("toml").textContent = state.toml ?? "";
  byId("error").textContent = state.error ?? "";
  byId("error").hidden = !state.error;
  control("save").disabled = !state.toml || Boolean(state.error);
  control("reset").disabled = !state.toml;
  showWarnings();

  // With an error or with unsent keys, the controls are ahead of the server.
  if (state.look && !state.error && !hasUnsentKeys()) showLook(state.look);
  if (!hasUnsentKeys()) showPart(state.source, state.look?.part);

  if (state.sets) {
    selectedSet = Math.min(selectedSet, state.sets.length - 1);
    showSetButtons(state.sets, selectedSet, selectSet);
    showSet(state.sets[selectedSet], selectedSet);
  }
  showDecisions();
}

function showDecisions() {
  const lines = state.sets?.[selectedSet].decisions ?? [];
  const items = lines.map((line) => createElement("li", {}, line));
  byId("decisions").replaceChildren(...items);
  byId("decided").hidden = !state.sets;
  byId("adapting").hidden = !state.source && lines.length === 0;
}

function showWarnings() {
  const findings = state.findings ?? [];
  const warnings = findings.filter(({ level }) => level === "warning");
  const items = warnings.map(({ message }) => createElement("li", {}, message));
  byId("findings").replaceChildren(...items);
}

/** @param {number} index */
function selectSet(index) {
  selectedSet = index;
  showState();
}

function hasUnsentKeys() {
  return Object.keys(unsentKeys).length > 0;
}

/** Sends all that has gathered, so that dragging a slider makes no backlog. */
async function sendKeys() {
  if (!hasUnsentKeys()) return;
  const body = JSON.stringify(unsentKeys);
  unsentKeys = {};
  await post("/look", body);
}

/** @param {File | undefined} file */
function upload(file) {
  if (!file) return;
  const path = `/image?${encodeURIComponent(file.name)}`;
  enqueue(() => post(path, file));
}

/** @param {Event} event */
function onInput(event) {
  const input = /** @type {HTMLInputElement} */ (event.target);
  showStatus("");
  if (input.id === "image") {
    upload(input.files?.[0]);
    return;
  }
  updateLabels();
  setKeys(keyOfControl(input.id));
}

/** @param {import("./controls.js").Look} keys */
function setKeys(keys) {
  showStatus("");
  Object.assign(unsentKeys, keys);
  enqueue(sendKeys);
}

/** @param {DragEvent} event */
function onDrop(event) {
  event.preventDefault();
  upload(event.dataTransfer?.files[0]);
}

async function save() {
  const isSaved = await post("/save");
  if (isSaved) showStatus("Saved.");
}

async function poll() {
  await enqueue(() => request(`/state?${state.version}`));
  setTimeout(poll, POLL_INTERVAL_MS);
}

byId("look").addEventListener("input", onInput);
byId("look").addEventListener("submit", (event) => event.preventDefault());
byId("save").addEventListener("click", () => enqueue(save));
byId("reset").addEventListener("click", () => enqueue(() => post("/reset")));
// A page accepts a drop only if it cancels the drag over it.
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", onDrop);
watchPart((part) => setKeys({ part }));
enlargeTabIconsOnLoad();
poll();

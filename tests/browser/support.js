// Starts Chromium, and the binaries of
// `cargo build --workspace --all-features --all-targets`.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout } from "node:timers/promises";
import { chromium } from "playwright-core";

/** @typedef {{ url: string, stop: () => void }} Server */

/** Long enough for an unoptimised binary on a busy machine. */
const START_TIMEOUT_MS = 60_000;

/** The browser fetches the favicon in its own time, after the page has loaded. */
const FAVICON_WAIT_MS = 10_000;
const POLL_INTERVAL_MS = 100;

const REPOSITORY = resolve(import.meta.dirname, "../..");

/** @param {string} path */
export function inRepository(path) {
  return join(REPOSITORY, path);
}

/** @param {string} name */
export function binaryPath(name) {
  const target = process.env.CARGO_TARGET_DIR ?? "target";
  return resolve(REPOSITORY, target, "debug", name);
}

/** @type {string[]} */
const temporaryFolders = [];
process.on("exit", () => {
  for (const folder of temporaryFolders) {
    rmSync(folder, { recursive: true, force: true });
  }
});

/** A folder that goes when the process ends. */
export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), "icon-browser-"));
  temporaryFolders.push(folder);
  return folder;
}

function chromiumPath() {
  if (process.env.CHROMIUM !== undefined) return process.env.CHROMIUM;
  return execFileSync("sh", ["-c", "command -v chromium"]).toString().trim();
}

/**
 * With a full profile, since only that fetches favicons and installs sites.
 * @param {Parameters<typeof chromium.launchPersistentContext>[1]} [options]
 */
export function launchBrowser(options) {
  const profile = temporaryFolder();
  const executablePath = chromiumPath();
  return chromium.launchPersistentContext(profile, {
    executablePath,
    ...options,
  });
}

/**
 * Starts a binary that serves on a free port and prints its address first.
 * @param {string} name of a binary of this repository, or an absolute path
 * @param {string[]} [args]
 * @param {string} [cwd]
 * @returns {Promise<Server>}
 */
export async function startServer(name, args = [], cwd = REPOSITORY) {
  const child = spawn(binaryPath(name), args, {
    cwd,
    env: { ...process.env, PORT: "0" },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const lines = createInterface(child.stdout);
  const signal = AbortSignal.timeout(START_TIMEOUT_MS);
  const [url] = await once(lines, "line", { signal });
  return { url, stop: () => child.kill() };
}

/** @param {string} folder holds the icon.toml */
export function startPreview(folder) {
  return startServer("cargo-icons", ["preview", "--port", "0"], folder);
}

/**
 * Waits for the first request for a favicon, and gives all those so far.
 * @param {string[]} fetched grows by each path that a server is asked for
 */
export async function fetchedFavicons(fetched) {
  const isFavicon = (/** @type {string} */ url) => url.includes("/favicon");
  const deadline = Date.now() + FAVICON_WAIT_MS;
  while (!fetched.some(isFavicon) && Date.now() < deadline) {
    await setTimeout(POLL_INTERVAL_MS);
  }
  return fetched.filter(isFavicon);
}

/**
 * A list that grows by each console error or warning, uncaught exception and
 * error status of the page.
 * @param {import("playwright-core").Page} page
 */
export function collectFaults(page) {
  /** @type {string[]} */
  const faults = [];
  page.on("console", (message) => {
    if (["error", "warning"].includes(message.type())) {
      faults.push(message.text());
    }
  });
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("response", (response) => {
    if (response.status() >= 400) {
      faults.push(`${response.status()} ${response.url()}`);
    }
  });
  return faults;
}

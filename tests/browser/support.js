// Chromium, and the binaries of `cargo build --workspace --all-features`.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { chromium } from "playwright-core";

export const root = resolve(import.meta.dirname, "../..");

/** @param {string} name */
export const binary = (name) => resolve(root, process.env.CARGO_TARGET_DIR ?? "target", "debug", name);

/** A folder that goes when the process ends. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "icon-browser-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/**
 * A full profile, since only that fetches favicons and installs sites.
 * @param {Parameters<typeof chromium.launchPersistentContext>[1]} [options]
 */
export function browser(options) {
  const executablePath = process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"]).toString().trim();
  return chromium.launchPersistentContext(scratch(), { executablePath, ...options });
}

/**
 * Starts a server that prints its address first.
 * @param {string} name
 * @param {string[]} [words]
 * @param {string} [cwd]
 */
export async function serve(name, words = [], cwd = root) {
  const child = spawn(binary(name), words, { cwd, env: { ...process.env, PORT: "0" }, stdio: ["ignore", "pipe", "inherit"] });
  const [url] = await once(createInterface(child.stdout), "line", { signal: AbortSignal.timeout(60_000) });
  return { url: String(url), stop: () => void child.kill() };
}

/**
 * Collects console errors, failed requests and error statuses.
 * @param {import("playwright-core").Page} page
 */
export function faultsOf(page) {
  /** @type {string[]} */
  const faults = [];
  page.on("console", (message) => ["error", "warning"].includes(message.type()) && faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("response", (response) => response.status() >= 400 && faults.push(`${response.status()} ${response.url()}`));
  return faults;
}

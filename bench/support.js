// Running and measuring whole processes.

import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

export const root = resolve(import.meta.dirname, "..");
export const work = mkdtempSync(join(tmpdir(), "icon-bench-"));
process.on("exit", () => rmSync(work, { recursive: true, force: true }));

/**
 * Gives the seconds that a command took, and what it printed.
 * @param {string[]} command
 * @param {import("node:child_process").SpawnSyncOptions} [options]
 */
export function run([program, ...words], options) {
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync(program, words, { cwd: root, ...options });
  if (status !== 0) throw error ?? new Error(`${program} ${words.join(" ")}\n${stderr}`);
  return { seconds: (performance.now() - start) / 1000, out: String(stdout), err: String(stderr) };
}

/** @param {string} program */
export const has = (program) => spawnSync(program, ["--version"]).error === undefined;

/** @param {number[]} values */
export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** @param {number[]} values */
export const sum = (values) => values.reduce((a, b) => a + b, 0);

/**
 * Builds `cargo-icons`. The dev profile compiles every crate as a build script is compiled.
 * @param {"dev" | "release"} profile
 */
export function command(profile) {
  execFileSync("cargo", ["build", "-q", "-p", "icon-build", "--features", "cli", "--profile", profile], { cwd: root, stdio: "inherit" });
  return join(root, "target", profile === "dev" ? "debug" : profile, "cargo-icons");
}

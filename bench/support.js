// Running and measuring whole processes.

import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

export const REPOSITORY = resolve(import.meta.dirname, "..");
export const KITE_LOGO = join(REPOSITORY, "examples/shared/logo.svg");

/** A folder that goes when the process ends. */
export const WORK_FOLDER = mkdtempSync(join(tmpdir(), "icon-bench-"));
process.on("exit", () => remove(WORK_FOLDER));

/** @param {string} path a file or a folder, which may be missing */
export function remove(path) {
  rmSync(path, { recursive: true, force: true });
}

/**
 * Gives the seconds that a command took, and what it printed. It must succeed.
 * @param {string[]} command
 * @param {import("node:child_process").SpawnSyncOptions} [options]
 */
export function run(command, options) {
  const [program, ...args] = command;
  const start = performance.now();
  const result = spawnSync(program, args, { cwd: REPOSITORY, ...options });
  const seconds = (performance.now() - start) / 1000;
  if (result.status !== 0) {
    throw result.error ?? new Error(`${command.join(" ")}\n${result.stderr}`);
  }
  return {
    seconds,
    stdout: String(result.stdout),
    stderr: String(result.stderr),
  };
}

/** @param {string} program */
export function isInstalled(program) {
  return spawnSync(program, ["--version"]).error === undefined;
}

/** @param {number[]} values */
export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

/**
 * @param {number} runs
 * @param {(index: number) => number} measure
 */
export function medianOfRuns(runs, measure) {
  const values = [];
  for (let index = 0; index < runs; index++) {
    values.push(measure(index));
  }
  return median(values);
}

/** @param {number[]} values */
export function sum(values) {
  return values.reduce((total, value) => total + value, 0);
}

/**
 * As in "x0.35".
 * @param {number} ratio
 */
export function formatRatio(ratio, decimals = 2) {
  return `x${ratio.toFixed(decimals)}`;
}

/**
 * Builds `cargo-icons` and gives its path. The dev profile compiles every crate
 * as a build script is compiled.
 * @param {"dev" | "release"} profile
 */
export function buildCargoIcons(profile) {
  const args = ["build", "-q", "-p", "icon-build", "--features", "cli"];
  execFileSync("cargo", [...args, "--profile", profile], {
    cwd: REPOSITORY,
    stdio: "inherit",
  });
  const folder = profile === "dev" ? "debug" : profile;
  return join(REPOSITORY, "target", folder, "cargo-icons");
}

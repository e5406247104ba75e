// What a cold build and a rerun of the build script cost.

import { copyFileSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { median, root, run, work } from "./support.js";

const PLAIN = 'resvg = "0.51"\nimage = "0.25"\nico = "0.6"\nserde = "1"\ntoml = "1"\ncargo_metadata = "0.23"';
const crate = join(work, "crate");
// Cargo compiles a crate from a registry without incremental state, and these stand in for such.
const env = { ...process.env, CARGO_TARGET_DIR: join(crate, "target"), CARGO_INCREMENTAL: "0" };

const dependency = (/** @type {string} */ name, options = "") => `${name} = { path = ${JSON.stringify(join(root, name))}, ${options} }`.replace(",  }", " }");

/**
 * Seconds for `cargo build` of the one scratch crate, with the downloads done before.
 * @param {{ dependencies: string, script?: string, main?: string, cold?: boolean }} parts
 */
function build({ dependencies, script, main = "", cold = true }) {
  if (cold) rmSync(crate, { recursive: true, force: true });
  mkdirSync(join(crate, "src"), { recursive: true });
  writeFileSync(join(crate, "Cargo.toml"), `[package]\nname = "cold"\nedition = "2024"\n${dependencies}\n`);
  writeFileSync(join(crate, "src/main.rs"), `${main} fn main() {}`);
  writeFileSync(join(crate, "icon.toml"), 'source = "logo.svg"');
  copyFileSync(join(root, "examples/shared/logo.svg"), join(crate, "logo.svg"));
  if (script !== undefined) writeFileSync(join(crate, "build.rs"), `fn main() { ${script} }`);
  else run(["cargo", "run", "-q", "-p", "icon-build", "--features", "cli", "--", "prepare", "--config", join(crate, "icon.toml")]);
  rmSync(join(crate, "Cargo.lock"), { force: true });
  run(["cargo", "fetch"], { cwd: crate });
  return run(["cargo", "build"], { cwd: crate, env }).seconds;
}

const ours = (/** @type {string} */ options) => ({ dependencies: `[build-dependencies]\n${dependency("icon-build", options)}`, script: 'icon_build::build("icon.toml");' });

/** The build script on its own, as Cargo runs it: afresh, and again with its output in place. */
export function rerun() {
  build({ ...ours(""), cold: false });
  const folders = readdirSync(join(crate, "target/debug/build")).filter((name) => name.startsWith("cold-")).map((name) => join(crate, "target/debug/build", name));
  const script = join(folders.find((folder) => readdirSync(folder).includes("build-script-build")) ?? "", "build-script-build");
  const once = (/** @type {number} */ number) =>
    run([script], { cwd: crate, env: { OUT_DIR: join(work, `out-${number}`), CARGO_MANIFEST_DIR: crate, CARGO_PKG_NAME: "cold", PROFILE: "debug" } }).seconds;
  const runs = [1, 2, 3, 4, 5, 6, 7, 8, 9];
  // What Node takes to start any process is no part of either.
  const overhead = median(runs.map(() => run(["true"]).seconds));
  const [fresh, again] = [1, 2].map(() => median(runs.map(once)) - overhead);
  console.log(`build script: ${(fresh * 1000).toFixed(0)} ms, rerun ${(again * 1000).toFixed(0)} ms, x${(again / fresh).toFixed(2)}`);
}

export function cold() {
  const plain = build({ dependencies: `[build-dependencies]\n${PLAIN}`, script: "" });
  const report = (/** @type {string} */ name, /** @type {number} */ seconds) => console.log(`cold build, ${name}: ${seconds.toFixed(0)} s, x${(seconds / plain).toFixed(2)}`);
  report("the plain stack", plain);
  report("prepared", build({ dependencies: `[dependencies]\n${dependency("icon-runtime")}`, main: 'mod icons { icon_runtime::include_icons!("icon.toml"); }' }));
  report("no features", build(ours("default-features = false")));
  report("default features", build(ours("")));
}

/** What each feature compiles on top of the default ones, less the time for icon-build itself. */
export function features() {
  const add = (/** @type {string} */ list, cold = false) => build({ dependencies: `[build-dependencies]\n${dependency("icon-build", `features = [${list}]`)}`, script: "", cold });
  add("", true);
  run(["cargo", "clean", "-p", "icon-build"], { cwd: crate, env });
  const itself = add("");
  for (const feature of ["tiff", "avif", "emoji", "brotli", "pages", "templates", "minify"]) {
    console.log(`feature ${feature}: ${Math.max(0, add(`"${feature}"`) - itself).toFixed(0)} s more`);
  }
}

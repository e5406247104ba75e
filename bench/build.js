// What a cold build and a rerun of the build script cost.

import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import {
  KITE_LOGO,
  REPOSITORY,
  WORK_FOLDER,
  formatRatio,
  medianOfRuns,
  remove,
  run,
} from "./support.js";

/**
 * What tells one scratch crate from another.
 * @typedef {object} Crate
 * @property {string} dependencies the end of its Cargo.toml
 * @property {string} [buildScript] the body of its `main`; without it, the set is prepared
 * @property {string} [items] what main.rs has besides `main`
 */

const CRATE_NAME = "cold";
const CRATE_FOLDER = join(WORK_FOLDER, "crate");
const TARGET_FOLDER = join(CRATE_FOLDER, "target");
const IN_CRATE = {
  cwd: CRATE_FOLDER,
  env: {
    ...process.env,
    CARGO_TARGET_DIR: TARGET_FOLDER,
    // As Cargo compiles crates from a registry, for which ours stand in.
    CARGO_INCREMENTAL: "0",
  },
};

const SCRIPT_RUNS = 9;
const OPTIONAL_FEATURES = [
  "tiff",
  "avif",
  "emoji",
  "woff",
  "word-breaks",
  "brotli",
  "pages",
  "templates",
  "minify",
];

/**
 * What a build script would depend on to do the job by hand.
 * @type {Crate}
 */
const PLAIN_STACK = {
  dependencies: `\
[build-dependencies]
resvg = "0.51"
image = "0.25"
ico = "0.6"
serde = "1"
toml = "1"
cargo_metadata = "0.23"`,
  buildScript: "",
};

/** @type {Crate} */
const PREPARED = {
  dependencies: `[dependencies]\n${pathDependency("icon-runtime")}`,
  items: 'mod icons { icon_runtime::include_icons!("icon.toml"); }',
};

/**
 * A line of Cargo.toml for a crate of this repository.
 * @param {string} name
 * @param {string[]} options
 */
function pathDependency(name, ...options) {
  const path = JSON.stringify(join(REPOSITORY, name));
  const keys = [`path = ${path}`, ...options];
  return `${name} = { ${keys.join(", ")} }`;
}

/**
 * @param {string[]} options of the dependency
 * @returns {Crate}
 */
function withIconBuild(...options) {
  const dependency = pathDependency("icon-build", ...options);
  return {
    dependencies: `[build-dependencies]\n${dependency}`,
    buildScript: 'icon_build::build("icon.toml");',
  };
}

/** @param {Crate} crate */
function writeCrate({ dependencies, buildScript, items = "" }) {
  const header = `[package]\nname = "${CRATE_NAME}"\nedition = "2024"`;
  const manifest = `${header}\n${dependencies}\n`;
  const configPath = join(CRATE_FOLDER, "icon.toml");
  mkdirSync(join(CRATE_FOLDER, "src"), { recursive: true });
  writeFileSync(join(CRATE_FOLDER, "Cargo.toml"), manifest);
  writeFileSync(join(CRATE_FOLDER, "src/main.rs"), `${items} fn main() {}`);
  writeFileSync(configPath, 'source = "logo.svg"');
  copyFileSync(KITE_LOGO, join(CRATE_FOLDER, "logo.svg"));

  if (buildScript === undefined) {
    const cargoRun = [
      "cargo",
      "run",
      "-q",
      "-p",
      "icon-build",
      "--features",
      "cli",
    ];
    run([...cargoRun, "--", "prepare", "--config", configPath]);
  } else {
    const script = `fn main() { ${buildScript} }`;
    writeFileSync(join(CRATE_FOLDER, "build.rs"), script);
  }
}

/**
 * Seconds for `cargo build` on top of what is compiled already, with the
 * downloads done before.
 * @param {Crate} crate
 */
function build(crate) {
  writeCrate(crate);
  remove(join(CRATE_FOLDER, "Cargo.lock"));
  run(["cargo", "fetch"], { cwd: CRATE_FOLDER });
  return run(["cargo", "build"], IN_CRATE).seconds;
}

/** @param {Crate} crate */
function buildCold(crate) {
  remove(CRATE_FOLDER);
  return build(crate);
}

export function measureColdBuilds() {
  const plainSeconds = buildCold(PLAIN_STACK);
  /**
   * @param {string} name
   * @param {number} seconds
   */
  function report(name, seconds) {
    const ratio = formatRatio(seconds / plainSeconds);
    console.log(`cold build, ${name}: ${seconds.toFixed(0)} s, ${ratio}`);
  }
  report("the plain stack", plainSeconds);
  report("prepared", buildCold(PREPARED));
  report("no features", buildCold(withIconBuild("default-features = false")));
  report("default features", buildCold(withIconBuild()));
}

/** Gives the path of a build script that renders `icon.toml`, with the default features. */
export function compileBuildScript() {
  build(withIconBuild());
  const builds = join(TARGET_FOLDER, "debug/build");
  for (const folder of readdirSync(builds)) {
    const script = join(builds, folder, "build-script-build");
    if (folder.startsWith(`${CRATE_NAME}-`) && existsSync(script))
      return script;
  }
  throw new Error(`there is no build script in ${builds}`);
}

/** The build script on its own, as Cargo runs it: afresh, and again with its output in place. */
export function measureRerun() {
  const script = compileBuildScript();
  /** @param {number} index picks the output folder */
  function runScript(index) {
    const env = {
      OUT_DIR: join(WORK_FOLDER, `out-${index}`),
      CARGO_MANIFEST_DIR: CRATE_FOLDER,
      CARGO_PKG_NAME: CRATE_NAME,
      PROFILE: "debug",
    };
    return run([script], { cwd: CRATE_FOLDER, env }).seconds;
  }

  // What Node takes to start any process is no part of either.
  const overhead = medianOfRuns(SCRIPT_RUNS, () => run(["true"]).seconds);
  const fresh = medianOfRuns(SCRIPT_RUNS, runScript) - overhead;
  const again = medianOfRuns(SCRIPT_RUNS, runScript) - overhead;

  const freshMs = (fresh * 1000).toFixed(0);
  const againMs = (again * 1000).toFixed(0);
  const ratio = formatRatio(again / fresh);
  console.log(`build script: ${freshMs} ms, rerun ${againMs} ms, ${ratio}`);
}

/**
 * A crate that compiles icon-build and renders nothing.
 * @param {string[]} features
 * @returns {Crate}
 */
function withFeatures(features) {
  const crate = withIconBuild(`features = ${JSON.stringify(features)}`);
  return { ...crate, buildScript: "" };
}

/** What each feature compiles on top of the default ones, less the time for icon-build itself. */
export function measureFeatures() {
  buildCold(withFeatures([]));
  run(["cargo", "clean", "-p", "icon-build"], IN_CRATE);
  const iconBuildAlone = build(withFeatures([]));
  for (const feature of OPTIONAL_FEATURES) {
    const seconds = build(withFeatures([feature]));
    const extra = Math.max(0, seconds - iconBuildAlone);
    console.log(`feature ${feature}: ${extra.toFixed(0)} s more`);
  }
}

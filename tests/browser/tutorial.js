// Does what docs/tutorial.md says, with the commands and files in its code blocks.

import { execSync } from "node:child_process";
import {
  appendFileSync,
  copyFileSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join, resolve } from "node:path";
import { inRepository, startServer, temporaryFolder } from "./support.js";

const CODE_BLOCK = /^```(?<language>\w+).*\n(?<code>[^]*?)^```/gm;
/** The comment with which each file starts. */
const FILE_COMMENT = /^\S+ (?<appends>at the end of )?(?<name>\S+)/;

/** `.ci/install` compiles the same dependencies here. */
const TARGET_FOLDER = resolve(
  inRepository(""),
  process.env.CARGO_TARGET_DIR ?? "target",
  "install",
);

/**
 * @param {string} command
 * @param {string} cwd
 */
function run(command, cwd) {
  const env = { ...process.env, CARGO_TARGET_DIR: TARGET_FOLDER };
  execSync(command, { cwd, env, stdio: "pipe" });
}

/**
 * @param {string} code
 * @param {string} folder
 */
function save(code, folder) {
  const { appends, name } = FILE_COMMENT.exec(code)?.groups ?? {};
  const write = appends ? appendFileSync : writeFileSync;
  write(join(folder, name), code);
}

/** Gives the server's address at each `cargo run`, and stops it before the next step. */
export async function* followTutorial() {
  let folder = temporaryFolder();
  symlinkSync(inRepository(""), join(folder, "icons"));
  const tutorial = readFileSync(inRepository("docs/tutorial.md"), "utf8");

  for (const block of tutorial.matchAll(CODE_BLOCK)) {
    const { language, code } = block.groups ?? {};
    if (language !== "sh") {
      save(code, folder);
      continue;
    }
    for (const command of code.trim().split("\n")) {
      if (command.startsWith("cd ")) {
        folder = join(folder, command.slice("cd ".length));
        // So a new release of a dependency cannot change the outcome.
        copyFileSync(inRepository("Cargo.lock"), join(folder, "Cargo.lock"));
      } else if (command === "cargo run") {
        run("cargo build", folder);
        const server = await startServer(join(TARGET_FOLDER, "debug/kites"));
        try {
          yield server.url;
        } finally {
          server.stop();
        }
      } else {
        run(command, folder);
      }
    }
  }
}

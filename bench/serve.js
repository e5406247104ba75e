// Serving from axum, on loopback only. Needs wrk and valgrind.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { statSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { median, root, run, work } from "./support.js";

const binary = (/** @type {string} */ name) => join(root, "bench/target/release", name);

/**
 * Requests a second. Any failed request is an error.
 * @param {string} name
 * @param {number} seconds
 */
async function load(name, seconds) {
  const server = spawn(binary("peers"), [name], { stdio: ["ignore", "pipe", "inherit"] });
  try {
    const [address] = await once(createInterface(server.stdout), "line");
    const { out } = run(["wrk", "-t1", "-c32", `-d${seconds}s`, `${address}/heart.png`]);
    if (/Socket errors|Non-2xx/.test(out)) throw new Error(out);
    return Number(/Requests\/sec:\s*([\d.]+)/.exec(out)?.[1]);
  } finally {
    server.kill();
  }
}

export async function serve() {
  run(["cargo", "build", "--release"], { cwd: join(root, "bench") });
  const [bare, full] = ["without-icons", "with-icons"].map((name) => statSync(binary(name)).size);
  console.log(`binary: ${full - bare - Number(run([binary("with-icons"), "bytes"]).out)} bytes beyond those of the files`);

  for (const name of ["bare", "icon-runtime", "memory-serve", "static-serve"]) {
    const count = (/** @type {number} */ requests) => {
      const { err } = run(["valgrind", "--tool=callgrind", `--callgrind-out-file=${join(work, "callgrind")}`, binary("peers"), name, String(requests)]);
      return Number(/Collected : (\d+)/.exec(err)?.[1]);
    };
    console.log(`${name}: ${Math.round((count(3000) - count(1000)) / 2000)} instructions a request`);
  }
  const ratios = [];
  for (let round = 0; round < 9; round++) ratios.push((await load("icon-runtime", 2)) / (await load("bare", 2)));
  console.log(`requests a second: x${median(ratios).toFixed(2)} of a bare handler (x${Math.min(...ratios).toFixed(2)} to x${Math.max(...ratios).toFixed(2)})`);
  console.log(`a minute of load: ${Math.round(await load("icon-runtime", 60))} requests a second, none failed`);
}

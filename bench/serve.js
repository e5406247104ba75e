// Serving from axum, on loopback only. Needs wrk and valgrind.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { statSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import {
  REPOSITORY,
  WORK_FOLDER,
  formatRatio,
  median,
  run,
} from "./support.js";

/** The ways to serve a file that the binary `peers` knows. */
const SERVERS = [
  "bare",
  "icon-runtime",
  "icon-runtime-cdn",
  "memory-serve",
  "static-serve",
];

/** The sizes of the sets that the binary `respond` holds. */
const FILE_COUNTS = ["10", "1000"];

/** The difference of two runs leaves out the instructions of starting up. */
const FEW_REQUESTS = 1000;
const MANY_REQUESTS = 3000;

/** Short rounds in turn, so that a drift in the machine's speed hits both sides. */
const ROUNDS = 9;
const ROUND_SECONDS = 2;

export async function measureServing() {
  run(["cargo", "build", "--release"], { cwd: join(REPOSITORY, "bench") });
  measureBinarySize();
  measureInstructions();
  measureRespond();
  await compareWithBareHandler();
  const rate = Math.round(await requestsPerSecond("icon-runtime", 60));
  console.log(`a minute of load: ${rate} requests a second, none failed`);
}

/** @param {string} name */
function binaryPath(name) {
  return join(REPOSITORY, "bench/target/release", name);
}

function measureBinarySize() {
  const withoutIcons = statSync(binaryPath("without-icons")).size;
  const withIcons = statSync(binaryPath("with-icons")).size;
  const fileBytes = Number(run([binaryPath("with-icons"), "bytes"]).stdout);
  const overhead = withIcons - withoutIcons - fileBytes;
  console.log(`binary: ${overhead} bytes beyond those of the files`);
}

function measureInstructions() {
  for (const server of SERVERS) {
    const each = instructionsPerRequest("peers", server);
    console.log(`${server}: ${each} instructions a request`);
  }
}

function measureRespond() {
  for (const files of FILE_COUNTS) {
    const found = instructionsPerRequest("respond", files);
    const missing = instructionsPerRequest("respond", files, ["missing"]);
    console.log(
      `respond, ${files} files: ${found} instructions, ${missing} for another path`,
    );
  }
}

/**
 * @param {string} binary
 * @param {string} subject the argument before the number of requests
 * @param {string[]} options the arguments after it
 */
function instructionsPerRequest(binary, subject, options = []) {
  const [many, few] = [MANY_REQUESTS, FEW_REQUESTS].map((requests) =>
    countInstructions(binary, [subject, String(requests), ...options]),
  );
  return Math.round((many - few) / (MANY_REQUESTS - FEW_REQUESTS));
}

/**
 * @param {string} binary
 * @param {string[]} args
 */
function countInstructions(binary, args) {
  const { stderr } = run([
    "valgrind",
    "--tool=callgrind",
    `--callgrind-out-file=${join(WORK_FOLDER, "callgrind")}`,
    binaryPath(binary),
    ...args,
  ]);
  return Number(/Collected : (\d+)/.exec(stderr)?.[1]);
}

async function compareWithBareHandler() {
  const ratios = [];
  for (let round = 0; round < ROUNDS; round++) {
    const ours = await requestsPerSecond("icon-runtime", ROUND_SECONDS);
    const bare = await requestsPerSecond("bare", ROUND_SECONDS);
    ratios.push(ours / bare);
  }
  const typical = formatRatio(median(ratios));
  const least = formatRatio(Math.min(...ratios));
  const most = formatRatio(Math.max(...ratios));
  console.log(
    `requests a second: ${typical} of a bare handler (${least} to ${most})`,
  );
}

/**
 * Starts a server and puts it under load. Any failed request is an error.
 * @param {string} server
 * @param {number} seconds
 */
async function requestsPerSecond(server, seconds) {
  const child = spawn(binaryPath("peers"), [server], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  try {
    const [address] = await once(createInterface(child.stdout), "line");
    const url = `${address}/heart.png`;
    const { stdout } = run(["wrk", "-t1", "-c32", `-d${seconds}s`, url]);
    if (/Socket errors|Non-2xx/.test(stdout)) throw new Error(stdout);
    return Number(/Requests\/sec:\s*([\d.]+)/.exec(stdout)?.[1]);
  } finally {
    child.kill();
  }
}

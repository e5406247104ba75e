// Replaces the brand of example-branding under load, on loopback only.

import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { KITE_LOGO, REPOSITORY, median, run } from "./support.js";

const REPLACEMENTS = 400;
const VISITORS = 4;
const MEMORY_SAMPLES = 4;
/** As many hex digits of a file's SHA-384 as its URL has. */
const HASH_DIGITS = 12;

export async function measureBranding() {
  run(["cargo", "build", "--release", "--package", "example-branding"]);
  const binary = join(REPOSITORY, "target/release/example-branding");
  const server = spawn(binary, {
    env: { ...process.env, PORT: "0" },
    stdio: ["ignore", "pipe", "inherit"],
  });
  try {
    const [site] = await once(createInterface(server.stdout), "line");
    const bitmap = await (await send(site, "/icon-512.png")).arrayBuffer();
    await measureUploads(site, bitmap);
    await replaceUnderLoad(site, bitmap, Number(server.pid));
  } finally {
    server.kill();
  }
}

/**
 * Any answer but a success is an error.
 * @param {string} site
 * @param {string} path
 * @param {BodyInit} [body] makes it a PUT
 */
async function send(site, path, body) {
  const method = body === undefined ? "GET" : "PUT";
  const response = await fetch(new URL(path, site), { method, body });
  if (!response.ok) throw new Error(`${method} ${path}: ${response.status}`);
  return response;
}

/**
 * The example's logo with a dot of its own, so that no two are equal.
 * @param {number} index
 */
function vector(index) {
  const dot = `<circle r="9" cx="50%" cy="50%" fill="hsl(${index} 90% 50%)"/>`;
  return readFileSync(KITE_LOGO, "utf8").replace("</svg>", `${dot}</svg>`);
}

/**
 * @param {string} site
 * @param {ArrayBuffer} bitmap
 */
async function measureUploads(site, bitmap) {
  const logos = { "an SVG": vector(0), "a PNG of 512 px": bitmap };
  for (const [name, logo] of Object.entries(logos)) {
    const times = [];
    for (let round = 0; round < 9; round++) {
      const start = performance.now();
      await send(site, "/brand/logo", logo);
      times.push(performance.now() - start);
    }
    console.log(`uploading ${name}: ${Math.round(median(times))} ms`);
  }
}

/**
 * @param {string} site
 * @param {ArrayBuffer} bitmap
 * @param {number} pid
 */
async function replaceUnderLoad(site, bitmap, pid) {
  const load = { isOver: false, requests: 0 };
  const visitors = Array.from({ length: VISITORS }, async () => {
    while (!load.isOver) {
      const requests = await visit(site);
      load.requests += requests;
    }
  });
  const operator = async () => {
    for (let index = 1; index <= REPLACEMENTS; index++) {
      // A bitmap has no favicon.svg, so that path comes and goes.
      await send(site, "/brand/logo", index % 2 ? vector(index) : bitmap);
      await send(site, "/brand/name", `Site ${index}`);
      if (index % (REPLACEMENTS / MEMORY_SAMPLES) === 0) {
        console.log(`after ${index} replacements: ${megabytes(pid)} MB`);
      }
    }
    load.isOver = true;
  };
  await Promise.all([operator(), ...visitors]);
  console.log(`${load.requests} requests meanwhile, none failed or mixed`);
}

/**
 * Loads the page and all that its head links to. Gives the number of requests.
 * @param {string} site
 */
async function visit(site) {
  const page = await (await send(site, "/")).text();
  const title = /<title>(.*?)</.exec(page)?.[1];
  if (!page.includes(`-app-title" content="${title}"`)) {
    throw new Error(`the page has two names:\n${page}`);
  }
  const urls = [...page.matchAll(/<link .*?href="(.*?)"/g)].map(([, url]) => url);
  await Promise.all(urls.map((url) => checkFile(site, url)));
  return 1 + urls.length;
}

/**
 * A browser must never keep one logo for good under the URL of another.
 * @param {string} site
 * @param {string} url
 */
async function checkFile(site, url) {
  const response = await send(site, url);
  const bytes = Buffer.from(await response.arrayBuffer());
  const hash = createHash("sha384").update(bytes).digest("hex");
  const isKept = response.headers.get("cache-control")?.includes("immutable");
  if (isKept && !url.includes(hash.slice(0, HASH_DIGITS))) {
    throw new Error(`${url} is answered with other content`);
  }
}

/** @param {number} pid */
function megabytes(pid) {
  const { stdout } = run(["ps", "-o", "rss=", "-p", String(pid)]);
  return Math.round(Number(stdout) / 1024);
}

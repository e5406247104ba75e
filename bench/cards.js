// What a card for each post of a blog costs a build script.

import { copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { compileBuildScript } from "./build.js";
import { KITE_LOGO, WORK_FOLDER, run } from "./support.js";

const POST_COUNT = 200;
const BLOG_FOLDER = join(WORK_FOLDER, "blog");

const CONFIG = `\
source = "logo.svg"
urls.site = "https://blog.example"

[[card]]
from = "posts.json"
background = "#14213d"
label = "Blog"
`;

const SYLLABLES = "ka ti ro men sul pe dra vi lon e gu ast".split(" ");

/**
 * Words of which few come twice, so that no cache of words flatters the result.
 * @param {number} first picks them
 * @param {number} count
 */
function words(first, count) {
  const base = SYLLABLES.length;
  const all = [];
  for (let number = first; number < first + count; number++) {
    const digits = [...number.toString(base)];
    all.push(digits.map((digit) => SYLLABLES[parseInt(digit, base)]).join(""));
  }
  return all.join(" ");
}

/** @param {number} index */
function post(index) {
  return {
    name: `post-${index}`,
    title: words(index * 8, 3 + (index % 6)),
    subtitle: words(index * 8, 8),
    date: `${1 + (index % 28)} May ${2000 + (index % 25)}`,
    url: `/posts/${index}`,
  };
}

export function measureCards() {
  const script = compileBuildScript();
  mkdirSync(BLOG_FOLDER);
  copyFileSync(KITE_LOGO, join(BLOG_FOLDER, "logo.svg"));
  writeFileSync(join(BLOG_FOLDER, "icon.toml"), CONFIG);
  const posts = Array.from({ length: POST_COUNT }, (_, index) => post(index));
  const env = {
    PATH: process.env.PATH,
    OUT_DIR: join(BLOG_FOLDER, "out"),
    CARGO_MANIFEST_DIR: BLOG_FOLDER,
    CARGO_PKG_NAME: "blog",
    PROFILE: "debug",
  };

  /** @param {string} name */
  function report(name) {
    writeFileSync(join(BLOG_FOLDER, "posts.json"), JSON.stringify(posts));
    const command = ["time", "-f", "%U %S %M", script];
    const { seconds, stderr } = run(command, { cwd: BLOG_FOLDER, env });
    const [user, system, kilobytes] = stderr.split(" ").map(Number);
    const cpu = (user + system).toFixed(1);
    const megabytes = (kilobytes / 1024).toFixed(0);
    console.log(
      `${name}: ${seconds.toFixed(1)} s, ${cpu} s of CPU, ${megabytes} MB`,
    );
  }
  report(`${POST_COUNT} cards`);
  report("again");
  posts[0].title = "Another title";
  report("with one title changed");
}

// Renders with the npm package favicons: its least complete set, or its
// start-up images.
//
// Usage: peer.js SOURCE OUT [startup]

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { favicons } from "favicons";

const NOTHING = {
  android: false,
  appleIcon: false,
  appleStartup: false,
  favicons: false,
  windows: false,
  yandex: false,
};
const LEAST_SET = {
  ...NOTHING,
  android: ["android-chrome-192x192.png", "android-chrome-512x512.png"],
  appleIcon: ["apple-touch-icon.png"],
  favicons: ["favicon.ico"],
};
const STARTUP_IMAGES = { ...NOTHING, appleStartup: true };

const [source, out, startup] = process.argv.slice(2);
const icons = startup ? STARTUP_IMAGES : LEAST_SET;
const { images } = await favicons(source, { icons });

mkdirSync(out, { recursive: true });
for (const { name, contents } of images) {
  // Under our names, so that render.js finds the same files for both.
  const ourName = name.replace(/android-chrome-(\d+)x\d+/, "icon-$1");
  writeFileSync(join(out, ourName), contents);
}

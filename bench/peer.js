// peer.js SOURCE OUT [startup]: the least complete set of the favicons package, or its start-up images.

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { favicons } from "favicons";

const [source, out, startup] = process.argv.slice(2);
const off = { android: false, appleIcon: false, favicons: false, appleStartup: false, windows: false, yandex: false };
const android = ["android-chrome-192x192.png", "android-chrome-512x512.png"];
const wanted = startup ? { appleStartup: true } : { android, appleIcon: ["apple-touch-icon.png"], favicons: ["favicon.ico"] };
mkdirSync(out, { recursive: true });
for (const { name, contents } of (await favicons(source, { icons: { ...off, ...wanted } })).images) {
  writeFileSync(join(out, name.replace(/android-chrome-(\d+)x\d+/, "icon-$1")), contents);
}

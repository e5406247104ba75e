// run.js [render] [cold] [rerun] [features] [serve]: the figures of docs/performance.md. With no name, all of them.

import { cold, features, rerun } from "./build.js";
import { render } from "./render.js";
import { serve } from "./serve.js";

const wanted = process.argv.slice(2);
for (const [name, part] of Object.entries({ render, cold, rerun, features, serve })) {
  if (wanted.length === 0 || wanted.includes(name)) await part();
}

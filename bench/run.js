// Prints the figures of docs/performance.md.
//
// Usage: run.js [render] [cold] [rerun] [cards] [features] [serve] [branding]
// With no name, it runs all of them.

import { measureBranding } from "./branding.js";
import { measureColdBuilds, measureFeatures, measureRerun } from "./build.js";
import { measureCards } from "./cards.js";
import { measureRendering } from "./render.js";
import { measureServing } from "./serve.js";

const BENCHMARKS = {
  render: measureRendering,
  cold: measureColdBuilds,
  rerun: measureRerun,
  cards: measureCards,
  features: measureFeatures,
  serve: measureServing,
  branding: measureBranding,
};

const wanted = process.argv.slice(2);
for (const [name, benchmark] of Object.entries(BENCHMARKS)) {
  if (wanted.length === 0 || wanted.includes(name)) await benchmark();
}

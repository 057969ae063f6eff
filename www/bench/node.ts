// One measurement in a process of its own, so that start-up and peak memory are its own: a job in, figures out.

import { readFileSync } from "node:fs";
import { type Job, measure } from "./measure.js";

const figures = await measure(JSON.parse(readFileSync(0, "utf8")) as Job);
console.log(
  JSON.stringify({
    ...figures,
    peakMb: (process.resourceUsage().maxRSS * 1024) / 1e6,
  }),
);

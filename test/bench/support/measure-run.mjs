// Runs one run file in a process of its own, and prints where the time went and the peak of its memory.
import { createRequire } from 'node:module';

const { run } = createRequire(import.meta.url)('../../../dist/api.cjs');

const start = performance.now();
const firstSeen = new Map();
const onProgress = ({ message }) => firstSeen.has(message) || firstSeen.set(message, performance.now() - start);
const { result } = await run(process.argv[2], { onProgress });
const total = performance.now() - start;
const megabytes = process.resourceUsage().maxRSS / 1024;
console.log(JSON.stringify({ phases: [...firstSeen], total, megabytes, summary: result.summary }));

// Preloaded into each measured process, so that every tool reports its use of the machine in the same way.
const fs = require('node:fs');
const { isMainThread } = require('node:worker_threads');

const usage = () => {
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  return { cpu: (userCPUTime + systemCPUTime) / 1000, peakMemory: maxRSS / 1024 };
};

if (isMainThread && process.env.BENCH_USAGE_FILE) {
  process.on('exit', () => fs.writeFileSync(process.env.BENCH_USAGE_FILE, JSON.stringify(usage())));
}

if (isMainThread && process.send) {
  process.on('message', (request) => {
    if (request === 'collect') globalThis.gc();
    process.send({ ...usage(), heap: process.memoryUsage().heapUsed / 2 ** 20 });
  });
}

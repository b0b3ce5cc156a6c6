import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { CACHE, corpusFolder } from '../corpus/packages';
import { busyFigures, latencyFigures, memoryFigures } from './editing';
import { table, time, type Figure } from './figures';
import { batchFigures, underTestFigures } from './outcomes';
import { HOME, inScratchFolder } from './processes';
import { repeatFigures } from './repeating';
import { measureReference, peerFigures, referenceFigures, scaleFigures } from './scans';
import { startServer } from './server-process';

const SERVER_PARTS = ['latency', 'memory'];
const PARTS = ['scan', 'repeat', 'peers', 'scale', 'batch', 'under-test', ...SERVER_PARTS, 'graph'];
const USAGE = `Usage: npm run bench -- [--only ${PARTS.join(',')}] [--rounds 5]`;
const FIRST_VIEW = path.join(HOME, 'test/tools/screenshots/first-view.ts');

async function main() {
  const { values } = parseArgs({ options: { only: { type: 'string' }, rounds: { type: 'string', default: '5' } } });
  const parts = values.only?.split(',') ?? PARTS;
  const rounds = Number(values.rounds);
  if (parts.some((part) => !PARTS.includes(part)) || !(Number.isInteger(rounds) && rounds > 0)) throw new Error(USAGE);

  execFileSync(process.execPath, ['esbuild.js', 'cli', 'server'], { cwd: HOME, stdio: 'inherit' });
  fs.mkdirSync(CACHE, { recursive: true });
  const folder = corpusFolder('matrix');
  const machine = `${os.availableParallelism()} cores (${os.cpus()[0].model}), Node ${process.versions.node}`;
  console.log(`${machine}, load ${os.loadavg()[0].toFixed(1)} at the start\n`);

  const figures: Figure[] = [];
  try {
    if (parts.some((part) => part !== 'graph')) await measureAgainstCompiler(folder, parts, rounds, figures);
    if (parts.includes('graph')) figures.push(await firstViewFigure());
  } finally {
    console.log(table(figures));
  }
  process.exitCode = figures.some(({ met }) => met === false) ? 1 : 0;
}

async function measureAgainstCompiler(folder: string, parts: string[], rounds: number, figures: Figure[]) {
  const reference = measureReference(folder, rounds);
  figures.push(...referenceFigures(reference));
  if (parts.includes('repeat')) figures.push(...(await repeatFigures(folder, reference)));
  if (parts.includes('peers')) figures.push(...peerFigures(folder, reference));
  if (parts.includes('scale')) figures.push(...(await scaleFigures(folder, reference)));
  if (parts.includes('batch')) figures.push(...batchFigures(folder, reference));
  if (parts.includes('under-test')) figures.push(...(await underTestFigures(folder, reference)));
  if (!SERVER_PARTS.some((part) => parts.includes(part))) return;
  await inScratchFolder(async (cache) => {
    const server = await startServer(folder, cache);
    try {
      figures.push(...(await busyFigures(server, folder, reference)));
      await server.idle();
      if (parts.includes('latency')) figures.push(...(await latencyFigures(server, folder, reference)));
      if (parts.includes('memory')) figures.push(...(await memoryFigures(server, folder, reference)));
    } finally {
      await server.stop();
    }
  });
}

async function firstViewFigure(): Promise<Figure> {
  const figure = { name: 'First view of the graph after the analysis', target: 'at most 1 s' };
  if (!fs.existsSync(FIRST_VIEW)) return { ...figure, measured: 'not measured', met: false };
  const elapsed: number = await (await import(FIRST_VIEW)).measureFirstView();
  return { ...figure, measured: time(elapsed), met: elapsed <= 1000 };
}

main().catch((error) => {
  console.error(error);
  process.exitCode = 2;
});

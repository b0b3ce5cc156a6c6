import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { LINES, open, sampleOf, sitesOf } from './editing';
import { median, time, type Figure } from './figures';
import { inScratchFolder, measure, nativeCompiler, SCAN } from './processes';
import type { Reference } from './scans';
import { startServer } from './server-process';

const SAMPLES = 15;
const SAVE_POLL_MS = 200;
const SAVE_POLLS = 600;

/** Runs that start from the cache. Each takes turns with TypeScript 7, and is compared with that run. */
export function repeatFigures(original: string, reference: Reference): Promise<Figure[]> {
  return inScratchFolder(async (scratch) => {
    const [folder, cache] = [path.join(scratch, 'project'), path.join(scratch, 'cache')];
    fs.cpSync(original, folder, { recursive: true });
    const peer = nativeCompiler();
    const [peers, unchanged, changed, peersOfMarks, marks]: number[][] = [[], [], [], [], []];
    const sources = (fs.readdirSync(path.join(folder, 'src'), { recursive: true }) as string[]).filter((name) =>
      /(?<!\.d)\.tsx?$/.test(name),
    );
    await leaveRecord(folder, cache);
    for (const site of sitesOf(reference, SAMPLES)) {
      peersOfMarks.push(measure(peer, folder).wall);
      marks.push(await firstMark(folder, cache, site));
    }
    measure(SCAN, folder, cache);
    for (const [index, name] of sampleOf(sources.sort(), SAMPLES).entries()) {
      peers.push(measure(peer, folder).wall);
      unchanged.push(measure(SCAN, folder, cache).wall);
      // Both lines change what the file exports and does.
      fs.appendFileSync(path.join(folder, 'src', name), `\n${LINES[1 + (index % 2)](index)}\n`);
      changed.push(measure(SCAN, folder, cache).wall);
    }
    if (measure(SCAN, folder, cache).output !== measure(SCAN, folder).output) {
      throw new Error('A scan with the cache differs from one without.');
    }
    const figure = (name: string, samples: number[], turns = peers): Figure => {
      const ratios = samples.map((sample, index) => sample / turns[index]);
      return {
        name: `${name}, median of ${samples.length}`,
        measured: `${median(ratios).toFixed(2)} of tsc 7 (${time(median(samples))}; worst ${Math.max(...ratios).toFixed(2)})`,
        target: 'below 1',
        met: median(ratios) < 1,
      };
    };
    return [
      { name: peer.name, measured: time(median(peers)) },
      figure('Repeated scan, nothing changed', unchanged),
      figure('Repeated scan, one file changed', changed),
      figure('First mark in a reopened project', marks, peersOfMarks),
    ];
  });
}

/** Opens the project once, until the server has saved its scan. */
async function leaveRecord(folder: string, cache: string) {
  const server = await startServer(folder, cache);
  const isSaved = () => fs.existsSync(cache) && fs.readdirSync(cache).some((name) => name.endsWith('.scan'));
  try {
    for (let polls = 0; !isSaved(); polls++) {
      if (polls === SAVE_POLLS) throw new Error('The server did not save its scan.');
      await sleep(SAVE_POLL_MS);
    }
  } finally {
    await server.stop();
  }
}

/** From the start of the server's process. */
async function firstMark(folder: string, cache: string, site: Reference['findings'][number]) {
  const start = performance.now();
  const server = await startServer(folder, cache);
  try {
    const { marks } = await open(server, folder, site);
    if (!marks.length) throw new Error(`${site.file} has no marks.`);
    return performance.now() - start;
  } finally {
    await server.stop();
  }
}

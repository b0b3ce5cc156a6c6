import fs from 'node:fs';
import path from 'node:path';
import { megabytes, ratio, time, type Figure } from './figures';
import {
  CRUISER,
  describe,
  inScratchFolder,
  installPeers,
  MADGE,
  measure,
  medianUsage,
  SCAN,
  TSC,
  type Usage,
} from './processes';

const COPIES = 10;
const LARGE_MEGABYTES = 2000;

export interface ReportedFinding {
  file: string;
  line: number;
  column: number;
  severity: string;
  consumer: string;
}

/** What the other parts are compared with. */
export interface Reference {
  tsc: Usage;
  scan: Usage;
  findings: ReportedFinding[];
}

/** The two take turns, so that a slow spell of the machine hits both. */
export function measureReference(folder: string, rounds: number): Reference {
  const runs = Array.from({ length: rounds }, () => ({ tsc: measure(TSC, folder), scan: measure(SCAN, folder) }));
  return {
    tsc: medianUsage(runs.map(({ tsc }) => tsc)),
    scan: medianUsage(runs.map(({ scan }) => scan)),
    findings: JSON.parse(runs[0].scan.output).findings,
  };
}

export function referenceFigures({ tsc, scan, findings }: Reference): Figure[] {
  return [
    { name: TSC.name, measured: describe(tsc) },
    { name: `${SCAN.name}, ${findings.length} findings`, measured: describe(scan) },
    ratio('Cold scan time to that of tsc 6', time(scan.wall), scan.wall / tsc.wall, 0.4),
    ratio('Scan memory to that of tsc 6', megabytes(scan.peakMemory), scan.peakMemory / tsc.peakMemory, 0.6),
  ];
}

export function peerFigures(folder: string, { scan }: Reference): Figure[] {
  installPeers();
  const [madge, cruiser] = [measure(MADGE, folder), measure(CRUISER, folder)];
  return [
    { name: MADGE.name, measured: describe(madge) },
    { name: CRUISER.name, measured: describe(cruiser) },
    {
      name: 'Scan time to that of madge',
      measured: (scan.wall / madge.wall).toFixed(2),
      target: 'below 1',
      met: scan.wall < madge.wall,
    },
  ];
}

export function scaleFigures(folder: string, { scan, findings }: Reference): Promise<Figure[]> {
  return inScratchFolder((large) => {
    for (const name of ['package.json', 'tsconfig.json'])
      fs.copyFileSync(path.join(folder, name), path.join(large, name));
    for (let copy = 0; copy < COPIES; copy++) {
      fs.cpSync(path.join(folder, 'src'), path.join(large, `src/copy${copy}`), { recursive: true });
    }
    const finished = (output: string) => JSON.parse(output).findings.length > findings.length * (COPIES - 1);
    const usage = measure({ ...SCAN, name: `${SCAN.name}, ${COPIES} times the size`, finished }, large);
    return [
      ratio('Time for ten times the size', time(usage.wall), usage.wall / scan.wall, 12),
      {
        name: 'Memory for ten times the size',
        measured: megabytes(usage.peakMemory),
        target: `at most ${megabytes(LARGE_MEGABYTES)}`,
        met: usage.peakMemory <= LARGE_MEGABYTES,
      },
    ];
  });
}

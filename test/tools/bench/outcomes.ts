import fs from 'node:fs';
import path from 'node:path';
import { open, sitesOf, timed } from './editing';
import { latency, ratio, time, type Figure } from './figures';
import { INJECT_EVERYWHERE, inScratchFolder, installedPeer, measure } from './processes';
import type { Reference } from './scans';
import { startServer, type Server } from './server-process';

const CONSUMERS = 60;

export function batchFigures(folder: string, { tsc }: Reference): Figure[] {
  const { wall, output } = measure(INJECT_EVERYWHERE, folder);
  const { applied, skipped } = JSON.parse(output);
  const measured = `${time(wall)}; ${applied.length} injections, ${skipped.length} skipped`;
  return [ratio('Injecting SettingsStore everywhere, to tsc 6', measured, wall / tsc.wall, 2)];
}

/** A refusal is often quick, so the tests that get written have a figure of their own. */
export function underTestFigures(original: string, reference: Reference): Promise<Figure[]> {
  return inScratchFolder(async (scratch) => {
    const folder = path.join(scratch, 'project');
    fs.cpSync(original, folder, { recursive: true });
    // Without the types of its runner, a project gets no test.
    fs.cpSync(installedPeer('@types/jest'), path.join(folder, 'node_modules/@types/jest'), { recursive: true });
    const server = await startServer(folder, path.join(scratch, 'cache'));
    try {
      await server.scanned;
      await server.idle();
      return await putEachUnderTest(server, folder, reference);
    } finally {
      await server.stop();
    }
  });
}

async function putEachUnderTest(server: Server, folder: string, reference: Reference): Promise<Figure[]> {
  const onePerConsumer = new Map(reference.findings.map((each) => [`${each.file}#${each.consumer}`, each]));
  const [all, written]: number[][] = [[], []];
  for (const site of sitesOf({ ...reference, findings: [...onePerConsumer.values()] }, CONSUMERS)) {
    const document = await open(server, folder, site);
    const outcome = await timed(() => document.putUnderTest(), all);
    if (!('refusal' in outcome)) written.push(all.at(-1)!);
    await document.close();
  }
  return [
    latency('under-test on a consumer', all, reference.tsc.wall, 4),
    latency('under-test, where it writes a test', written, reference.tsc.wall, 4),
  ];
}

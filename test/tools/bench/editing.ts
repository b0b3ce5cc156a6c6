import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import {
  CancellationTokenSource,
  LSPErrorCodes,
  type CodeAction,
  type ResponseError,
} from 'vscode-languageserver/node';
import type { Outcome } from '../../../src/protocol/actions';
import { latency, median, time, type Figure } from './figures';
import type { Reference, ReportedFinding } from './scans';
import type { Server } from './server-process';

const SEED = 7;
const SITES = 200;
const EDITS = 1000;
const FILES_BEING_EDITED = 10;
/** Compiled code and inline caches still settle after the warm-up. A leak of one syntax tree per edit is far above this. */
const HEAP_TOLERANCE = 0.02;

/**
 * Lines to put at the top of a file. Each moves every diagnostic. The second and third also change what the file
 * exports and does, and the last leaves it half-typed.
 */
export const LINES = [
  (n: number) => `// note ${n}`,
  (n: number) => `export let benchCount${n} = 0; export function benchCountUp${n}() { return ++benchCount${n}; }`,
  (n: number) => `export class BenchClock${n} { static now() { return Date.now(); } }`,
  (n: number) => `export const benchTyping${n} = ;`,
];

export async function timed<Result>(work: () => Promise<Result>, samples: number[]) {
  const start = performance.now();
  const result = await work();
  samples.push(performance.now() - start);
  return result;
}

export function sampleOf<Item>(items: Item[], count: number): Item[] {
  return fc.sample(fc.shuffledSubarray(items, { minLength: count, maxLength: count }), { seed: SEED, numRuns: 1 })[0];
}

export function sitesOf({ findings }: Reference, count: number): ReportedFinding[] {
  const marked = findings.filter(({ severity }) => severity !== 'hint');
  return sampleOf(marked, count);
}

/** Opens the file of a finding. Each edit replaces the lines that the one before put above its text. */
export async function open(server: Server, folder: string, site: ReportedFinding) {
  const file = path.join(folder, site.file);
  const uri = pathToFileURL(file).href;
  let version = server.nextVersion();
  let added = 0;
  const send = async (method: string, params: object) => {
    const published = server.next(
      'textDocument/publishDiagnostics',
      (update) => update.uri === uri && update.version === version,
    );
    await server.rpc.sendNotification(method, params);
    return published;
  };
  const { diagnostics: marks } = await send('textDocument/didOpen', {
    textDocument: { uri, version, languageId: 'typescript', text: fs.readFileSync(file, 'utf8') },
  });
  const cursor = () => ({ line: site.line - 1 + added, character: site.column - 1 });
  return {
    marks,
    edit(n: number) {
      const range = { start: { line: 0, character: 0 }, end: { line: added, character: 0 } };
      added = added === 1 ? 2 : 1;
      const text = LINES[n % LINES.length](n) + '\n'.repeat(added);
      return send('textDocument/didChange', {
        textDocument: { uri, version: (version = server.nextVersion()) },
        contentChanges: [{ range, text }],
      });
    },
    list(only?: string[]) {
      const params = {
        textDocument: { uri },
        range: { start: cursor(), end: cursor() },
        context: { diagnostics: [], only },
      };
      return server.rpc.sendRequest<CodeAction[]>('textDocument/codeAction', params);
    },
    putUnderTest: () =>
      server.rpc.sendRequest<Outcome>('unglobal/planOutcome', {
        technique: 'under-test',
        subject: { uri, position: cursor() },
      }),
    close: () => server.rpc.sendNotification('textDocument/didClose', { textDocument: { uri } }),
  };
}

/** A withheld edit is an answer too, and costs the same check. */
async function resolve(server: Server, action: CodeAction) {
  await server.rpc.sendRequest('codeAction/resolve', action).catch((error: ResponseError) => {
    if (error.code !== LSPErrorCodes.RequestFailed) throw error;
  });
}

/** Call it as soon as the server has started. */
export async function busyFigures(server: Server, folder: string, reference: Reference): Promise<Figure[]> {
  let scanning = true;
  const scanned = server.scanned.finally(() => (scanning = false));
  const hover = {
    textDocument: { uri: pathToFileURL(path.join(folder, reference.findings[0].file)).href },
    position: { line: 0, character: 0 },
  };
  const [answers, cancellations]: number[][] = [[], []];
  while (scanning) {
    await timed(() => server.rpc.sendRequest('textDocument/hover', hover), answers);
    const source = new CancellationTokenSource();
    const waiting = server.rpc
      .sendRequest('unglobal/revision', {}, source.token)
      .catch((error: ResponseError) => error.code);
    await sleep(50);
    const start = performance.now();
    source.cancel();
    if ((await waiting) === LSPErrorCodes.RequestCancelled) cancellations.push(performance.now() - start);
  }
  await scanned;
  const figure = (name: string, samples: number[]): Figure => ({
    name,
    measured: samples.length
      ? `${samples.length} times; median ${time(median(samples))}, longest ${time(Math.max(...samples))}`
      : 'never',
    target: 'before the scan ends',
    met: samples.length > 1,
  });
  return [
    figure('A request is answered during the scan', answers),
    figure('A waiting request is cancelled during the scan', cancellations),
  ];
}

export async function latencyFigures(server: Server, folder: string, reference: Reference): Promise<Figure[]> {
  const [diagnostics, bulbs, menus, edits, restingBulbs, restingMenus]: number[][] = [[], [], [], [], [], []];
  for (const site of sitesOf(reference, SITES)) {
    const document = await open(server, folder, site);
    await timed(() => document.list(), restingBulbs);
    await timed(() => document.list(['refactor']), restingMenus);
    await document.close();
  }
  for (const [index, site] of sitesOf(reference, SITES).entries()) {
    const document = await open(server, folder, site);
    // Each list follows an edit at once, so that nothing about the new text is cached.
    await timed(() => document.edit(index + 1), diagnostics);
    await timed(() => document.list(['refactor']), menus);
    await timed(() => document.edit(index), diagnostics);
    const actions = await timed(() => document.list(), bulbs);
    if (!actions.length) throw new Error(`The server lists nothing at ${site.file}:${site.line}.`);
    const offer = actions.find(({ data }) => data);
    if (offer) await timed(() => resolve(server, offer), edits);
    await document.close();
  }
  const { wall } = reference.tsc;
  return [
    latency('Edit to diagnostics', diagnostics, wall, 60),
    latency('Light bulb, between edits', restingBulbs, wall, 200),
    latency('Light bulb, straight after an edit', bulbs, wall, 60),
    latency('Refactor menu, between edits', restingMenus, wall, 200),
    latency('Refactor menu, straight after an edit', menus, wall, 60),
    latency('A verified edit', edits, wall, 8),
  ];
}

export async function memoryFigures(server: Server, folder: string, reference: Reference): Promise<Figure[]> {
  const sites = new Map(sitesOf(reference, FILES_BEING_EDITED).map((site) => [site.file, site]));
  const documents: Awaited<ReturnType<typeof open>>[] = [];
  for (const site of sites.values()) documents.push(await open(server, folder, site));
  const heapAfter = async (first: number, count: number) => {
    for (let n = first; n < first + count; n++) {
      const document = documents[Math.floor(n / 10) % documents.length];
      await document.edit(n);
      if (n % 100 === 99) console.error(`${n + 1} edits`);
      const offer = n % 10 === 0 && (await document.list()).find(({ data }) => data);
      if (offer && n % 50 === 0) await resolve(server, offer);
    }
    await server.idle();
    return server.heapInUse();
  };
  const before = await heapAfter(0, 100);
  const after = await heapAfter(100, EDITS);
  return [
    {
      name: `Heap before and after ${EDITS.toLocaleString('en')} edits`,
      measured: `${before.toFixed(1)} MB, ${after.toFixed(1)} MB`,
      target: `within ${HEAP_TOLERANCE * 100}%`,
      met: after <= before * (1 + HEAP_TOLERANCE),
    },
  ];
}

// The samples that are drawn from applications, which the caller has put on the disk.
import fs from 'node:fs';
import path from 'node:path';
import { Analyzer } from '../../../src/engine/detect/analyzer';
import { Workspace } from '../../../src/engine/project/workspace';
import { interleaved, shuffled } from './random';

const SAMPLE = 160;

export type Application = ReturnType<typeof scanApplication>;

/** `argument` is `NAME=FOLDER`, or `NAME=FOLDER,PART` where only the findings in one subfolder count. */
export function scanApplication(argument: string) {
  const [, name, folder, part = ''] = /^([\w-]+)=([^,]+)(?:,(.+))?$/.exec(argument) ?? [];
  if (!name) throw new Error(`"${argument}" is not of the form NAME=FOLDER or NAME=FOLDER,PART.`);
  if (!fs.existsSync(path.join(folder, part))) throw new Error(`${path.join(folder, part)} does not exist.`);
  const snapshot = new Workspace({ roots: [path.resolve(folder)] }).snapshot();
  const [root] = snapshot.roots;
  const findings = new Analyzer()
    .analyze(snapshot)
    .findings()
    .filter(({ file }) => file.startsWith(path.posix.join(root, part, '/')))
    .map(({ file, line, column, kind, message }) => {
      const place = `${name}/${path.posix.relative(root, file)}:${line}`;
      const lines = snapshot.source(file)!.text.split('\n');
      const code = lines.slice(Math.max(0, line - 2), line + 1).map((text) => text.trim());
      return { place, key: `${place}:${column} ${kind}`, evidence: [message.split('. ')[0], code.join(' ⏎ ')] };
    });
  return { name, findings };
}

/** The applications take turns, in the order of their names. */
export function findingsSample(applications: readonly Application[], seed: number) {
  const sorted = applications.toSorted((a, b) => (a.name < b.name ? -1 : 1));
  return interleaved(sorted.map(({ findings }) => shuffled(findings, seed))).slice(0, SAMPLE);
}

/** `blockers` has the lines that stop a unit test, by file. */
export function scoreBlockers(applications: readonly Application[], blockers: Record<string, number[]>) {
  const places = Object.entries(blockers).flatMap(([file, lines]) => lines.map((line) => `${file}:${line}`));
  const absent = places.find((place) => !applications.some(({ name }) => place.startsWith(`${name}/`)));
  if (absent) throw new Error(`The labels need the application "${absent.split('/')[0]}".`);
  const marked = new Set(applications.flatMap(({ findings }) => findings.map(({ place }) => place)));
  const missed = places.filter((place) => !marked.has(place));
  for (const place of missed) console.log(`missed: ${place}`);
  console.log(`${places.length - missed.length} of ${places.length} blockers are marked`);
}

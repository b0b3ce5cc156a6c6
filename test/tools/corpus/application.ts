import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { copyProject, isInside } from './copy';
import type { Copy } from './examiner';

const withSlashes = (file: string) => file.replaceAll('\\', '/');

export function realFolder(folder: string) {
  if (!fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory()) throw new Error(`"${folder}" is not a folder.`);
  return withSlashes(fs.realpathSync(folder));
}

/** A test of whether a file lies in one of a project's `parts`, or anywhere in it if there are none. */
export function partsOf(folder: string, parts: readonly string[] = []) {
  const places = (parts.length > 0 ? parts : ['.']).map((part) => path.resolve(folder, part));
  const missing = places.find((place) => !fs.existsSync(place) || !isInside(place, folder));
  if (missing) throw new Error(`--part names ${missing}, which is not in the project.`);
  return (file: string) => places.some((place) => isInside(file, place));
}

/** A project keeps its home from run to run, because test runners key their caches by path. */
export const defaultHome = (tool: string, original: string) =>
  path.join(os.tmpdir(), `unglobal-${tool}`, path.basename(original));

/** A fresh copy of a project, in `home`/copy. */
export function scratchCopy(original: string, home: string): Copy {
  if (isInside(path.resolve(home), original))
    throw new Error(`${home} lies inside ${original}, which must not change.`);
  const folder = path.join(home, 'copy');
  const mark = path.join(home, 'process');
  if (fs.existsSync(folder) && !fs.existsSync(mark)) throw new Error(`${folder} is in the way. Choose another --out.`);
  if (fs.existsSync(mark) && isAnotherRun(Number(fs.readFileSync(mark, 'utf8')))) {
    throw new Error(`Another run is using ${home}. Choose another --out.`);
  }
  fs.mkdirSync(home, { recursive: true });
  fs.writeFileSync(mark, String(process.pid));
  const real = realFolder(home);
  return { home: real, folder: `${real}/copy`, contents: copyProject(original, `${real}/copy`) };
}

function isAnotherRun(id: number) {
  try {
    // Signal 0 only asks whether the process exists.
    return id !== process.pid && process.kill(id, 0);
  } catch {
    return false;
  }
}

import fs from 'node:fs';
import path from 'node:path';
import { Engine } from '../../../../src/engine/engine';
import { isRefusal } from '../../../../src/engine/model/actions';
import { textsAfter } from '../../../../src/engine/refactor/text/edits';
import { ROOT, workspaceOf } from '../../../support/fixture';

const SAMPLE = path.resolve(__dirname, '../../../sample');

export const page = fs.readFileSync(path.resolve(__dirname, '../../../../docs/migrating.md'), 'utf8');
export const steps = [...page.matchAll(/^\| `(\w+\.ts)` +\| `(.+?)` +\| `([a-z-]+)` +\|/gm)];

export function readSample() {
  const inFolder = (folder: string) => fs.readdirSync(path.join(SAMPLE, folder)).map((name) => `${folder}/${name}`);
  const names = ['package.json', 'tsconfig.json', ...inFolder('src'), ...inFolder('test')];
  return Object.fromEntries(names.map((name) => [name, fs.readFileSync(path.join(SAMPLE, name), 'utf8')]));
}

/** Takes these steps of the worked migration on `files`, and yields after each. */
export function* migrate(files: Record<string, string>, taken = steps) {
  const engine = new Engine(workspaceOf(files));
  for (const [row, name, cursor, id] of taken) {
    const offset = files[`src/${name}`].indexOf(cursor);
    if (offset <= 0) throw new Error(`${row} The file has no such text.`);
    const action = engine.refactorings().resolve({ file: `${ROOT}/src/${name}`, offset }, id);
    if (isRefusal(action)) throw new Error(`${row} ${action.refusal}`);
    for (const [file, text] of textsAfter(engine.workspace.snapshot(), action.edits)) {
      files[path.posix.relative(ROOT, file)] = text;
      engine.workspace.setBuffer(file, text);
    }
    yield { row, action };
  }
}

import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import type { Edit } from '../../../src/engine/model/actions';
import { isInside } from '../corpus/copy';
import { textsAfter } from './changes';

/** The new text of each file that an action edits or creates. */
export type Change = ReadonlyMap<string, string>;

const BYTE_ORDER_MARK = '\uFEFF';

function realPathOf(file: string): string {
  return fs.existsSync(file) ? fs.realpathSync(file) : path.join(realPathOf(path.dirname(file)), path.basename(file));
}

/** Puts changes into the copy of a project, and takes them out again. */
export class Stage {
  private readonly untouched = new Map<string, Buffer | undefined>();
  private shown = new Map<string, string>();

  constructor(readonly folder: string) {}

  /** What edits make of the files as they are now. Throws if they are malformed, or a link leads them out of the copy. */
  changeOf(edits: readonly Edit[]): Change {
    const change = textsAfter(ts.sys.readFile, edits);
    for (const file of change.keys()) {
      if (!isInside(realPathOf(file), this.folder)) throw new Error(`The action edits ${file}, outside the project.`);
      if (fs.existsSync(file) && !isUtf8(fs.readFileSync(file))) throw new Error(`${file} is not in UTF-8.`);
    }
    if ([...change].every(([file, text]) => text === ts.sys.readFile(file))) {
      throw new Error('The action changes nothing.');
    }
    return change;
  }

  /** Makes the copy the untouched project with these changes, of which the later replace the earlier. */
  show(changes: readonly Change[]) {
    const wanted = new Map(changes.flatMap((change) => [...change]));
    for (const file of this.shown.keys()) if (!wanted.has(file)) this.restore(file);
    for (const [file, text] of wanted) if (this.shown.get(file) !== text) this.write(file, text);
    this.shown = wanted;
  }

  private write(file: string, text: string) {
    if (!this.untouched.has(file)) this.untouched.set(file, fs.existsSync(file) ? fs.readFileSync(file) : undefined);
    const mark = this.untouched.get(file)?.toString().startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : '';
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, mark + text);
  }

  private restore(file: string) {
    const bytes = this.untouched.get(file);
    if (bytes) fs.writeFileSync(file, bytes);
    else fs.rmSync(file);
  }
}

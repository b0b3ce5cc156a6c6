import fs from 'node:fs';
import path from 'node:path';
import type { Technique } from '../../../src/engine/model/actions';
import { isError, type Fault } from '../corpus/examiner';
import { counted } from '../sweep/share-report';

export interface Applied {
  /** `file:line:column`, in the text that the action was made for. */
  at: string;
  id: string;
  technique: Technique;
  title: string;
  diff: string;
}

const SHOWN_FAULTS = 3;
const LINE_LENGTH = 240;

/** What a run leaves for reading: report.txt, every action in diffs/, and those to blame in guilty/. */
export class RunRecord {
  private readonly names = new Map<Applied, string>();

  constructor(
    readonly folder: string,
    private readonly print: (line: string) => void = console.log,
  ) {
    fs.rmSync(folder, { recursive: true, force: true });
    for (const part of ['diffs', 'guilty']) fs.mkdirSync(path.join(folder, part), { recursive: true });
  }

  say(line: string) {
    this.print(line);
    fs.appendFileSync(path.join(this.folder, 'report.txt'), `${line}\n`);
  }

  add(action: Applied) {
    this.names.set(action, `${String(this.names.size + 1).padStart(4, '0')}-${action.id.replace(/\W+/g, '-')}.diff`);
    this.write('diffs', action, []);
  }

  nameOf(action: Applied) {
    return `${action.at} ${action.id} [${this.names.get(action)}]`;
  }

  accuse(action: Applied, faults: readonly Fault[]) {
    this.write('guilty', action, faults);
    this.sayFaults(`Guilty: ${this.nameOf(action)}`, faults);
  }

  /** Prints the first few, and keeps all in faults.txt. */
  sayFaults(heading: string, faults: readonly Fault[]) {
    if (faults.length === 0) return;
    const lines = faults.map(({ kind, text }) => `  ${kind}: ${text}`);
    fs.appendFileSync(path.join(this.folder, 'faults.txt'), [heading, ...lines, ''].join('\n'));
    this.say(`${heading} (${counted(faults.map(({ kind }) => kind))})`);
    for (const line of lines.slice(0, SHOWN_FAULTS)) this.say(line.slice(0, LINE_LENGTH));
  }

  sayTotals(faults: readonly Fault[]) {
    const count = (kind: Fault['kind']) => faults.filter((fault) => fault.kind === kind).length;
    this.say(
      `New errors: ${faults.filter(isError).length}. Lost tests: ${count('lost test')}. ` +
        `Failing new tests: ${count('failing new test')}.`,
    );
  }

  private write(part: string, action: Applied, faults: readonly Fault[]) {
    const header = [`${action.at} ${action.id}`, action.title, ...faults.map(({ kind, text }) => `${kind}: ${text}`)];
    const text = header.map((line) => `# ${line}\n`).join('') + action.diff;
    fs.writeFileSync(path.join(this.folder, part, this.names.get(action)!), text);
  }
}

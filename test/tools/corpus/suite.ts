import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import type { Shell } from './shell';
import { passedCount, regressions, runTests, WHOLE_RUN, type TestResults } from './test-command';

export interface Loss {
  name: string;
  file: string;
  message: string;
  /** A failing test that the untouched project does not have, as in a file that an action wrote. */
  isNew: boolean;
}

/** One test command, and what it gives on the untouched project. */
export class Suite {
  private readonly before: TestResults;

  /** The first results are kept until the project's files (`contents`), the command or Node change. */
  constructor(
    private readonly shell: Shell,
    private readonly command: string,
    contents: string,
    afresh = false,
  ) {
    if (!command.includes('{report}')) throw new Error(`A test command must write JSON to {report}: ${command}`);
    const key = createHash('sha256').update([contents, command, process.version].join('\0')).digest('hex');
    const kept = path.join(shell.home, `baseline-${key.slice(0, 12)}.json`);
    const isKept = !afresh && fs.existsSync(kept);
    this.before = isKept ? JSON.parse(fs.readFileSync(kept, 'utf8')) : runTests(shell, command);
    if (this.passing === 0) {
      throw new Error(`No test passes on the untouched project: ${this.before[WHOLE_RUN].message}`);
    }
    fs.writeFileSync(kept, JSON.stringify(this.before, null, 1));
  }

  get passing() {
    return passedCount(this.before);
  }

  get failing() {
    return Object.values(this.before).filter(({ failed }) => failed).length;
  }

  /** What is lost now: in all files, or `only` in some. */
  losses(only?: readonly string[]): Loss[] {
    const present = only?.filter((file) => fs.existsSync(path.join(this.shell.folder, file)));
    if (present?.length === 0) return [];
    const after = runTests(this.shell, this.command, present);
    const lost = regressions(this.before, after).map((name) => {
      const { file } = this.before[name];
      const hasReport = Object.keys(after).length > 1;
      const cause = after[name] ?? after[file] ?? (hasReport ? undefined : after[WHOLE_RUN]);
      return { name, file, message: cause?.message ?? 'It did not run.', isNew: false };
    });
    const filesThatLose = new Set(lost.map(({ file }) => file));
    const added = Object.entries(after)
      .filter(([name, { file, failed }]) => failed && !(name in this.before) && !filesThatLose.has(file))
      .map(([name, { file, message = '' }]) => ({ name, file, message, isNew: true }));
    return [...lost, ...added].filter(({ file }) => !present || present.includes(file));
  }
}

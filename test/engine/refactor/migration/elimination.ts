import { expect } from 'vitest';
import { Engine } from '../../../../src/engine/engine';
import { isRefusal } from '../../../../src/engine/model/actions';
import { textsAfter } from '../../../../src/engine/refactor/text/edits';
import { parseFixture, ROOT, workspaceOf } from '../../../support/fixture';
import { compileErrors, run } from '../property/run';

/** A consumer that adds a row through `access`. */
export const REPORT = (imports: string, access: string) => `
  //// report.ts
  ${imports}

  export class Report {
    save(): number {
      return ${access}.add('row');
    }
  }`;

/** An entry point whose callback is a boundary, and a second one, which shares the object with it. */
export const HANDLER = `
  //// routes.ts
  import { Report } from './report';

  export const routes = [() => new Report().save()];
  //// main.ts
  import { Report } from './report';
  import { routes } from './routes';

  console.log('started');
  console.log(routes.map((route) => route()), new Report().save());`;

/** The parts of a fixture may be indented differently. */
const flush = (text: string) =>
  text.replace(/^( *)\/\/\/\/ .*\n(?:(?! *\/\/\/\/ ).*\n?)*/gm, (file, indent: string) =>
    file.replace(new RegExp(`^ {1,${indent.length}}`, 'gm'), ''),
  );

export function filesOf(text: string) {
  return parseFixture(flush(text));
}

/** `eliminate` at the cursor of a fixture. */
export function elimination(text: string) {
  const fixture = filesOf(text);
  const cursor = fixture.cursor!;
  const before = { 'console.d.ts': 'declare const console: { log(...values: unknown[]): void };', ...fixture.files };
  const options = { target: 'es2022', lib: ['es2022'], types: [], strict: true, noUnusedLocals: true };
  const engine = new Engine(workspaceOf(before, options));
  const resolve = () => engine.refactorings().resolve(cursor, 'eliminate');
  const action = () => {
    const resolved = resolve();
    if (isRefusal(resolved)) throw new Error(resolved.refusal);
    return resolved;
  };
  const edited = ({ edits, caveats } = action()) => {
    expect(caveats).toEqual([]);
    const texts = [...textsAfter(engine.workspace.snapshot(), edits)];
    return Object.fromEntries(texts.map(([file, after]) => [file.slice(ROOT.length + 1), after]));
  };
  return {
    edited,
    engine,
    cursor,
    caveats: () => action().caveats,
    refusal: () => (resolve() as { refusal?: string }).refusal,
    /** Compiles the result, and runs the program before and after. */
    safe() {
      const resolved = action();
      const { notes } = resolved;
      const files = edited(resolved);
      const output = run({ files: before, options });
      expect(output.join()).not.toMatch(/^$|crashed/);
      expect(run({ files: { ...before, ...files }, options })).toEqual(output);
      expect(compileErrors({ files: { ...before, ...files }, options })).toEqual([]);
      const shown = Object.entries(files)
        .sort()
        .map(([name, after]) => `//// ${name}\n${after}`);
      return { files, notes, after: `\n${shown.join('')}` };
    },
  };
}

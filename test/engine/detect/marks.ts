import { expect } from 'vitest';
import { Analyzer } from '../../../src/engine/detect/analyzer';
import { parseFixture, ROOT, workspaceOf } from '../../support/fixture';

export function analyze(fixture: string, settings?: object) {
  const { files } = parseFixture(fixture);
  const all = settings ? { ...files, 'unglobal.json': JSON.stringify(settings) } : files;
  const snapshot = workspaceOf(all, { allowJs: true }).snapshot();
  return { files, snapshot, analysis: new Analyzer().analyze(snapshot) };
}

/**
 * Checks every line of a fixture. One that ends in `//= kind expression; kind expression` must have exactly those
 * findings, and any other must have none. `//= kind` leaves the expression unchecked.
 */
export function expectMarks(fixture: string, settings?: object) {
  const { files, analysis } = analyze(fixture, settings);
  expect(analysis.notices()).toEqual([]);
  for (const [name, text] of Object.entries(files)) {
    const findings = analysis.findingsIn(`${ROOT}/${name}`);
    const lines = text.split('\n').map((line, index) => {
      const [code, wanted = ''] = line.split(' //= ');
      const found = findings
        .filter((finding) => finding.line === index + 1)
        .map(({ kind, expression }) =>
          /\w [^;]/.test(wanted) ? `${kind} ${text.slice(expression.start, expression.end)}` : kind,
        );
      return found.length ? `${code} //= ${found.join('; ')}` : code;
    });
    expect(lines.join('\n'), name).toBe(text);
  }
}

export const DB = `
    //// db.ts
    export class Db {
      private static instance?: Db;
      private rows: string[] = [];
      static getInstance() { return (Db.instance ??= new Db()); }
      add(row: string) { return this.rows.push(row); }
    }`;

export const API = `
    //// api.ts
    export class Api {
      private static calls = 0;
      static answer() { return ++this.calls; }
    }`;

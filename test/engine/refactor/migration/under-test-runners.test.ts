import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import type { Action } from '../../../../src/engine/model/actions';
import { parseFixture } from '../../../support/fixture';
import { attemptsIn, guardEnvironment } from '../../../tools/under-test/guarded';
import { scene } from '../scene';
import { folderOf, NODE_MODULES, nodeWith } from './disk';

/** Loading ledger.ts writes a file, as a real module would connect. */
const REMINDERS = `
//// src/ledger.ts
import { writeFileSync } from 'node:fs';
writeFileSync('connected.txt', '');
export interface Debt { who: string; cents: number; isDisputed?: boolean }
export class Query {
  where(_: string): this { return this; }
  all(): Promise<Debt[]> { return Promise.resolve([]); }
}
export class Ledger {
  private static instance?: Ledger;
  private queries = 0;
  static getInstance() { return (Ledger.instance ??= new Ledger()); }
  query(table: string) { this.queries += table.length; return new Query(); }
}
//// src/reminders.ts
import { Ledger } from './ledger.js';
class /*^*/Reminders {
  async send(least: number) {
    const debts = await Ledger.getInstance().query('debts').where('open').where('due').all();
    const sent: string[] = [];
    for (const debt of debts) {
      if (debt.isDisputed || debt.cents < least) continue;
      const response = await fetch('https://mail.example.test/' + debt.who);
      if (!response.ok) throw new Error('not sent');
      sent.push(debt.who + ' at ' + new Date().toISOString() + ' or ' + new Date(0).getHours());
    }
    return sent;
  }
}
export const reminders = new Reminders();
//// src/main.ts
import { reminders } from './reminders.js';
void reminders.send(1);`;

const BADGE = `
//// src/profile.ts
export function useProfile(): { name: string; error?: Error; load(): Promise<void> } {
  void fetch('https://example.test/');
  return { name: '', load: async () => undefined };
}
export const Tip = (_: { icon: unknown }) => (void fetch('https://example.test/'), null);
//// src/badge.tsx
import { useEffect } from 'react';
import { useProfile, Tip } from './profile';
export function /*^*/Badge({ title }: { title: string }) {
  const profile = useProfile();
  useEffect(() => {
    void profile.load().then(() => { throw new Error('nobody catches this'); });
  }, []);
  if (profile.error) return null;
  return <h1 title={title}>{profile.name} {Date.now()}<Tip icon={<b id="star" />} /></h1>;
}
//// src/app.tsx
import { Badge } from './badge';
console.log(<Badge title="a" />);`;

/** Each consumer would hang, exit or connect if the test ran it as it is. */
const HOSTILE = `
//// src/wrap.ts
import { connect } from 'node:net';
export const wrap = <T>(handler: T) => (connect.length ? handler : handler);
//// src/theme.ts
import { createContext } from 'react';
export const ThemeContext = createContext({ colour: () => fetch.name });
//// src/session.ts
import { writeFileSync } from 'node:fs';
import { createContext } from 'react';
writeFileSync('connected.txt', '');
export const SessionContext = createContext({ user: { name: '' } });
export class Client { get(path: string): Promise<{ next: string; total: number }> { throw new Error(path); } }
//// src/units.tsx
import type { Request, Response } from 'express';
import { Component, useContext } from 'react';
import { Client, SessionContext } from './session';
import { ThemeContext } from './theme';
import { wrap } from './wrap';
export const greet = wrap((req: Request, res: Response) => {
  res.locals.seen = req.params.id;
  res.status(201).json({ id: req.params.id });
});
export class Pages extends Client {
  async all() { for (;;) await this.get('/page'); }
  wait(source: { on(event: string, then: (value: unknown) => void): void }) { return new Promise((resolve) => source.on('end', resolve)); }
  async retry() { await new Promise((resolve) => setTimeout(resolve, 60_000)); return 'after a minute'; }
  quit() { process.exit(3); }
}
export function useGreeting() { return useContext(SessionContext).user.name + ' in ' + useContext(ThemeContext).colour(); }
export class Title extends Component<{ text: string }> { render() { return <h2>{this.props.text}</h2>; } }`;

const OPTIONS = {
  lib: ['es2022', 'dom'],
  types: ['node'],
  module: 'commonjs',
  strict: true,
  skipLibCheck: true,
  target: 'es2022',
};
const bin = (file: string) => path.join(NODE_MODULES, file);

/** The project on disk after the action, and a way to run its tests under the guard. */
function putUnderTest(sources: string, manifest: object, options = {}) {
  const text = `//// package.json\n${JSON.stringify({ private: true, ...manifest })}${sources}`;
  const fixture = scene(text, { ...OPTIONS, ...options }).notRun('The generated test is run instead.');
  const action = fixture.resolve('under-test', 'safe');
  const changed = fixture.filesAfter(action.edits);
  const name = Object.keys(changed).find((file) => file.includes('.test.'))!;
  const tsconfig = JSON.stringify({ compilerOptions: { ...OPTIONS, types: ['node', 'jest'], ...options } });
  const folder = folderOf({ ...parseFixture(text).files, ...changed, 'tsconfig.json': tsconfig });
  const read = (file: string) => fs.readFileSync(path.join(folder, file), 'utf8');
  return {
    name,
    notes: action.notes,
    test: changed[name],
    snapshot: () => read(path.join(path.dirname(name), '__snapshots__', `${path.basename(name)}.snap`)),
    change(file: string, from: string, to: string) {
      expect(read(file)).toContain(from);
      fs.writeFileSync(path.join(folder, file), read(file).replace(from, to));
    },
    run: (...args: string[]) => runGuarded(folder, args),
  };
}

function runGuarded(folder: string, args: readonly string[]) {
  const log = path.join(folder, 'guard.log');
  const output = nodeWith({ ...guardEnvironment(log), CI: '', TZ: 'Asia/Tokyo' }, folder, args);
  expect(attemptsIn(log)).toEqual([]);
  return output;
}

const JEST = [bin('jest/bin/jest.js'), '--runInBand', '--watchman=false', '--cacheDirectory=.cache'];
const VITEST = [bin('vitest/vitest.mjs'), 'run'];
const SENT = 'who at 2024-01-15T12:00:00.000Z or 0';

describe('the test that under-test writes', () => {
  it('compiles and runs under Jest, and fails once a call changes', () => {
    const jest = { preset: 'ts-jest', moduleNameMapper: { '^(\\..*)\\.js$': '$1' } };
    const project = putUnderTest(REMINDERS, { devDependencies: { jest: '29' }, jest });
    expect(project.run(...JEST)).toMatch(/Tests: +1 passed, 1 total/);
    expect(project.snapshot()).toContain(SENT);
    project.change('src/reminders.ts', `.where('due')`, '');
    expect(() => project.run(...JEST)).toThrow(/1 snapshot failed/);
  });

  it('runs under Jest with native ES modules', () => {
    const transform = { '\\.ts$': ['ts-jest', { useESM: true }] };
    const jest = { transform, extensionsToTreatAsEsm: ['.ts'], moduleNameMapper: { '^(\\..*)\\.js$': '$1' } };
    const options = { module: 'esnext', moduleResolution: 'bundler', isolatedModules: true };
    const project = putUnderTest(REMINDERS, { type: 'module', devDependencies: { jest: '29' }, jest }, options);
    expect(project.test).toContain('jest.unstable_mockModule');
    expect(project.run('--experimental-vm-modules', ...JEST)).toMatch(/Tests: +1 passed, 1 total/);
    expect(project.snapshot()).toContain(SENT);
  });

  it('runs under Vitest', () => {
    const project = putUnderTest(REMINDERS, { devDependencies: { vitest: '4' } });
    expect(project.run(...VITEST)).toMatch(/Tests +1 passed/);
    expect(project.snapshot()).toContain(SENT);
  });

  it('renders a component, and pins a rejection that nobody handles', () => {
    const project = putUnderTest(BADGE, { devDependencies: { vitest: '4' } }, { jsx: 'react-jsx' });
    expect(project.run(...VITEST)).toMatch(/Tests +1 passed/);
    expect(project.snapshot()).toMatch(/<h1\s+title="title"\s*>\s*name\s+1705320000000[^]*nobody catches this/);
    expect(project.snapshot()).toMatch(/"icon": Element \{\s+"id": "star",\s+\}/);
  });

  it('ends, and reaches nothing, whatever the code waits for or calls', () => {
    const names = ['greet', 'Pages', 'useGreeting', 'Title'];
    const text = `//// package.json\n{ "devDependencies": { "vitest": "4" } }${HOSTILE}`;
    const { files } = parseFixture(text);
    const fixture = scene(`${text}/*^*/`, { ...OPTIONS, jsx: 'react-jsx' }).notRun(
      'The generated tests are run instead.',
    );
    // Each test gets a copy of the project, because the actions edit the same file.
    const copies = names.flatMap((name) => {
      const position = { file: fixture.cursor.file, offset: files['src/units.tsx'].search(`(?<= )${name}\\b`) };
      const action = fixture.engine.refactorings().resolve(position, 'under-test') as Action;
      expect(action).toMatchObject({ safety: 'safe', notes: [expect.stringContaining('first run')] });
      const after = { ...files, ...fixture.filesAfter(action.edits) };
      return Object.entries(after).map(([file, content]) => [`${name}/${file}`, content]);
    });
    const folder = folderOf({
      ...Object.fromEntries(copies),
      'tsconfig.json': '{ "compilerOptions": { "jsx": "react-jsx" } }',
    });
    expect(runGuarded(folder, VITEST)).toMatch(/Tests +7 passed/);
    const [greet, pages, hook, title] = names.map((name) => {
      const snapshots = path.join(folder, name, 'src/__snapshots__');
      return fs.readFileSync(path.join(snapshots, fs.readdirSync(snapshots)[0]), 'utf8');
    });
    expect(greet).toMatch(/"res.status",\s+201[^]*"seen": "id"/);
    expect(pages).toMatch(/called too often[^]*exit",\s+3[^]*"returned": "after a minute"/);
    expect(hook).toContain('"returned": "name in colour"');
    expect(title).toMatch(/<h2>\s+text/);
  });

  it('asserts the calls under Mocha, and fails once one is dropped', () => {
    const project = putUnderTest(REMINDERS, { devDependencies: { mocha: '11' } });
    const mocha = [bin('mocha/bin/mocha.js'), '--require', 'tsx/cjs', project.name];
    expect(project.run(...mocha)).toMatch(/1 passing/);
    project.change('src/reminders.ts', `.where('due')`, '');
    expect(() => project.run(...mocha)).toThrow(/1 failing/);
  });

  it('runs under node:test', () => {
    const project = putUnderTest(REMINDERS, { scripts: { test: 'tsx --test' } });
    expect(project.run('--require', 'tsx/cjs', '--test-reporter=tap', project.name)).toMatch(/# pass 1\n# fail 0/);
  });

  it('is a todo that loads nothing where the runner cannot mock an import that connects', () => {
    const options = { module: 'esnext', moduleResolution: 'bundler' };
    const project = putUnderTest(REMINDERS, { type: 'module', scripts: { test: 'tsx --test' } }, options);
    expect(project.notes).toEqual(['send is a todo: loading its module runs writeFileSync in ledger.ts:2.']);
    expect(project.run('--import', 'tsx', '--test-reporter=tap', project.name)).toMatch(/# pass 0\n[^]*# todo 1/);
  });
});

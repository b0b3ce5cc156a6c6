import ts from 'typescript';
import { expect } from 'vitest';
import { parseFixture, ROOT } from '../../../support/fixture';
import { scene } from '../scene';
import { OPTIONS } from './boot';
import { folderOf, node } from './disk';

type Files = Record<string, string>;

const fixtureOf = (files: Files) =>
  Object.entries(files)
    .map(([name, text]) => `//// ${name}\n${text}`)
    .join('');

/** Applies the action, which has to be the preferred one. */
export function injected(text: string, id: string, options: Record<string, unknown>) {
  const fixture = injected.scene(text, options);
  const { edits } = fixture.resolve(id, 'safe');
  expect(fixture.preferred()).toBe(id);
  const changed = fixture.filesAfter(edits);
  const files = { ...parseFixture(text).files, ...changed };
  const at = (file: string, code: string) =>
    fixtureOf({ ...files, [file]: files[file].replace(code, () => `/*^*/${code}`) });
  return {
    files,
    changed,
    /** The next action, at the first place in the file that has this code. */
    next: (file: string, code: string, nextId: string) => injected(at(file, code), nextId, options),
    sceneAt: (file: string, code: string) => injected.scene(at(file, code), options),
    /** What a scan of the result still reports. */
    findings: () =>
      scene(fixtureOf(files), options)
        .engine.analysis()
        .findings()
        .map(({ file, global }) => `${file.slice(ROOT.length + 1)} ${global}`),
  };
}

injected.scene = (text: string, options: Record<string, unknown>) =>
  scene(text, options).notRun('Where it is run, that is in Node with the real framework.');

/** The lines that a program prints in Node, among these files and this project's packages. */
export function printedBy(files: Files, program: string) {
  const compilerOptions = {
    ...OPTIONS,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.ESNext,
    jsx: ts.JsxEmit.ReactJSX,
  };
  const emitted = Object.entries({ ...files, 'program.tsx': program })
    .filter(([name]) => /\.[jt]sx?$/.test(name))
    .map(([fileName, text]) => [
      fileName.replace(/\.\w+$/, '.js'),
      ts.transpileModule(text, { compilerOptions, fileName }).outputText,
    ]);
  const folder = folderOf({ ...Object.fromEntries(emitted), 'package.json': '{ "type": "module" }' });
  return node(folder, 'program.js').trim().split(/\r?\n/);
}

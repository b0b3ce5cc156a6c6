import ts from 'typescript';
import { expect } from 'vitest';
import { scene } from '../scene';
import { parseFixture } from '../../../support/fixture';
import { folderOf, node } from './disk';

export const OPTIONS = { experimentalDecorators: true, emitDecoratorMetadata: true };

/** What boot.ts prints in Node, with the real container. */
function outputOf(files: Record<string, string>) {
  const compilerOptions = { ...OPTIONS, target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ESNext };
  const emitted = Object.entries(files)
    .filter(([name]) => name.endsWith('.ts'))
    .map(([name, source]) => [name.replace(/ts$/, 'js'), ts.transpileModule(source, { compilerOptions }).outputText]);
  return node(folderOf({ ...Object.fromEntries(emitted), 'package.json': '{ "type": "module" }' }), 'boot.js').trim();
}

function applied(text: string, id: string, safety: 'safe' | 'review') {
  const fixture = scene(text, OPTIONS).notRun('It is run here, in Node with the real container.');
  const changed = fixture.filesAfter(fixture.resolve(id, safety).edits);
  return { files: { ...parseFixture(text).files, ...changed }, after: fixture.show(changed) };
}

/** Applies the safe action, and boots the code before and after it. */
export function booted(text: string, id: string) {
  const { files, after } = applied(text, id, 'safe');
  const output = outputOf(files);
  expect(output).toBe(outputOf(parseFixture(text).files));
  return { output, after };
}

/** Boots the code, and then again after an action that needs review. Returns the failure of the second boot. */
export function failureAfterReview(text: string, id: string) {
  const { files } = applied(text, id, 'review');
  outputOf(parseFixture(text).files);
  try {
    return `It boots, and prints ${outputOf(files)}`;
  } catch (error) {
    return String(error);
  }
}

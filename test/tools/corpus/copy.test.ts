import fs from 'node:fs';
import { expect, it } from 'vitest';
import { Stage } from '../sweep/stage';
import { scratchCopy } from './application';
import { temporaryFolder } from './fixtures';

function monorepo() {
  const original = temporaryFolder({
    '.git/HEAD': '',
    'packages/shared/index.js': '\uFEFFown',
    'node_modules/left-pad/index.js': 'installed',
    'node_modules/.vite/results.json': '{}',
    'node_modules/@shop/.keep': '',
  });
  fs.symlinkSync(`${original}/packages/shared`, `${original}/node_modules/@shop/shared`, 'junction');
  return { original, copy: scratchCopy(original, temporaryFolder()).folder };
}

it('links installed packages, leads a workspace package to its copy, and leaves out caches', () => {
  const { original, copy } = monorepo();
  const real = (file) => fs.realpathSync(file).replaceAll('\\', '/');
  expect(real(`${copy}/node_modules/left-pad`)).toBe(`${original}/node_modules/left-pad`);
  expect(real(`${copy}/node_modules/@shop/shared`)).toBe(`${copy}/packages/shared`);
  expect(fs.readdirSync(`${copy}/node_modules`)).toEqual(['@shop', 'left-pad']);
  expect(fs.readdirSync(copy)).toEqual(['node_modules', 'packages']);
});

it('never lets an edit reach the original, and takes an edit out to the byte', () => {
  const { original, copy } = monorepo();
  const stage = new Stage(copy);
  const insertInto = (name) => stage.changeOf([{ file: `${copy}/${name}`, start: 0, end: 0, text: 'my ' }]);
  expect(() => insertInto('node_modules/left-pad/index.js')).toThrow('outside the project');
  expect(() => insertInto('node_modules/left-pad/new.js')).toThrow('outside the project');

  stage.show([insertInto('packages/shared/index.js'), insertInto('new.js')]);
  expect(fs.readFileSync(`${copy}/packages/shared/index.js`, 'utf8')).toBe('\uFEFFmy own');
  expect(fs.readFileSync(`${original}/packages/shared/index.js`, 'utf8')).toBe('\uFEFFown');
  stage.show([]);
  expect(fs.readFileSync(`${copy}/packages/shared/index.js`, 'utf8')).toBe('\uFEFFown');
  expect(fs.existsSync(`${copy}/new.js`)).toBe(false);
});

it('will not work inside the original, or replace a folder that it did not make', () => {
  const original = temporaryFolder({ 'a.js': '' });
  expect(() => scratchCopy(original, `${original}/out`)).toThrow('must not change');
  expect(() => scratchCopy(original, temporaryFolder({ 'copy/thesis.txt': '' }))).toThrow('in the way');
});

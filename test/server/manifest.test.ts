import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import manifest from '../../package.json';
import { ADVICE_KINDS, AMBIENT_GROUPS, KIND_TABLE, KINDS } from '../../src/engine/model/kinds';
import { DEFAULT_SETTINGS } from '../../src/engine/model/settings';
import { generatedFiles } from '../tools/scripts/generate';

const {
  'unglobal.server.nodePath': nodePath,
  'unglobal.server.maxMemory': maxMemory,
  'unglobal.cache': cache,
  ...properties
} = manifest.contributes.configuration.properties;

describe('the manifest', () => {
  it("declares the engine's settings, each for a folder", () => {
    const keys = [...Object.keys(DEFAULT_SETTINGS), 'codeLens'].map((key) => `unglobal.${key}`);
    expect(Object.keys(properties).sort()).toEqual(keys.sort());
    expect(new Set(Object.values(properties).map(({ scope }) => scope))).toEqual(new Set(['resource']));
    expect(Object.keys(properties['unglobal.severity'].properties)).toEqual(KINDS);
    expect(Object.keys(properties['unglobal.ambient'].properties)).toEqual(AMBIENT_GROUPS);
    expect(properties['unglobal.severity'].default).toEqual(DEFAULT_SETTINGS.severity);
    expect(properties['unglobal.advice'].default).toEqual(DEFAULT_SETTINGS.advice);
    expect(properties['unglobal.maxServices'].default).toBe(DEFAULT_SETTINGS.maxServices);
  });

  it("keeps the server's runtime out of a workspace's settings", () => {
    expect([nodePath.scope, maxMemory.scope]).toEqual(['machine', 'machine']);
  });

  it('has the cache on by default, for the whole window', () => {
    expect(cache).toMatchObject({ default: true, scope: 'window' });
  });

  it('is what `npm run generate` writes from the table of kinds, and so is the schema', async () => {
    const files = await generatedFiles();
    expect(files.map(({ file }) => path.basename(file))).toEqual(['package.json', 'unglobal.schema.json']);
    for (const { file, text } of files) expect(fs.readFileSync(file, 'utf8'), 'Run `npm run generate`').toBe(text);
  });

  it('names an icon that VS Code has for every kind', () => {
    const codicons = fs.readFileSync(require.resolve('@vscode/codicons/dist/codicon.css'), 'utf8');
    const icons = Object.values(KIND_TABLE).map(({ icon }) => icon);
    expect(icons.filter((icon) => !codicons.includes(`.codicon-${icon}:before`))).toEqual([]);
  });

  it('ships a section for every code that a diagnostic links to, and a row for every kind', () => {
    const page = fs.readFileSync(path.join(__dirname, '../../docs/findings.md'), 'utf8');
    const headings = [...page.matchAll(/^#+ `?(.+?)`?$/gm)].map((match) => match[1]);
    expect(headings).toEqual(expect.arrayContaining([...KINDS, ...ADVICE_KINDS]));
    const rows = [...page.matchAll(/^\| \[`(.+?)`\]\(#\1\) .*\| (\w+) +\|$/gm)].map(([, kind, level]) => [kind, level]);
    expect(Object.fromEntries(rows)).toEqual(DEFAULT_SETTINGS.severity);
  });
});

import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { FIRST_STEPS } from '../../../src/engine/model/actions';
import { scene } from './scene';

const page = fs.readFileSync(path.resolve(__dirname, '../../../docs/refactorings.md'), 'utf8');
const BLOCK = '\\s+```tsx?\\n([^]*?)```';
const EXAMPLE = `<!-- (\\S+) at (.+?)( imported)? -->${BLOCK}${BLOCK}(?:\\s+<!-- creates (\\S+) -->${BLOCK})?`;
const examples = [...page.matchAll(new RegExp(EXAMPLE, 'g'))];

describe('docs/refactorings.md', () => {
  it('has an example under each technique', () => {
    const headings = [...page.matchAll(/^### ([a-z-]+)$/gm)].map(([, name]) => name);
    expect([...new Set(examples.map(([, id]) => id.split(':')[0]))]).toEqual(headings);
    expect(headings).toEqual(expect.arrayContaining([...FIRST_STEPS]));
  });

  it.each(examples.map((match) => match.slice(1)))(
    'shows what %s does at %s',
    (id, cursor, imported, before, after, created, createdText) => {
      const file = before.includes('</') ? 'example.tsx' : 'example.ts';
      const imports = ['Db', 'Api'].filter((name) => before.includes(name));
      const header = imports.map((name) => `import { ${name} } from './${name.toLowerCase()}';\n`).join('');
      const options = {
        noUnusedLocals: false,
        experimentalDecorators: true,
        ...(before.includes('HTML') && { lib: ['es2022', 'dom'] }),
      };
      const name = /export function (\w+)/.exec(before)?.[1];
      const user = imported ? `\n//// app.ts\nimport { ${name} } from './example';\nconsole.log(${name}.name);` : '';
      const example = scene(
        `//// ${file}\n${header}${before.replace(cursor, `/*^*/${cursor}`)}${header ? '' : 'export {};'}${user}`,
        options,
      ).notRun('An example on the page is a fragment, with no program around it.');
      const changed = example.filesAfter(example.resolve(id, 'safe').edits);
      if (created) expect(changed[created]).toBe(createdText);
      expect(changed[file].replace('export {};\n', '').replace(`${header}\n`, header || '\n')).toBe(
        `${header}${after}`,
      );
    },
  );
});

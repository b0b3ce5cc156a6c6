import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { namesWithRole } from '../../../src/engine/known/questions/state';

test('the docs list exactly the stateful library classes', () => {
  const page = fs.readFileSync(path.resolve(__dirname, '../../../docs/findings.md'), 'utf8');
  const list = /^- \*\*I\/O:.*(\n.+)+/m.exec(page)?.[0] ?? '';
  expect([...list.matchAll(/`(.+?)`/g)].map(([, entry]) => entry).sort()).toEqual(namesWithRole().toSorted());
});

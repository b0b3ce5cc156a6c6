import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { Engine } from '../../../src/engine/engine';
import { isRefusal } from '../../../src/engine/model/actions';
import { Workspace } from '../../../src/engine/project/workspace';
import { textsAfter } from '../../../src/engine/refactor/text/edits';
import { folderOf, node } from './migration/disk';

const compilerOptions = {
  strict: true,
  module: 'commonjs',
  target: 'es2022',
  esModuleInterop: true,
  skipLibCheck: true,
  types: [],
};
const FILES = {
  'package.json': JSON.stringify({ private: true, dependencies: { express: '4' } }),
  'tsconfig.json': JSON.stringify({ compilerOptions }),
  'stock.ts': `let taken = 0;
export function take(isbn: string): string {
  return \`\${isbn} #\${++taken}\`;
}
`,
  'orders.ts': `import { Router } from 'express';
import { take } from './stock';

export const orders = Router();

orders.get<{ isbn: string }>('/:isbn', (req, res, next) => {
  if (req.params.isbn === 'none') return next();
  res.json({ copy: take(req.params.isbn), isNew: Date.now() > 1000 });
});
`,
  'app.ts': `import express from 'express';
import { orders } from './orders';

export const app = express().use('/orders', orders);
`,
  'request.js': `const { app } = require('./app');
const { createGetOrdersByIsbnHandler: create } = require('./orders');
if (create) app.get('/fake/:isbn', create({ take: (isbn) => 'fake ' + isbn, now: () => 0 }));
const server = app.listen(0, '127.0.0.1', async () => {
  for (const route of process.argv.slice(2)) {
    const response = await fetch('http://127.0.0.1:' + server.address().port + route);
    console.log(response.ok ? await response.text() : response.status);
  }
  server.close();
  server.closeAllConnections();
});
`,
};

function request(files: Record<string, string>, ...routes: string[]) {
  const { options } = ts.convertCompilerOptionsFromJson(compilerOptions, '.');
  const emitted = Object.entries(files).map(([name, text]) =>
    name.endsWith('.ts') ? [name.replace(/ts$/, 'js'), ts.transpile(text, options)] : [name, text],
  );
  return node(folderOf(Object.fromEntries(emitted)), 'request.js', ...routes)
    .trim()
    .split('\n');
}

it('gives an Express route a factory, whose fakes answer a real request', () => {
  const folder = folderOf(FILES).replaceAll(path.sep, '/');
  fs.rmSync(`${folder}/request.js`);
  const engine = new Engine(new Workspace({ roots: [folder] }));
  const file = `${folder}/orders.ts`;
  const action = engine
    .refactorings()
    .resolve({ file, offset: FILES['orders.ts'].indexOf('Date.now') }, 'handler-factory');
  if (isRefusal(action)) throw new Error(action.refusal);
  const after = textsAfter(engine.workspace.snapshot(), action.edits).get(file)!;
  expect(action).toMatchObject({ safety: 'safe', preferred: true });
  expect(after).toContain('RequestHandler<{ isbn: string }>');

  const routes = ['/orders/a', '/orders/none', '/fake/b', '/orders/c'];
  const real = ['{"copy":"a #1","isNew":true}', '404', '404', '{"copy":"c #2","isNew":true}'];
  expect(request(FILES, ...routes)).toEqual(real);
  expect(request({ ...FILES, 'orders.ts': after }, ...routes)).toEqual(real.with(2, '{"copy":"fake b","isNew":false}'));
});

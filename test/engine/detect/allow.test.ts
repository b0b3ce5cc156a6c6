import { expect, test } from 'vitest';
import { analyze } from './marks';

const FIXTURE = `
    //// source.ts
    import { DataSource } from 'typeorm';
    const source = new DataSource({});
    export const tableOf = (entity) => source.getRepository(entity);
    //// shelf.ts
    import { DataSource } from 'typeorm';
    import { tableOf } from './source';
    export class Shelf {
      private readonly source = new DataSource({});
      count() { return this.source.query('select 1'); }
    }
    export class Books {
      static all() { return tableOf('book').find(); }
      static async publish() { await fetch('/feed', { body: await Books.all() }); }
    }
    //// host.ts
    import { window } from 'vscode';
    export function ask() { window.showInputBox(); }
    //// visits.ts
    export const visits = new Set();
    //// dialog.ts
    import { ask } from './host';
    import { visits } from './visits';
    function prompt() { ask(); }
    export function open() { visits.add(1); prompt(); }
    //// dialogs.ts
    import { open } from './dialog';
    export const dialogs = { open };
    //// use.ts
    import { dialogs } from './dialogs';
    import { Books, Shelf } from './shelf';
    import { tableOf } from './source';
    export function use() {
      tableOf('loan').find();
      new Shelf().count();
      Books.all();
      Books.publish();
      dialogs.open();
    }`;

const findingsUnder = (allow) => analyze(FIXTURE, { allow }).analysis.findings();
const keysUnder = (allow) => findingsUnder(allow).map(({ file, start, globalId }) => `${file}:${start} ${globalId}`);

test('a wrapper goes with its allowed library, unless it reaches something else too', () => {
  const inUse = (allow) =>
    findingsUnder(allow)
      .filter(({ consumer }) => consumer === 'use')
      .map(({ message }) => message.split('()')[0]);
  expect(inUse([])).toEqual(['tableOf', 'new Shelf', 'Books.all', 'Books.publish']);
  expect(inUse(['typeorm'])).toEqual(['Books.publish']);
});

test.each(['typeorm', 'vscode', 'source', 'tableOf', 'Books', 'Shelf', 'fetch', 'visits'])(
  'allowing %s takes findings away and adds none',
  (name) => {
    const [before, after] = [keysUnder([]), keysUnder([name])];
    expect(after.filter((key) => !before.includes(key))).toEqual([]);
    expect(after.length).toBeLessThan(before.length);
  },
);

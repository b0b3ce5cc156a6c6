import { expect, test } from 'vitest';
import { changeTo, connect, PROJECT } from './client';

test('an editor with one menu gets the refactorings after the quick fixes, each once', async () => {
  const client = await connect(PROJECT, { commands: false });
  await client.open('report.ts');
  const [all, quick, refactorings] = await Promise.all(
    [undefined, ['quickfix'], ['refactor']].map((only) => client.actions('report.ts', 'Db.getInstance', only)),
  );
  const titles = (actions: typeof all) => actions.map(({ title }) => title);
  expect(titles(all)).toEqual([...new Set([...titles(quick), ...titles(refactorings)])]);
  const further = all.find(({ kind, disabled }) => kind?.startsWith('refactor') && !disabled);
  expect((await client.resolve(further)).edit?.documentChanges).not.toHaveLength(0);
  expect(changeTo(await client.resolve(all[0]), 'report.ts').edits).not.toHaveLength(0);
  expect(titles(await client.actions('report.ts', 'Report {'))).not.toHaveLength(0);
});

test("VS Code's light bulb keeps to the quick fixes", async () => {
  const client = await connect();
  await client.open('report.ts');
  const kinds = (await client.actions('report.ts', 'Db.getInstance')).map(({ kind }) => kind);
  expect(new Set(kinds)).toEqual(new Set(['quickfix']));
});

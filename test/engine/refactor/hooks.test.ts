import { describe, expect, it } from 'vitest';
import { ROOT } from '../../support/fixture';
import { NEEDS_BROWSER, scene } from './scene';

const WEB = { lib: ['es2022', 'dom'], jsx: 'react-jsx' };

/** Enough of a renderer to show how often an effect runs. */
const RENDERING = `
  //// hooks.ts
  let last: unknown[] | undefined;
  export function useEffect(effect: () => void, values: unknown[]) {
    if (!last || values.some((value, index) => value !== last?.[index])) effect();
    last = values;
  }
  //// main.ts
  import { useVisit } from './visit';
  for (const id of ['a', 'a', 'b', 'b']) useVisit(id);`;

const hook = (effect: string, head = '') =>
  scene(`${RENDERING}
  //// visit.ts
  import { useEffect } from './hooks';${head}
  export function useVisit(id: string) {
    useEffect(() => {
      console.log(id, ${effect});
    }, [id]);
  }`);

const page = (text: string) =>
  scene(
    `//// page.tsx\n${text.replace(/^ {6}/gm, '').trim()}\n//// app.tsx\nimport { Page } from './page';\nexport const app = <Page id="a" />;`,
    WEB,
  ).notRun(NEEDS_BROWSER);

describe('a dependency that the callback of a hook reads', () => {
  it('gets a constant default, is listed, and runs the effect as often as before', () => {
    expect(hook('/*^*/Date.now()').after('parameter')).toMatchInlineSnapshot(`
      "
      import { useEffect } from './hooks';

      const useVisitDefaults = {
        now: (): number => Date.now(),
      };

      export function useVisit(id: string, now: () => number = useVisitDefaults.now) {
        useEffect(() => {
          console.log(id, now());
        }, [id, now]);
      }
      "
    `);
  });

  it('is listed as it is where its value never changes', () => {
    const after = hook("/*^*/Db.getInstance().add('visit')", "\n  import { Db } from './db';").after('parameter');
    expect(after).toContain('db: Db = Db.getInstance()');
    expect(after).toContain('[id, db]');
  });

  it('cannot be a required function, which a caller would make at each render', () => {
    expect(hook('/*^*/Date.now()').refusal('parameter-required')).toMatch(/new one at each render/);
  });

  it('is a prop in the arrays of just the hooks that use it, and leaves no finding', () => {
    const built = page(`
      import React, { useEffect, useMemo } from 'react';
      export function Page({ id }: { id: string }) {
        useEffect(() => void /*^*/fetch(id), [id]);
        const reload = React.useCallback(() => fetch('/all'), []);
        const label = useMemo(() => id + Math.random(), [id]);
        return <p onClick={reload}>{label}</p>;
      }`);
    expect(built.after('parameter')).toMatchInlineSnapshot(`
      "
      import React, { useEffect, useMemo } from 'react';

      const pageDefaults = {
        httpFetch: (...args: Parameters<typeof fetch>) => fetch(...args),
      };

      export function Page({
        id,
        httpFetch = pageDefaults.httpFetch,
      }: { id: string; httpFetch?: typeof fetch }) {
        useEffect(() => void httpFetch(id), [id, httpFetch]);
        const reload = React.useCallback(() => httpFetch('/all'), [httpFetch]);
        const label = useMemo(() => id + Math.random(), [id]);
        return <p onClick={reload}>{label}</p>;
      }
      "
    `);
    const first = built.filesAfter(built.resolve('parameter', 'safe').edits)['page.tsx'];
    const second = page(first.replace('Math.random', '/*^*/$&').replace(/^/gm, '      '));
    const all = second.filesAfter(second.resolve('parameter', 'safe').edits)['page.tsx'];
    expect(all.match(/const pageDefaults/g)).toHaveLength(1);
    expect(all).toContain('random = pageDefaults.random');
    expect(page(`/*^*/${all}`).engine.analysis().findingsIn(`${ROOT}/page.tsx`)).toEqual([]);
  });
});

describe('a server function inside a component', () => {
  const text = (inner: string, outer: string) => `
      export function Page({ id }: { id: string }) {
        async function submit() {
          'use server';
          console.log(id, ${inner}Date.now());
        }
        return <form action={submit}>{${outer}Date.now()}</form>;
      }`;

  it('cannot be served by a prop', () => {
    expect(page(text('/*^*/', '')).refusal('parameter')).toMatch(/server function/);
  });

  it('keeps its use when one outside is injected', () => {
    const after = page(text('', '/*^*/')).after('parameter');
    expect(after).toContain('console.log(id, Date.now())');
    expect(after).toContain('{now()}');
  });
});

describe('a call of a hook', () => {
  const calling = (call: string) =>
    scene(
      `
      //// api.ts
      import { useState } from 'react';
      const load = (path: string) => fetch(path);
      export const useApi = (path: string) => useState(() => load(path));
      export const useUser = () => useApi('/user');
      export const hooks = { useUser, reset: () => localStorage.clear() };
      //// page.tsx
      import { useId } from 'react';
      import { hooks, useUser } from './api';
      export function Page() {
        const value = ${call};
        return <p>{String(value)}</p>;
      }
      //// app.tsx
      import { Page } from './page';
      console.log(<Page />);`,
      { ...WEB, noUnusedLocals: false },
    );

  it.each(['/*^*/useUser()', '/*^*/useUser()[0]', 'hooks./*^*/useUser()', '/*^*/useId()'])(
    'is refused by every technique: %s',
    (call) => {
      const actions = calling(call).list();
      expect(actions.filter((action) => !('refusal' in action) && action.technique !== 'test-scaffold')).toEqual([]);
      expect(calling(call).refusal('static-seam')).toMatch(/is a hook/);
    },
  );

  it('names the dependency to inject inside the hook, or the library that has a provider', () => {
    expect(calling('/*^*/useUser()').refusal('parameter')).toMatch(/Inject fetch in api\.ts:2 instead/);
    expect(calling('/*^*/useId()').refusal('parameter')).toMatch(/provider or the store of react/);
  });

  it('stays as it is when the object that has the hook is injected', () => {
    const after = calling('[hooks.useUser(), hooks./*^*/reset()]').notRun(NEEDS_BROWSER).after('parameter');
    expect(after).toContain('[hooks.useUser(), ');
    expect(after).not.toContain(', hooks.reset()]');
  });

  it('is no hook in code that has no components', () => {
    const server = scene(`
      //// pool.ts
      export const useConnection = () => Math.random() >= 0;
      //// job.ts
      import { useConnection } from './pool';
      export function job() {
        return /*^*/useConnection();
      }
      //// main.ts
      import { job } from './job';
      console.log(job());`);
    expect(server.after('parameter')).toMatch(/function job\(\s*\w+/);
  });
});

it('takes a new prop out where the component unpacks its others', () => {
  const built = page(`
    export function Page(props: { id: string }) {
      const { id } = props;
      return <p>{id + /*^*/Math.random()}</p>;
    }`);
  expect(built.after('parameter')).toContain('const { id, random = () => Math.random() } = props;');
});

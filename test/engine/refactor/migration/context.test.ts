import { describe, expect, it } from 'vitest';
import { injected, printedBy } from './frameworks';

const WEB = { lib: ['es2022', 'dom'], jsx: 'react-jsx', noUnusedLocals: false };

const manifest = (...packages: string[]) => `
  //// package.json
  { "private": true, "type": "module", "dependencies": { ${packages.map((name) => `"${name}": "*"`).join(', ')} } }`;

const APP = `
  //// src/app.tsx
  import { Age } from './age.js';
  console.log(<Age born={1} />);`;

const react = (component: string, rest = APP) => `${manifest('react')}
  //// src/age.tsx
  ${component}${rest}`;

const AGE = `export function Age({ born }: { born: number }) {
    return <p>{/*^*/Date.now() - born}</p>;
  }`;

const IN_BROWSER = `
  import { JSDOM } from 'jsdom';
  const { window } = new JSDOM('<title>real</title>');
  for (const name of ['window', 'document', 'navigator']) Object.defineProperty(globalThis, name, { value: window[name] });
  globalThis.IS_REACT_ACT_ENVIRONMENT = true;
  const { render, renderHook } = await import('@testing-library/react');`;

const refusalOf = (text: string) => injected.scene(text, WEB).refusal('context');

describe('a React context', () => {
  it('gives the fake under a provider, and today’s dependency without one', () => {
    const { files, changed, findings } = injected(react(AGE), 'context', WEB);
    expect(changed['src/age.tsx']).toMatchInlineSnapshot(`
      "import { useClock } from './contexts/clockContext.js';

      export function Age({ born }: { born: number }) {
        const clock = useClock();
        return <p>{clock.now() - born}</p>;
      }
      "
    `);
    expect(changed['src/contexts/clockContext.ts']).toMatchInlineSnapshot(`
      "import { createContext, useContext } from 'react';

      export interface Clock {
        now: () => number;
      }

      export const ClockContext = createContext<Clock>({
        now: () => Date.now(),
      });

      export function useClock(): Clock {
        return useContext(ClockContext);
      }
      "
    `);
    expect(findings()).toEqual([]);
    const program = `${IN_BROWSER}
      import { Age } from './src/age.js';
      import { ClockContext } from './src/contexts/clockContext.js';
      const faked = <ClockContext.Provider value={{ now: () => 8 }}><Age born={1} /></ClockContext.Provider>;
      console.log(render(faked).container.textContent, Number(render(<Age born={1} />).container.textContent) > 7);`;
    expect(printedBy(files, program)).toEqual(['7 true']);
  });

  it('is listed in dependency arrays, runs no effect more often, and reads no document on a server', () => {
    const text = `${manifest('react')}
  //// src/hooks/index.ts
  export * from './title.js';
  //// src/hooks/title.ts
  import { useEffect } from 'react';

  export function useTitle(log: (title: string) => void) {
    useEffect(() => {
      log(/*^*/document.title);
    }, [log]);
  }`;
    const { files, changed, findings } = injected(text, 'context', WEB);
    expect(changed['src/hooks/title.ts']).toMatch(
      /\{ document \} = useBrowser[^]+log\(document.title\);\s+\}, \[log, document\]/,
    );
    expect(findings()).toEqual([]);
    const program = `
      import { renderToString } from 'react-dom/server';
      import { BrowserContext } from './src/hooks/browserContext.js';
      import { useTitle } from './src/hooks/title.js';
      const Page = () => (useTitle(console.log), 'served');
      console.log(renderToString(<Page />));
      ${IN_BROWSER}
      renderHook(() => useTitle(console.log)).rerender();
      const fake = { document: { title: 'fake' } };
      const wrapper = ({ children }) => <BrowserContext.Provider value={fake}>{children}</BrowserContext.Provider>;
      renderHook(() => useTitle(console.log), { wrapper }).rerender();`;
    expect(printedBy(files, program)).toEqual(['served', 'real', 'fake']);
  });

  it.each([
    ['localStorage', ''],
    ['document', '\n  //// src/age.test.ts\n  Object.assign(globalThis, { document: {} });'],
    ['document', "\n  //// src/age.test.ts\n  Object.defineProperty(globalThis, 'document', { value: {} });"],
  ])('reads %s only at its use and its check, where that could throw or give another object: %s', (name, test) => {
    const body = `typeof ${name} === 'undefined' ? '' : /*^*/${name}.title`;
    const { changed } = injected(react(AGE.replace('/*^*/Date.now() - born', body), APP + test), 'context', WEB);
    expect(changed['src/age.tsx']).toContain(`typeof browser.${name} === 'undefined' ? '' : browser.${name}.title`);
  });

  it('serves the other components of the file that use the global, unless one could not read it', () => {
    const file = `${AGE}

  export function Year() {
    return <p>{Date.now()} {String(new Date())}</p>;
  }

  function Plain() {
    return <p>{Date.now() + 1}</p>;
  }
  Plain();`;
    const app = APP.replace('{ Age }', '{ Age, Year }').replace(' />', ' />, <Year />');
    const { files, changed } = injected(react(file, app), 'context', WEB);
    expect(changed['src/age.tsx']?.match(/import .*useClock|Date\.now.{6}/g)).toEqual([
      'import { useClock',
      'Date.now() + 1',
    ]);
    const program = `${IN_BROWSER}
      import { Age, Year } from './src/age.js';
      import { ClockContext } from './src/contexts/clockContext.js';
      const clock = { now: () => 8, date: () => 'today' };
      console.log(render(<ClockContext.Provider value={clock}><Age born={1} /><Year /></ClockContext.Provider>).container.textContent);`;
    expect(printedBy(files, program)).toEqual(['78 today']);
  });

  const WITH_HELPER = `import { useMemo } from 'react';

  function since(born: number, unit?: string) {
    return /*^*/Date.now() - born + (unit ?? '');
  }

  export function Age({ born }: { born: number }) {
    const age = useMemo(() => since(born, 'ms'), [born]);
    return <p>{age} {since(0)} {String(new Date())}</p>;
  }`;

  it('is passed to a private helper by the component that calls it', () => {
    expect(injected.scene(react(WITH_HELPER), WEB).preferred()).toBe('context');
    const { files, changed, findings } = injected(react(WITH_HELPER), 'context', WEB);
    expect(changed['src/age.tsx']).toMatchInlineSnapshot(`
      "import { useMemo } from 'react';
      import { Clock, useClock } from './contexts/clockContext.js';

      function since(born: number, clock: Clock, unit?: string) {
        return clock.now() - born + (unit ?? '');
      }

      export function Age({ born }: { born: number }) {
        const clock = useClock();
        const age = useMemo(() => since(born, clock, 'ms'), [born, clock]);
        return <p>{age} {since(0, clock)} {String(clock.date())}</p>;
      }
      "
    `);
    expect(findings()).toEqual([]);
    const program = `${IN_BROWSER}
      import { Age } from './src/age.js';
      import { ClockContext } from './src/contexts/clockContext.js';
      const clock = { now: () => 8, date: () => 'today' };
      console.log(render(<ClockContext.Provider value={clock}><Age born={1} /></ClockContext.Provider>).container.textContent);`;
    expect(printedBy(files, program)).toEqual(['7ms 8 today']);
  });

  it('is not offered in a helper that other code calls too', () => {
    const fixture = injected.scene(react(`${WITH_HELPER}\n  console.log(since(1));`), WEB);
    expect(fixture.preferred()).not.toBe('context');
  });

  it('leaves a class of the browser as it is where it is a type', () => {
    const body = 'const observer: ResizeObserver = /*^*/new ResizeObserver(() => {});\n    return <p>{String(observer)';
    const { changed } = injected(react(AGE.replace('return <p>{/*^*/Date.now() - born', body)), 'context', WEB);
    expect(changed['src/age.tsx']).toContain('observer: ResizeObserver = new browser.ResizeObserver(');
  });

  it('copies a variable that the bundler fills in', () => {
    const text = react(AGE.replace('Date.now() - born', 'process.env.NEXT_PUBLIC_UNIT')).replace(
      '"react"',
      '"next": "*", $&',
    );
    const { changed } = injected(
      `${text}\n  //// src/env.d.ts\n  declare var process: { env: Record<string, string> };`,
      'context',
      WEB,
    );
    expect(changed['src/contexts/envContext.ts']).toContain('NEXT_PUBLIC_UNIT: process.env.NEXT_PUBLIC_UNIT,');
  });

  const API = `
  //// src/api/users.ts
  export const load = (id: string) => fetch(id);
  export const drop = (id: string) => fetch(id, { method: 'DELETE' });
  //// src/remove.tsx
  import { drop } from './api/users.js';

  export const Remove = () => <button onClick={() => drop('a')} />;
  //// src/app.tsx
  import { Age } from './age.js';
  import { Remove } from './remove.js';
  console.log(<Age />, <Remove />);`;
  const LOADS = `import { load } from './api/users.js';

  export function Age() {
    return <button onClick={() => /*^*/load('a')} />;
  }`;

  it('stands beside its module, leaves the calls as they are, and is shared with the next component', () => {
    const first = injected(react(LOADS, API), 'context', WEB);
    expect(first.changed['src/age.tsx']).toMatchInlineSnapshot(`
      "import { useUsersApi } from './api/usersApiContext.js';

      export function Age() {
        const { load } = useUsersApi();
        return <button onClick={() => load('a')} />;
      }
      "
    `);
    const second = first.next('src/remove.tsx', "drop('a')", 'context');
    expect(Object.keys(second.changed).sort()).toEqual(['src/api/usersApiContext.ts', 'src/remove.tsx']);
    expect(second.changed['src/remove.tsx']).toMatch(
      /=> \{\n {2}const \{ drop \} = useUsersApi\(\);\n {2}return <button/,
    );
    expect(second.findings()).toEqual(['src/api/users.ts fetch', 'src/api/users.ts fetch']);
  });

  it.each([
    ['api/users', 'const { load } = useUsersApi();'],
    ['api/client', 'const { load } = useApiClient();'],
    ['api/utils', 'const load = useLoad();'],
  ])('serves a function of %s where it is called, handed on and named in a type', (module, line) => {
    const component = LOADS.replace('return <', 'const again: typeof load = load;\n    return <').replace(
      '<button',
      '$& id={typeof again}',
    );
    const { changed, findings } = injected(react(component, API).replaceAll('api/users', module), 'context', WEB);
    expect(changed['src/age.tsx']).toContain(`${line}\n  const again: typeof load = load;`);
    expect(findings().filter((finding) => finding.startsWith('src/age'))).toEqual([]);
  });

  it('is declared with `type` where the project does that, and is extended there', () => {
    const first = injected(react(LOADS, `${API}\n  export type Row = { id: string };`), 'context', WEB);
    const { changed } = first.next('src/remove.tsx', "drop('a')", 'context');
    expect(changed['src/api/usersApiContext.ts']).toMatch(
      /export type UsersApi = \{\s+load: typeof load;\s+drop: typeof drop;\s+\};/,
    );
  });

  it('has a mocked object itself as its default, under the name that the component has for it', () => {
    const component = `import { CONFIG } from './config.js';

  export function Age(_: { born: number }) {
    return <p>{/*^*/CONFIG.unit}</p>;
  }`;
    const rest = `${APP}
  //// src/config.ts
  export const CONFIG = { unit: 'years' };
  export const rename = (unit: string) => (CONFIG.unit = unit);
  //// src/age.test.ts
  declare const jest: { mock(path: string, factory: () => object): void };
  jest.mock('./config.js', () => ({ CONFIG: { unit: 'days' } }));`;
    const { changed } = injected(react(component, rest), 'context', WEB);
    expect(changed['src/age.tsx']).toContain('const CONFIG = useConfig();\n  return <p>{CONFIG.unit}</p>');
    expect(changed['src/configContext.ts']).toContain('createContext<typeof CONFIG>(CONFIG)');
  });

  it('gives way to a prop for one function of a module whose hook the component calls', () => {
    const component = LOADS.replace('{ load }', '{ load, useUser }').replace('return <', 'useUser();\n    return <');
    const fixture = injected.scene(
      react(component, API.replace('export const drop', 'export const useUser = () => 1;\n  $&')),
      WEB,
    );
    expect(fixture.preferred()).toMatch(/^parameter/);
    fixture.resolve('context', 'safe');
  });

  it('stays preferred in a hook that calls a hook of that module, and whose real code a test asks for', () => {
    const hook = `import { load, useUser } from './api/users.js';

  export function useAge() {
    useUser();
    return () => /*^*/load('a');
  }`;
    const rest = `
  //// src/api/users.ts
  import { useId } from 'react';
  export const useUser = () => useId();
  export const load = (id: string) => fetch(id);
  //// src/app.tsx
  import { useAge } from './age.js';
  const App = () => <p onClick={useAge()} />;
  console.log(<App />);
  //// src/age.test.ts
  declare const jest: { requireActual(path: string): object };
  jest.requireActual('./age.js');`;
    expect(injected.scene(react(hook, rest), WEB).preferred()).toBe('context');
  });

  it('goes into the folder that the project keeps for contexts, named like the files there', () => {
    const folder = '\n  //// src/contexts/ThemeContext.ts\n  export const dark = true;';
    expect(Object.keys(injected(react(LOADS, API + folder), 'context', WEB).changed)).toContain(
      'src/contexts/UsersApiContext.ts',
    );
  });

  it('needs review for a consumer that a test already renders under a provider', () => {
    const test = `
  //// src/remove.test.tsx
  import { UsersApiContext } from './api/usersApiContext.js';
  import { Remove } from './remove.js';
  console.log(<UsersApiContext.Provider value={{} as never}><Remove /></UsersApiContext.Provider>);`;
    const { files } = injected(react(LOADS, API), 'context', WEB);
    const text = Object.entries(files).map(([name, body]) => `//// ${name}\n${body.replace("drop('a')", '/*^*/$&')}`);
    const fixture = injected.scene(text.join('') + test.replace(/^ {2}/gm, ''), WEB);
    expect(fixture.caveats('context')).toMatch(/remove\.test\.tsx:3 may provide another UsersApiContext/);
  });

  it('is asked for above an early return, and below the hooks that are there', () => {
    const component = `import { useId } from 'react';

  export function Age({ born }: { born: number }) {
    const id = useId();
    if (!born) return null;
    return <p id={id}>{/*^*/Date.now()}</p>;
  }`;
    const { changed } = injected(react(component), 'context', WEB);
    expect(changed['src/age.tsx']).toContain('useId();\n  const clock = useClock();\n  if (!born)');
  });

  it('is refused for a component that is called as a plain function', () => {
    const test = "\n  //// src/age.test.ts\n  import { Age } from './age.js';\n  Age({ born: 1 });";
    expect(refusalOf(react(AGE, APP + test))).toMatch(/called as a plain function in age\.test\.ts:2/);
  });

  const HOOK = 'export const useAge = () => /*^*/Date.now();';
  const user = (body: string) => `\n  //// src/app.tsx\n  import { useAge } from './age.js';\n  ${body}`;

  it.each([
    ['console.log(useAge());', /not during a render/],
    ['const App = () => <p onClick={() => useAge()} />;\n  console.log(<App />);', /not during a render/],
    ['const App = () => <p>{Math.PI > 3 && useAge()}</p>;\n  console.log(<App />);', /not called at each render/],
    ['const App = () => <p>{useAge()}</p>;\n  console.log(App());', /App is called as a plain function/],
  ])('is refused for a hook that is used as in %s', (body, reason) => {
    expect(refusalOf(react(HOOK, user(body)))).toMatch(reason);
  });

  it('is safe for a hook that only components call', () => {
    const text = react(HOOK, user('const App = () => <p>{useAge()}</p>;\n  console.log(<App />);'));
    expect(injected(text, 'context', WEB).changed['src/age.tsx']).toContain('return clock.now();');
  });

  it('is safe for a hook with callers that cannot be seen only if it needs a render already', () => {
    expect(injected.scene(react(HOOK, ''), WEB).caveats('context')).toMatch(/cannot be seen/);
    const hook = "import { useState } from 'react';\n  export const useAge = () => useState(/*^*/Date.now());";
    expect(injected.scene(react(hook, ''), WEB).preferred()).toBe('context');
  });

  it('loads the module of the global before the imports that it came before', () => {
    const modules = `
  //// src/api/setup.ts
  console.log('set up');
  export const ready = true;
  //// src/zone.ts
  console.log('zone');
  export const load = (id: string) => fetch(id);`;
    const component = LOADS.replace(
      "'./api/users.js';",
      "'./zone.js';\n  import { ready } from './api/setup.js';\n  console.log(ready);",
    );
    const { files } = injected(react(component, modules + APP.replace(' born={1}', '')), 'context', WEB);
    expect(printedBy(files, "import './src/age.js';")).toEqual(['zone', 'set up', 'true']);
  });

  it('needs review where a test mocks React', () => {
    const test = "\n  //// src/age.test.ts\n  declare const jest: { mock(path: string): void };\n  jest.mock('react');";
    expect(injected.scene(react(AGE, APP + test), WEB).caveats('context')).toMatch(/mocks react/);
    const ownCase = `${test}\n  declare function it(name: string, run: () => void): void;\n  it('runs', () => {});`;
    expect(injected.scene(react(AGE, APP + ownCase), WEB).preferred()).toBe('context');
    const loading = `${ownCase}\n  import './age.js';`;
    expect(injected.scene(react(AGE, APP + loading), WEB).caveats('context')).toMatch(/mocks react/);
  });

  it('is refused where an array would have to list a function that it leaves out today', () => {
    const component = `import { useEffect } from 'react';
  export function Age(_: { born: number }) {
    const stamp = () => /*^*/Date.now();
    useEffect(() => void stamp(), []);
    return <p />;
  }`;
    expect(refusalOf(react(component))).toMatch(/would have to list stamp/);
  });

  describe('in the app router', () => {
    const next = (directive: string) => `${manifest('next', 'react')}
  //// components/age.tsx
  ${AGE}
  //// app/page.tsx
  ${directive}
  import { Age } from '../components/age';
  export default function Page() {
    return <Age born={1} />;
  }`;

    it('is refused for what a server component renders', () => {
      expect(refusalOf(next(''))).toMatch(/server code of page\.tsx/);
    });

    it('is client code below a client component', () => {
      const { changed } = injected(next("'use client';"), 'context', WEB);
      expect(changed['components/clockContext.ts']).toMatch(/^'use client';\n\nimport/);
    });
  });
});

describe("Vue's provide and inject", () => {
  const vue = (user: string) => `${manifest('vue')}
  //// src/composables/useStamp.js
  import { ref } from 'vue'

  export function useStamp() {
    return ref(/*^*/Date.now())
  }
  //// src/stamp.js
  import { useStamp } from './composables/useStamp.js'
  ${user}`;
  const COMPONENT = 'export const Stamp = { setup() { const stamp = useStamp(); return () => stamp.value } }';

  it('gives what is provided, and the default without a provider or outside of setup', () => {
    const { files, changed, findings } = injected(vue(COMPONENT), 'context', { ...WEB, allowJs: true });
    expect(changed['src/composables/useClock.js']).toMatchInlineSnapshot(`
      "import { hasInjectionContext, inject } from 'vue'

      const systemClock = {
        now: () => Date.now(),
      }

      export const clockKey = Symbol('clock')

      export function useClock() {
        return hasInjectionContext() ? inject(clockKey, systemClock) : systemClock
      }
      "
    `);
    expect(findings()).toEqual([]);
    const program = `
      import { createSSRApp } from 'vue';
      import { renderToString } from 'vue/server-renderer';
      import { clockKey } from './src/composables/useClock.js';
      import { useStamp } from './src/composables/useStamp.js';
      import { Stamp } from './src/stamp.js';
      console.warn = console.log;
      console.log(await renderToString(createSSRApp(Stamp).provide(clockKey, { now: () => 7 })));
      console.log(Number(await renderToString(createSSRApp(Stamp))) > 7, useStamp().value > 7);`;
    expect(printedBy(files, program)).toEqual(['7', 'true true']);
  });

  it('is refused for a composable that the application calls only outside of setup', () => {
    const fixture = injected.scene(vue('export const stamp = useStamp()'), { ...WEB, allowJs: true });
    expect(fixture.refusal('context')).toMatch(/not during setup/);
  });
});

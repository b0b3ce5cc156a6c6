/** Noon, so that it is the same day in nearly every time zone. */
const FIXED_INSTANT = '2024-01-15T12:00:00Z';

/**
 * The helpers at the end of a generated test. What stands between ⟦ and ⟧ is left out of JavaScript, and a line that
 * starts with ⟨name⟩ is kept only where the test has that need. `$runner` is the runner's object, and `$process`
 * the real process.
 */
export const TEST_HELPERS = {
  fake: `
type Fake<T> = T extends (...args: never[]) => infer Result
  ? (...args: never[]) => Fake<Result>
  : T extends Promise<infer Value>
    ? Promise<Fake<Value>>
    : T extends object
      ? { [Key in keyof T]?: Fake<T[Key]> }
      : T;

/** A stand-in that has only the parts in use. */
function fake<T>(parts: Fake<T>): T {
  return parts as unknown as T;
}`,

  mockFn: `
/** A function that records its calls. It ends a loop that fixed answers would keep going. */
function mockFn⟦<Result = undefined>⟧(name⟦: string⟧, answer⟦?: () => Result⟧) {
  return function (...args⟦: unknown[]⟧) {
    if (mockFn.calls?.push([name, ...args]) > 500) {
      throw new Error('The fakes were called too often.');
    }
    return answer?.()⟦ as Result⟧;
  };
}
mockFn.calls = []⟦ as unknown[][]⟧;`,

  mockChain: `
/** A method that records its calls, and returns its own object. */
function mockChain(name⟦: string⟧) {
  return function (⟦this: unknown, ⟧...args⟦: unknown[]⟧) {
    mockFn(name)(...args);
    return this⟦ as never⟧;
  };
}`,

  mockTimer: `
/** A timer that records its calls, and lets the callback run once the rest has come to a halt. */
function mockTimer(name⟦: string⟧) {
  return function (...[callback, delay]⟦: unknown[]⟧) {
    mockFn(name)(callback, delay);
⟨runTimers⟩    setTimeout(callback⟦ as () => void⟧);
    return 1⟦ as never⟧;
  };
}`,

  mockComponent: `
/** A component that records its props, and shows only its children. */
function mockComponent(name⟦: string⟧) {
  return function ({ children, ...props }⟦: { children?: unknown }⟧) {
    mockFn(name)(props);
    return (typeof children === 'function' ? null : (children ?? null))⟦ as never⟧;
  };
}`,

  replace: `
const restorers⟦: (() => void)[]⟧ = [];

/** Puts a value in the place of a member, until \`observe\` ends. */
function replace(owner⟦: object⟧, key⟦: string⟧, value⟦: unknown⟧) {
  const original = Object.getOwnPropertyDescriptor(owner, key);
  Object.defineProperty(owner, key, { value, configurable: true, enumerable: true, writable: true });
  restorers.unshift(() => {
    Reflect.deleteProperty(owner, key);
    Object.defineProperties(owner, original ? { [key]: original } : {});
  });
}`,

  observe: `
/** What the code returns or throws, and the calls that the fakes receive until it comes to rest. */
async function observe(run⟦: () => unknown⟧) {
  const seen = { calls: []⟦ as unknown[][]⟧ };
  const note = (outcome⟦: object⟧) => Object.assign(seen, outcome);
  mockFn.calls = seen.calls;
⟨host⟩  const host = $process;
⟨timeZone⟩  const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
⟨timeZone⟩  host.env.TZ = 'UTC';
⟨fakeTimers⟩  $runner.useFakeTimers($timers);
⟨fakeTimers⟩  $runner.setSystemTime(new Date('${FIXED_INSTANT}'));
⟨clock⟩  replace(Date, 'now', () => Date.parse('${FIXED_INSTANT}'));
⟨randomness⟩  replace(Math, 'random', () => 0.5);
⟨stack⟩  replace(Error, 'stackTraceLimit', 0);
⟨rejections⟩  const listeners = host.listeners('unhandledRejection');
⟨rejections⟩  host.removeAllListeners('unhandledRejection');
⟨rejections⟩  host.on('unhandledRejection', (unhandled⟦: unknown⟧) => note({ unhandled }));
⟨calls⟩  new Promise((resolve) => resolve(run())).then(
⟨calls⟩    (returned) => note({ returned }),
⟨calls⟩    (threw) => note({ threw }),
⟨calls⟩  );
⟨calls⟩  await settle().catch((threw) => note({ threw }));
⟨renders⟩  // An element would otherwise be printed with its timings, which differ from run to run.
⟨renders⟩  $expect.addSnapshotSerializer({
⟨renders⟩    test: (value) => Boolean(value?.$$typeof && value.props),
⟨renders⟩    print: (value, print) => 'Element ' + print((value⟦ as { props: unknown }⟧).props),
⟨renders⟩  });
⟨renders⟩  try {
⟨renders⟩    const rendered = run();
⟨renders⟩    await act(settle);
⟨component⟩    note({ shown: (rendered⟦ as { baseElement: Node }⟧).baseElement.cloneNode(true) });
⟨hook⟩    note({ returned: (rendered⟦ as { result: { current: unknown } }⟧).result.current });
⟨renders⟩    cleanup();
⟨renders⟩  } catch (threw) {
⟨renders⟩    note({ threw });
⟨renders⟩    await settle().catch(() => undefined);
⟨renders⟩  }
⟨replace⟩  restorers.splice(0).forEach((restore) => restore());
⟨fakeTimers⟩  $runner.useRealTimers();
⟨rejections⟩  await new Promise((resolve) => setTimeout(resolve));
⟨rejections⟩  host.removeAllListeners('unhandledRejection');
⟨rejections⟩  listeners.forEach((listener⟦: unknown⟧) => host.on('unhandledRejection', listener⟦ as never⟧));
⟨timeZone⟩  host.env.TZ = timeZone;
  return seen;
}`,

  settle: `
/** Lets what is pending run, and never waits for a promise that no fake will resolve. */
async function settle() {
  for (let turn = 1; turn <= 10000; turn++) {
    await Promise.resolve();
⟨runTimers⟩    if (turn % 1000 === 500) {
⟨runTimers⟩      $runner.runOnlyPendingTimers();
⟨runTimers⟩    }
  }
}`,

  loadWithMocks: `
/** Loads a module afresh with others replaced, and leaves Node's cache as it was. */
function loadWithMocks(specifier⟦: string⟧, mocks⟦: Record<string, unknown>⟧) {
  const cached = { ...require.cache };
  for (const [mocked, exports] of Object.entries(mocks)) {
    Object.assign(require.cache, { [require.resolve(mocked)]: { exports, loaded: true } });
  }
  delete require.cache[require.resolve(specifier)];
  try {
    return require(specifier);
  } finally {
    Object.keys(require.cache).forEach((file) => delete require.cache[file]);
    Object.assign(require.cache, cached);
  }
}`,
} as const;

/** Numbers that have to be plausible, by their name. */
export const NUMBER_SAMPLES: readonly { readonly names: RegExp; readonly value: number }[] = [
  { names: /(^now|Now)$/, value: Date.parse(FIXED_INSTANT) },
  { names: /(^status|[sS]tatusCode)$/, value: 200 },
  { names: /^random$/, value: 0.5 },
];

/** What a text has to look like to get through the code that reads it, by a word in its name or by its reader. */
export const TEXT_SAMPLES: readonly {
  readonly names: RegExp;
  readonly readers: readonly string[];
  readonly text: string;
}[] = [
  { names: /(^url|Url|URL|^href|^origin)$/, readers: ['URL'], text: 'https://example.test/$name' },
  { names: /time_?zone$/i, readers: [], text: 'UTC' },
  { names: /locale$/i, readers: [], text: 'en' },
  { names: /[eE]mail$/, readers: [], text: '$name@example.test' },
  { names: /[a-z](At|_at|Date|_date)$|^date$/, readers: ['Date', 'Date.parse'], text: '2024-01-10T12:00:00Z' },
  { names: /(^json|Json)$/, readers: ['JSON.parse'], text: '{}' },
  { names: /^(day|month)$/, readers: ['Number', 'parseInt', 'parseFloat', 'Number.parseInt', 'BigInt'], text: '1' },
];

/** Values of the platform's data classes, which a test passes in the place of a fake. */
export const DATA_SAMPLES: ReadonlyMap<string, string> = new Map([
  ['Buffer', `Buffer.from('$name')`],
  ['Date', `new Date('${FIXED_INSTANT}')`],
  ['Error', `new Error('$name')`],
  ['Map', 'new Map()'],
  ['ReadonlyMap', 'new Map()'],
  ['ReadonlySet', 'new Set()'],
  ['RegExp', '/./'],
  ['Set', 'new Set()'],
  ['URL', `new URL('https://example.test/')`],
  ['URLSearchParams', 'new URLSearchParams()'],
]);

/** The timers that code waits for. */
export const SINGLE_TIMERS: readonly string[] = ['setTimeout', 'setImmediate'];

/** The methods by which a value without a type shows that it is a text or a list. */
export const TEXT_METHODS: readonly string[] = [
  'endsWith',
  'match',
  'padStart',
  'replace',
  'replaceAll',
  'split',
  'startsWith',
  'substring',
  'toLowerCase',
  'toUpperCase',
  'trim',
];
export const LIST_METHODS: readonly string[] = [
  'every',
  'filter',
  'flatMap',
  'forEach',
  'includes',
  'join',
  'map',
  'push',
  'reduce',
  'slice',
  'some',
];

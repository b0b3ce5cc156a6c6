import fc from 'fast-check';
import ts from 'typescript';
import { BODIES, CONSUMERS, type Consumer } from './consumers';
import { DEPENDENCIES, type Dependency } from './dependencies';
import { LAYOUTS, link, restyle, STYLES } from './modules';
import { USAGES, type Usage } from './usages';

export interface Program {
  /** By name, with main.ts or main.js as the entry point. */
  files: Record<string, string>;
  /** As in a tsconfig.json. */
  options: object;
}

/** Names that an injection is likely to choose. */
const LIKELY_NAMES = [
  'db',
  'getDb',
  'createDb',
  'now',
  'random',
  'services',
  'store',
  'getStore',
  'getLimit',
  'getQuota',
];

const keyOf = <T extends object>(table: T) => fc.constantFrom(...(Object.keys(table) as (keyof T)[]));
/** Mostly the first value. Programs with every hazard at once would get only refusals. */
const mostly = <const T>(usual: T, ...others: T[]) =>
  fc.oneof(
    { withCrossShrink: true },
    { weight: 2, arbitrary: fc.constant(usual) },
    { weight: 1, arbitrary: fc.constantFrom(...others) },
  );

export const recipes = keyOf(CONSUMERS).chain((consumer) => {
  const fitting = Object.entries<Usage>(USAGES).filter(([, { fits }]) => fits?.(CONSUMERS[consumer]) ?? true);
  return fc.record({
    consumer: fc.constant(consumer),
    dependency: keyOf(DEPENDENCIES),
    body: keyOf(BODIES),
    usages: fc.uniqueArray(fc.constantFrom(...fitting.map(([name]) => name)), { maxLength: 2 }),
    /** Whether the consumer is built and used by main itself, or through a function or a class in between. */
    client: mostly('none', 'function', 'class'),
    layout: mostly<(typeof LAYOUTS)[number]>(...LAYOUTS),
    clash: mostly('none', 'members', 'topLevel'),
    lateSetup: fc.boolean(),
    loadEffects: mostly(false, true),
    useAtLoad: mostly(false, true),
    dbFirst: fc.boolean(),
    defineFields: fc.boolean(),
    language: mostly('ts', 'ts', 'js'),
    style: mostly<(typeof STYLES)[number]>(...STYLES),
    /** Which of the findings gets the cursor. */
    finding: fc.nat(3),
    /** Where else to ask for actions. */
    also: fc.constantFrom('nowhere', 'member', 'nextFinding', 'global', 'everywhere'),
  });
});
export type Recipe = typeof recipes extends fc.Arbitrary<infer T> ? T : never;

const attempt = (code: string) => `try {\n${code}\n} catch (error) {\nconsole.log('threw', (error as Error).name);\n}`;

function clientOf(kind: Recipe['client'], consumer: Consumer) {
  const build = consumer.owner === 'instance' ? 'const it = MAKE;' : '';
  if (kind === 'function') {
    return {
      code: `export function serve(n: number): number {\nconsole.log('serving');\nif (n === 0) return 0;\n${build}\nreturn WORK(n);\n}`,
      calls: 'console.log(serve(0));\nconsole.log(serve(2));',
    };
  }
  const field = consumer.owner === 'instance' ? 'private readonly it = MAKE;' : '';
  return {
    code: `export class Office {\n${field}\nclose(): number {\nreturn ${field && 'this.'}WORK(2);\n}\n}`,
    calls: `const office = new Office();\nconsole.log('open');\nCHANGE\nconsole.log(office.close());`,
  };
}

export function programOf(recipe: Recipe): Program {
  const dependency: Dependency = DEPENDENCIES[recipe.dependency];
  const consumer: Consumer = CONSUMERS[recipe.consumer];
  const names = LIKELY_NAMES.filter((name) => !new RegExp(`export \\w+ ${name}\\b`).test(dependency.code));
  const body = consumer.arrow && BODIES[recipe.body].includes('arguments') ? BODIES.once : BODIES[recipe.body];
  const fields = (prefix: string) =>
    names.map((name) => `${prefix}${name} = '${name}';`).join('\n') +
    `\n${prefix}described(): string {\nreturn [${names.map((name) => `this.${name}`).join(', ')}].join();\n}`;
  const parts = {
    BODY: body,
    MEMBERS: recipe.clash === 'members' ? fields(consumer.owner === 'class' ? 'static ' : '') : '',
    FIELDS: fields(''),
    NAMES: names.map((name) => `${name} = '${name}'`).join(', '),
    VALUES: names.join(', '),
    CHANGE: dependency.change ?? '',
    SPY: dependency.spy ?? '',
    WORK: { instance: 'it.work', class: 'Report.work', object: 'report.work', none: 'work' }[consumer.owner],
    MAKE: consumer.make ?? 'new Report(ARGS)',
    ARGS: consumer.args ?? '',
  };
  const fill = (...lines: (string | false | undefined)[]) =>
    Object.entries(parts)
      .reduce((text, [name, part]) => text.replaceAll(name, () => part), lines.filter(Boolean).join('\n'))
      .replace(/USE\((\w+)\)/g, (_, value) => dependency.use.replace(/\$(?!\{)/g, value));

  const build = consumer.owner === 'instance' && 'const it = MAKE;';
  const topLevelClash = recipe.clash === 'topLevel';
  const setupIsLate = recipe.lateSetup && !consumer.eager;
  const client = recipe.client === 'none' ? undefined : clientOf(recipe.client, consumer);
  const modules = {
    db: dependency.code,
    report: fill(
      topLevelClash && 'const NAMES;',
      // Reading the names beside the access shows when an injected parameter captures one.
      topLevelClash ? consumer.code.replaceAll('BODY', 'console.log(VALUES);\nBODY') : consumer.code,
      recipe.useAtLoad && attempt(`${build || ''}\nconsole.log(WORK(1));`),
    ),
    ...(client && { client: fill(client.code) }),
    main: fill(
      !setupIsLate && dependency.setup,
      build,
      `console.log('ready');`,
      setupIsLate && dependency.setup,
      attempt('console.log(WORK(1));'),
      'CHANGE',
      attempt('console.log(WORK(3));'),
      client && attempt(client.calls),
      ...recipe.usages.map((name) => attempt(USAGES[name].code)),
      // A copy of the state would go unseen unless someone else looks at the original.
      attempt(`console.log('finally', USE(4));`),
    ),
  };

  const options = {
    target: 'es2022',
    module: 'esnext',
    moduleResolution: 'bundler',
    lib: ['es2022'],
    types: [],
    strict: true,
    skipLibCheck: true,
    noEmit: true,
    useDefineForClassFields: recipe.defineFields || recipe.language === 'js',
    allowJs: recipe.language === 'js',
  };
  const files = { 'console.d.ts': 'declare const console: { log(...values: unknown[]): void };\n' };
  for (const [name, text] of Object.entries(link(modules, recipe))) {
    files[`${name}.${recipe.language}`] = restyle(recipe.language === 'js' ? withoutTypes(text) : text, recipe.style);
  }
  return { files, options };
}

function withoutTypes(text: string) {
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ESNext };
  return ts.transpileModule(text, { compilerOptions }).outputText;
}

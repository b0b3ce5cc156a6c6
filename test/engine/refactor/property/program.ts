import ts from 'typescript';
import { BODIES, type Consumer } from './consumers';
import { link, relocate, restyle } from './modules';
import { settingOf, type Recipe } from './recipes';
import { USAGES } from './usages';
import { asCommonJs } from './world/commonjs';
import { reconcile, worldOf } from './world/world';

export interface Program {
  /** By name, with main.ts or main.js as the entry point. */
  files: Record<string, string>;
  /** As in a tsconfig.json. */
  options: object;
  /** Files that only the runtime has: the code of packages, and host.js, which runs after main. */
  hidden?: Record<string, string>;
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

export function programOf(wanted: Recipe): Program {
  const recipe = reconcile(wanted);
  const { consumer, dependency } = settingOf(recipe);
  const world = worldOf(recipe);
  const names = LIKELY_NAMES.filter((name) => !new RegExp(`export \\w+ ${name}\\b`).test(dependency.code));
  const body = consumer.arrow && BODIES[recipe.body].includes('arguments') ? BODIES.once : BODIES[recipe.body];
  const fields = (prefix: string) =>
    names.map((name) => `${prefix}${name} = '${name}';`).join('\n') +
    `\n${prefix}described(): string {\nreturn [${names.map((name) => `this.${name}`).join(', ')}].join();\n}`;
  const parts = {
    ...world.parts,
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
    ...Object.fromEntries(Object.entries(world.modules).map(([name, text]) => [name, fill(text)])),
    main: fill(
      world.opening,
      !setupIsLate && dependency.setup,
      world.mainBuilds && build,
      `console.log('ready');`,
      setupIsLate && dependency.setup,
      world.mainCalls && attempt('console.log(WORK(1));'),
      'CHANGE',
      world.mainCalls && attempt('console.log(WORK(3));'),
      client && recipe.host === 'none' && attempt(client.calls),
      ...recipe.usages.map((name) => attempt(USAGES[name].code)),
      ...world.statements.map(attempt),
      // A copy of the state would go unseen unless someone else looks at the original.
      recipe.usedByMain && attempt(`console.log('finally', USE(4));`),
    ),
  };

  const options = {
    target: 'es2022',
    module: 'esnext',
    moduleResolution: 'bundler',
    lib: ['es2022'],
    types: [],
    strict: recipe.strict,
    skipLibCheck: true,
    noEmit: true,
    useDefineForClassFields: recipe.defineFields || recipe.language === 'js',
    allowJs: recipe.language === 'js' || Object.keys(world.files).some((name) => name.endsWith('.js')),
  };
  const files = { 'console.d.ts': 'declare const console: { log(...values: unknown[]): void };\n' };
  let linked = link(modules, recipe);
  if (recipe.language === 'js') linked = mapTexts(linked, withoutTypes);
  if (recipe.commonJs !== 'none') linked = asCommonJs(linked, recipe.commonJs);
  if (recipe.inFolder) linked = relocate(linked);
  for (const [name, text] of Object.entries(linked)) files[`${name}.${recipe.language}`] = restyle(text, recipe.style);
  const hidden = { ...world.tools, ...mapTexts(world.hidden, (text) => withoutTypes(fill(text))) };
  return { files: { ...files, ...mapTexts(world.files, (text) => `${fill(text)}\n`) }, options, hidden };
}

const mapTexts = (texts: Record<string, string>, change: (text: string) => string) =>
  Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, change(text)]));

function withoutTypes(text: string) {
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ESNext };
  return ts.transpileModule(text, { compilerOptions }).outputText;
}

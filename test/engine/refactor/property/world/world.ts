import { INGREDIENTS, PLAIN, settingOf, type Recipe } from '../recipes';
import { USAGES, type Usage } from '../usages';
import { CARRIERS } from './hand-overs';
import { holderOf, type Ingredient } from './ingredient';
import { ALIASES, drive, HOSTS } from './loaders';
import { fakeOf, RUNNER_FILES, RUNNER_TYPES } from './mocks';

const EXPORTS = { instance: 'Report', class: 'Report', object: 'report', none: 'work' };
const NODE_TYPES = 'declare function require(id: string): any;\ndeclare const __dirname: string;';

const namesConsumer = ({ handOver, test }: Ingredient) => !!(handOver ?? test);

/** Gives the ingredients what they need, and drops those that do not fit or would contradict the host. */
export function reconcile(wanted: Recipe): Recipe {
  const recipe = { ...PLAIN, ...wanted };
  const setting = settingOf(recipe);
  const needs = (need: Ingredient['needs'][number]) =>
    recipe.world.some((name) => INGREDIENTS[name].needs?.includes(need));
  recipe.usages = recipe.usages.filter((name) => (USAGES[name] as Usage).fits?.(setting.consumer) ?? true);
  recipe.world = recipe.world.filter((name) => INGREDIENTS[name].fits?.(setting) ?? true);
  if (recipe.host !== 'none') {
    const hostsClient = recipe.client !== 'none';
    const isCaller = (each: Ingredient) => (hostsClient ? each.needs?.includes('client') : namesConsumer(each));
    recipe.world = recipe.world.filter((name) => !isCaller(INGREDIENTS[name]));
    if (!hostsClient) Object.assign(recipe, { usages: [], useAtLoad: false, calledByMain: false });
  }
  if (needs('client') && recipe.client === 'none') recipe.client = 'function';
  if (needs('readable') && recipe.site.endsWith('Package')) recipe.site = 'otherFile';
  if (needs('folder')) recipe.inFolder = true;
  if (needs('ownFiles') && ['dbAbove', 'dbBelow', 'barrel'].includes(recipe.layout)) recipe.layout = 'separate';
  if (needs('commonJs')) recipe.layout = 'separate';
  if (needs('commonJs') && recipe.commonJs === 'none') recipe.commonJs = 'object';
  const needsNamedExports = recipe.world.some((name) => INGREDIENTS[name].test ?? INGREDIENTS[name].aliased);
  if (recipe.commonJs === 'single' && needsNamedExports) recipe.commonJs = 'object';
  if (recipe.commonJs !== 'none') Object.assign(recipe, { language: 'js', runner: 'jest' });
  return recipe;
}

const pathOf = (recipe: Recipe) => (recipe.inFolder ? 'plugins/report' : 'report');

/** The placeholders of the ingredients. One may hold those that come after it. */
function partsOf(recipe: Recipe) {
  const { consumer, dependency } = settingOf(recipe);
  const made = consumer.make ? 'found.create()' : 'new found(ARGS)';
  const loadedWork = { instance: `${made}.work`, class: 'found.work', object: 'found.work', none: 'found' };
  return {
    DRIVE: drive(consumer),
    LOADED_CALL: `${loadedWork[consumer.owner]}(2)`,
    SERVE: recipe.client === 'class' ? 'new Office().close();' : 'serve(2);',
    CREATE: consumer.owner === 'instance' ? 'const it = MAKE;' : '',
    SETUP: dependency.setup ?? '',
    FAKE: fakeOf(dependency),
    FETCH: dependency.use.replace('.add($)', ''),
    ACCESSOR: dependency.use.split('(')[0],
    HOLDER: holderOf(dependency) ?? '',
    EXPORT: EXPORTS[consumer.owner],
    DB_FROM_CONSUMER: recipe.inFolder ? '../db' : './db',
    PATH: pathOf(recipe),
    RUNNER: recipe.runner,
  };
}

function hostOf(recipe: Recipe) {
  const client = {
    function: `const found = loaded.serve, made = found, run = (n) => found(n, { params: {} }, 'more');`,
    class: `const found = loaded.Office, made = new found({ app: 1 }, 'more'), run = () => made.close('reply', 'more');`,
  }[recipe.client];
  return `try {\nconst loaded = require('./${client ? 'client' : 'PATH'}');\n${client ?? 'DRIVE'}\n${HOSTS[recipe.host]}
    console.log(run(1));\nconsole.log(run(3));\n} catch (error) {\nconsole.log('threw', error.name);\n}`;
}

type Texts = Record<string, string>;

/** What a reconciled recipe's world adds to the program. */
export function worldOf(recipe: Recipe) {
  const statements: string[] = [];
  const host = recipe.host === 'none' ? [] : [hostOf(recipe)];
  const [modules, files, hidden, tools, receivers]: Texts[] = [{}, {}, {}, {}, {}];
  recipe.world.forEach((name, index) => {
    const { code = '', handOver, archive, test, aliased } = INGREDIENTS[name];
    if (handOver) {
      receivers[`accept${index}`] = handOver.receiver;
      const carried = CARRIERS[recipe.carrier].replace('RECEIVER', `accept${index}`).replace('CARGO', handOver.cargo);
      statements.push(`${carried}\n${code}`);
    } else if (code) statements.push(code);
    if (archive) modules.archive = archive;
    if (test) {
      const file = index === 0 ? 'report.test' : 'more.spec';
      modules[file] = `${test}\nexport {};`;
      files['runner.d.ts'] = RUNNER_TYPES;
      Object.assign(tools, RUNNER_FILES);
      host.push(`require('runner')('/project/${file}');`);
    }
    if (aliased) {
      files[`legacy${index}.js`] = aliased;
      statements.push(`require('./legacy${index}');`);
      for (const alias of ALIASES) {
        if (!aliased.includes(alias)) continue;
        tools[`node_modules/${alias}.js`] = `module.exports = require('/project/${pathOf(recipe)}');\n`;
      }
    }
  });
  if (host.length > 0) hidden['host.js'] = host.join('\n');
  if (recipe.world.length > 0) files['node.d.ts'] = NODE_TYPES;
  const opening = placeReceivers(recipe, receivers, { modules, files, hidden });
  const usesInstance = recipe.usages.length > 0 || statements.some((text) => /\bit\b|WORK/.test(text));
  const mainBuilds = recipe.calledByMain || usesInstance;
  return {
    parts: partsOf(recipe),
    opening,
    statements,
    modules,
    files,
    hidden,
    tools,
    mainBuilds,
    mainCalls: recipe.calledByMain,
  };
}

/** Puts the receivers at the recipe's site, and returns what main needs to reach them. */
function placeReceivers({ site }: Recipe, receivers: Texts, { modules, files, hidden }: Record<string, Texts>) {
  const names = Object.keys(receivers);
  if (names.length === 0) return '';
  const each = (line: (name: string) => string) => names.map(line).join('\n');
  if (site === 'sameFile') return each((name) => `const ${name} = ${receivers[name]};`);
  const exported = each((name) => `export const ${name} = ${receivers[name]};`);
  if (site === 'otherFile') {
    modules.toolkit = exported;
    return '';
  }
  hidden['node_modules/toolkit/index.js'] = exported;
  if (site === 'missingPackage') return `const { ${names.join(', ')} } = require('toolkit');`;
  if (site === 'untypedPackage') files['packages.d.ts'] = `declare module 'toolkit';`;
  else files['node_modules/toolkit/index.d.ts'] = each((name) => `export function ${name}(value: unknown): void;`);
  return `import { ${names.join(', ')} } from 'toolkit';`;
}

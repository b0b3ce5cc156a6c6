import type { Consumer } from '../consumers';
import { isConstructed, type Ingredient } from './ingredient';

const EXTRA = `{ params: {} }, 'more', 'most'`;

/** Statements that use the consumer in the module `loaded` as a framework would: they leave `run` and `made`. */
export function drive(consumer: Consumer) {
  const made = consumer.make ? 'found.create()' : `new found(...[ARGS], ${EXTRA})`;
  // A method that has a caller in sight is not one that the engine must suspect of having another.
  const hasCaller = consumer.owner !== 'none' && /[.)]work\(/.test(consumer.code);
  return `const found = loaded['EXPORT'] ?? loaded;
    const made = ${consumer.owner === 'instance' ? made : 'found'};
    const run = (n: number) => ${consumer.owner === 'none' ? 'made' : `made['work']`}(n, ${hasCaller ? '' : EXTRA});`;
}

const LIST = 'console.log(Object.keys(loaded));';
const USE = 'DRIVE\nconsole.log(run(2));';
const loader = (fetch: string): Ingredient => ({ code: `${fetch}\n${LIST}\n${USE}` });
const listing = (fetch: string): Ingredient => ({
  code: `for (const file of require('node:fs').readdirSync(__dirname + '/plugins')) {
    const loaded = ${fetch};\n${LIST}\nif (!file.startsWith('report.')) continue;\n${USE}\n}`,
  needs: ['folder'],
});

export const LOADERS = {
  folderListing: listing('require(`./plugins/${file}`)'),
  folderJoined: listing(`require(require('node:path').join(__dirname, 'plugins', file))`),
  joinedRequire: loader(`const loaded = require(['.', 'PATH'].join('/'));`),
  configuredRequire: loader(
    `const settings = JSON.parse('{"entry":"PATH"}');\nconst loaded = require('./' + settings.entry);`,
  ),
  wrappedRequire: loader(`const fetchModule = (id: string) => require(id);\nconst loaded = fetchModule('./PATH');`),
  computedImport: {
    code: `const id = ['.', 'PATH'].join('/');
      import(id).then((loaded) => {\n${LIST}\n${USE}\n}).catch(() => console.log('rejected'));`,
  },
  aliasRequired: {
    aliased: `const { EXPORT } = require('@app/report');\nCREATE\nconsole.log(WORK(2, ${EXTRA}));`,
  },
  aliasImported: {
    aliased: `import { EXPORT } from '~/report';\nCREATE\nconsole.log([1, 2].map((...all) => WORK(...all)));`,
  },
  aliasConstructs: {
    aliased: `import * as all from 'src/report';\nconsole.log(new all.Report(...[ARGS], ${EXTRA}).work(2));`,
    fits: isConstructed,
  },
} satisfies Record<string, Ingredient>;

export const ALIASES = ['@app/report', '~/report', 'src/report'];

/** What a runtime outside the workspace does with a module that nothing inside it calls. */
export const HOSTS = {
  calls: '',
  listsExports: LIST,
  serialises: `if (typeof made === 'object' && made !== found) console.log(JSON.stringify(made));`,
};

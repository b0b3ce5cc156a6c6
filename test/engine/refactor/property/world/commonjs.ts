export const COMMONJS = ['object', 'properties', 'inline', 'assigned', 'getters', 'single'] as const;
export type CommonJs = (typeof COMMONJS)[number];

const EXPORTED = /^export ((?:async )?(?:class|function|const|let) (\w+))/gm;
const namesIn = (text: string) => [...text.matchAll(EXPORTED)].map((match) => match[2]);

function exportsIn(spelling: CommonJs, names: string[]) {
  if (names.length === 0) return '';
  const each = (line: (name: string) => string) => names.map(line).join('\n');
  if (spelling === 'properties') return each((name) => `module.exports.${name} = ${name};`);
  if (spelling === 'inline') return each((name) => `exports.${name} = ${name};`);
  if (spelling === 'assigned') return `Object.assign(exports, { ${names.join(', ')} });`;
  if (spelling === 'getters') {
    return each((name) => `Object.defineProperty(exports, '${name}', { enumerable: true, get: () => ${name} });`);
  }
  return `module.exports = { ${names.join(', ')} };`;
}

/** Rewrites ES modules, as the compiler prints them, the way people write CommonJS. */
export function asCommonJs(modules: Record<string, string>, spelling: CommonJs) {
  const isSingle = (name: string) => spelling === 'single' && name === 'report' && namesIn(modules[name]).length === 1;
  const required = (names: string, path: string) => {
    const call = `require('${path}')`;
    if (isSingle(path.slice(2))) return `const ${names} = ${call};`;
    if (spelling !== 'properties') return `const { ${names.replaceAll(' as ', ': ')} } = ${call};`;
    const pairs = names.split(', ').map((name) => name.split(' as '));
    return pairs.map(([name, local = name]) => `var ${local} = ${call}.${name};`).join('\n');
  };
  const convert = (name: string, source: string) => {
    let text = source
      .replace(/^import \* as (\w+) from ('.+');/gm, 'const $1 = require($2);')
      .replace(/^import \{ (.+) \} from '(.+)';/gm, (_, names, path) => required(names, path))
      .replace(
        /^export \{ (.+) \} from '(.+)';/gm,
        (_, names, path) => `${required(names, path)}\nObject.assign(exports, { ${names} });`,
      )
      .replace(/^export \{\s*\}( from '.+')?;/gm, '');
    if (spelling === 'inline') {
      const isMentionedOnce = (exported: string) => text.split(new RegExp(`\\b${exported}\\b`)).length === 2;
      text = text
        .replace(/^export const (\w+)/gm, (all, exported) => (isMentionedOnce(exported) ? `exports.${exported}` : all))
        .replace(/^export (function|class) (\w+)(.*\{\n(?: .*\n)*\})/gm, (all, keyword, exported, rest) =>
          isMentionedOnce(exported) ? `exports.${exported} = ${keyword} ${rest};` : all,
        );
    }
    const names = namesIn(text);
    const ending = isSingle(name) ? `module.exports = ${names[0]};` : exportsIn(spelling, names);
    const opening = ['object', 'getters'].includes(spelling) ? `'use strict';\n` : '';
    return `${opening}${text.replace(EXPORTED, '$1')}\n${ending}`;
  };
  return Object.fromEntries(Object.entries(modules).map(([name, text]) => [name, convert(name, text)]));
}

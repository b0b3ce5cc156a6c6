import type { CarrierParts, ContextFacts } from '../questions/carriers';

export const SVELTE_CONTEXT: ContextFacts = {
  route: "through Svelte's context",
  carrier: {
    handover: { style: 'alternative', word: 'getContext' },
    askedBy: ['getContext', 'hasContext'],
    ownFolders: ['contexts', 'context'],
    commonFolders: ['contexts'],
    hasHook: true,
    names: ({ camel, pascal }) => ({ key: `${camel}Key`, access: `use${pascal}` }),
    fileName: ({ camel }) => ({ words: `${camel}Context` }),
    declare,
  },
};

function declare({ key, access, description, value, type, imported }: CarrierParts): string {
  return `export const ${key} = Symbol(${description});

export function ${access}()${type ? `: ${type}` : ''} {
  return ${imported('hasContext')}(${key}) ? ${imported('getContext')}(${key}) : ${value};
}`;
}

import type { ContextFacts } from '../questions/carriers';

export const REACT_CONTEXT: ContextFacts = {
  route: 'through a React context',
  carrier: {
    handover: { style: 'created', word: 'createContext' },
    askedBy: ['useContext', 'use'],
    ownFolders: ['contexts', 'context'],
    commonFolders: ['contexts', 'hooks'],
    inlinesDefault: true,
    hasHook: true,
    names: ({ pascal }) => ({ key: `${pascal}Context`, access: `use${pascal}` }),
    fileName: ({ pascal }) => ({ words: `${pascal}Context` }),
    declare: ({ key, access, value, type, imported }) =>
      `export const ${key} = ${imported('createContext')}${type ? `<${type}>` : ''}(${value});

export function ${access}()${type ? `: ${type}` : ''} {
  return ${imported('useContext')}(${key});
}`,
  },
};

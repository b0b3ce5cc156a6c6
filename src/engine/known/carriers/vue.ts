import type { CarrierParts, ContextFacts } from '../questions/carriers';

const HAS_INJECTION_CONTEXT = [3, 3] as const;

export const VUE_CONTEXT: ContextFacts = {
  route: "through Vue's provide and inject",
  worksAnywhereSince: HAS_INJECTION_CONTEXT,
  carrier: {
    handover: { style: 'fallback', word: 'inject' },
    askedBy: ['inject'],
    ownFolders: ['composables'],
    commonFolders: ['composables', 'hooks'],
    hasHook: true,
    names: ({ camel, pascal }) => ({ key: `${camel}Key`, access: `use${pascal}` }),
    fileName: ({ pascal }) => ({ words: `use${pascal}` }),
    declare,
  },
};

function declare({ key, access, description, value, type, imported, hasVersion }: CarrierParts): string {
  const asked = `${imported('inject')}(${key}, ${value})`;
  // Outside of setup, `inject` warns and gives undefined in place of the default.
  const guarded = hasVersion(...HAS_INJECTION_CONTEXT);
  const result = guarded ? `${imported('hasInjectionContext')}() ? ${asked} : ${value}` : asked;
  return `export const ${key}${type ? `: ${imported('InjectionKey', 'type')}<${type}>` : ''} = Symbol(${description});

export function ${access}()${type ? `: ${type}` : ''} {
  return ${result};
}`;
}

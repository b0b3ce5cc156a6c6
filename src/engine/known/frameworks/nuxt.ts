import type { Subject } from '../subject';

export const NUXT: Subject = {
  name: 'Nuxt',
  aliases: {
    configFiles: ['nuxt.config.*'],
    options: [{ key: 'alias', holds: 'names' }],
    builtIn: {
      packages: ['nuxt'],
      names: { '~': ['app', 'src', '.'], '@': ['app', 'src', '.'], '~~': ['.'], '@@': ['.'], '#shared': ['shared'] },
    },
  },
  loading: {
    packages: ['nuxt'],
    configFiles: ['nuxt.config'],
    // It imports the exports of `composables` and `utils` wherever they are named.
    loads: [
      '{src/,}server/{api,routes,middleware,plugins,tasks,utils}/**',
      '{app/,src/,}{plugins,middleware,modules,composables,utils,store,stores,pages,layouts,components}/**',
      'shared/utils/**',
    ],
  },
};

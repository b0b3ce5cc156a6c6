import type { Subject } from '../subject';

export const SVELTEKIT: Subject = {
  name: 'SvelteKit',
  aliases: {
    configFiles: ['svelte.config.*'],
    options: [{ key: 'alias', holds: 'names' }],
    builtIn: { packages: ['@sveltejs/kit'], names: { $lib: ['src/lib'] } },
  },
  loading: {
    packages: ['@sveltejs/kit'],
    loads: [
      'src/routes/**/+*',
      'src/hooks{,.client,.server}{.*,/index.*}',
      'src/params/*',
      'src/service-worker{.*,/index.*}',
      'src/**/*.remote.*',
    ],
  },
};

import type { Subject } from '../subject';

export const SVELTEKIT: Subject = {
  name: 'SvelteKit',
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

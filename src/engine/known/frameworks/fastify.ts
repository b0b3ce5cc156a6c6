import type { Subject } from '../subject';

export const FASTIFY: Subject = {
  name: 'Fastify',
  loading: { packages: ['@fastify/autoload', 'fastify-autoload'], loads: ['{src/,}{routes,plugins}/**'] },
  framework: { handlerParameters: [[['req', 'request'], ['reply']]] },
};

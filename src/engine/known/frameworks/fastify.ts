import type { Subject } from '../subject';

export const FASTIFY: Subject = {
  name: 'Fastify',
  framework: { handlerParameters: [[['req', 'request'], ['reply']]] },
};

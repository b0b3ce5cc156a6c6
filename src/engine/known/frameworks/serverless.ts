import type { Subject } from '../subject';

export const SERVERLESS: Subject = {
  name: 'the serverless host',
  framework: { handlerParameters: [[['event'], ['context', 'ctx']]] },
};

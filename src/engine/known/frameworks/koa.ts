import type { Subject } from '../subject';

export const KOA: Subject = {
  name: 'Koa',
  framework: { handlerParameters: [[['ctx'], ['next']]] },
};

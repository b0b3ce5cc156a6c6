import type { Subject } from '../subject';

const REQUEST = ['req', 'request'];

export const EXPRESS: Subject = {
  name: 'Express',
  calls: { listsDeeply: ['json', 'send'] },
  framework: {
    handlerParameters: [
      [REQUEST, ['res', 'response']],
      [['err', 'error'], REQUEST],
    ],
  },
};

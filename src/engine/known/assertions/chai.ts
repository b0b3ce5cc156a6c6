import type { Subject } from '../subject';

export const CHAI: Subject = {
  name: 'Chai',
  calls: {
    onlyInspects: [
      'instanceOf',
      'instanceof',
      'notInstanceOf',
      'throw',
      'throws',
      'rejectedWith',
      'exist',
      'ok',
      'null',
      'undefined',
      'lengthOf',
    ],
    listsDeeply: ['deep', 'eql', 'deepInclude'],
  },
};

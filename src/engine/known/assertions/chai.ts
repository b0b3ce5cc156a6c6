import type { Subject } from '../subject';

export const CHAI: Subject = {
  name: 'Chai',
  calls: {
    listsDeeply: ['deep', 'eql', 'deepInclude'],
  },
};

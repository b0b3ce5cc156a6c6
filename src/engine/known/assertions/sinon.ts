import type { Subject } from '../subject';

export const SINON: Subject = {
  name: 'Sinon',
  calls: {
    listsDeeply: ['calledWith', 'calledOnceWith'],
    replacesMember: ['spy', 'stub', 'replace', 'replaceGetter', 'replaceSetter'],
  },
};

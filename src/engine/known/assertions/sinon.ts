import type { Subject } from '../subject';

export const SINON: Subject = {
  name: 'Sinon',
  calls: {
    onlyInspects: ['createStubInstance'],
    listsDeeply: [
      'calledWith',
      'calledOnceWith',
      'calledWithExactly',
      'calledOnceWithExactly',
      'calledWithMatch',
      'alwaysCalledWith',
      'assert.match',
    ],
    replacesMember: ['spy', 'stub', 'replace', 'replaceGetter', 'replaceSetter'],
  },
};

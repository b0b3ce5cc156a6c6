import type { Subject } from '../subject';

export const SINON: Subject = {
  name: 'Sinon',
  calls: {
    onlyInspects: ['createStubInstance'],
    listsDeeply: ['calledWith', 'calledOnceWith', 'calledWithExactly', 'calledOnceWithExactly', 'calledWithMatch'],
    replacesMember: ['spy', 'stub', 'replace', 'replaceGetter', 'replaceSetter'],
  },
};

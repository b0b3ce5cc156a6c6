import type { Subject } from '../subject';

export const VUE: Subject = {
  name: 'Vue',
  calls: {
    proxiesOrClones: ['reactive', 'ref'],
    returnsArgument: ['reactive', 'markRaw'],
    collectsArguments: ['ref', 'shallowRef'],
  },
};

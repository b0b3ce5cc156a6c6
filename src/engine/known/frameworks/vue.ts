import type { Subject } from '../subject';

export const VUE: Subject = {
  name: 'Vue',
  hooks: {
    module: 'vue',
    word: 'composable',
    moment: 'during setup',
    setUpMethod: 'setup',
    hosts: ['defineComponent', 'runWithContext'],
    since: 3,
  },
  calls: {
    proxiesOrClones: ['reactive', 'ref'],
    returnsArgument: ['reactive', 'markRaw'],
    collectsArguments: ['ref', 'shallowRef'],
  },
};

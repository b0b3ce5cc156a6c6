import type { Subject } from '../subject';

export const OBSERVABLE_STATE: Subject = {
  name: 'MobX and Valtio',
  calls: { proxiesOrClones: ['observable', 'makeAutoObservable', 'proxy'], returnsArgument: ['observable', 'proxy'] },
};

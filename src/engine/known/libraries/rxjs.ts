import type { Subject } from '../subject';

export const RXJS: Subject = {
  name: 'RxJS',
  state: {
    stateful: ['rxjs#Subject', 'rxjs#BehaviorSubject', 'rxjs#ReplaySubject'],
  },
};

import type { Subject } from '../subject';

export const CACHES: Subject = {
  name: 'caches',
  state: {
    stateful: ['@tanstack/react-query#QueryClient', 'lru-cache#', 'lru-cache#LRUCache', 'node-cache#'],
  },
  values: {
    memoizers: ['once', 'onetime', 'memoize', 'memoizee', 'memoize-one'],
  },
};

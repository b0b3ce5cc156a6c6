import type { Subject } from '../subject';

export const STORAGE: Subject = {
  name: 'web storage',
  state: {
    ambient: {
      storage: {
        objects: ['localStorage', 'sessionStorage', 'indexedDB', 'caches', 'cookieStore'],
        values: ['document.cookie'],
      },
    },
  },
};

import type { Subject } from '../subject';

export const VITE: Subject = {
  name: 'Vite',
  aliases: {
    configFiles: ['{vite,electron.vite,astro}{,.*}.config.*', 'vite.config.*', '.vitepress/config.*'],
    options: [
      { key: 'test.alias', holds: 'names', forTests: true },
      { key: 'alias', holds: 'names' },
    ],
    root: { key: 'root' },
    itemKeys: { name: 'find', path: 'replacement' },
  },
};

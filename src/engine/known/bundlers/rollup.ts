import type { Subject } from '../subject';

export const ROLLUP: Subject = {
  name: 'Rollup',
  aliases: {
    configFiles: ['{rollup,rolldown}{,.*}.config.*'],
    options: [
      { key: 'entries', holds: 'names' },
      { key: 'alias', holds: 'names' },
    ],
  },
};

import type { Subject } from '../subject';

export const MODULE_ALIAS: Subject = {
  name: 'module-alias',
  aliases: {
    configFiles: ['package.json'],
    options: [
      { key: '_moduleAliases', holds: 'names' },
      { key: '_moduleDirectories', holds: 'folders' },
    ],
  },
};

import type { Subject } from '../subject';

export const BABEL_MODULE_RESOLVER: Subject = {
  name: 'babel-plugin-module-resolver',
  aliases: {
    configFiles: ['babel.config.*', '.babelrc', '.babelrc.*'],
    options: [
      { key: 'alias', holds: 'names' },
      { key: 'root', holds: 'folders' },
    ],
  },
};

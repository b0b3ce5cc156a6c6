import type { Subject } from '../subject';

export const MODULE_LOADING: Subject = {
  name: 'Node and bundlers',
  aliases: {
    pathFunctions: {
      resolve: 'resolve',
      join: 'join',
      dirname: 'parent',
      normalize: 'same',
      realpathSync: 'same',
      fileURLToPath: 'same',
      cwd: 'working folder',
    },
  },
  loading: {
    buildVariables: ['NODE_ENV', 'SSR', 'DEV', 'PROD', 'MODE'],
    folderLoaders: [
      'require.context',
      'require-all',
      'require-dir',
      'require-directory',
      'include-all',
      'import-modules',
    ],
    folderNamers: ['module-alias', 'app-module-path'],
    folderListers: ['readdir', 'readdirSync', 'opendir', 'opendirSync', 'glob', 'globSync', 'globby'],
    pathJoiners: ['path.join', 'path.resolve', 'join', 'resolve'],
    toolConfigs: [
      '.*',
      '{gulpfile,Gruntfile,karma.conf}.*',
      '{babel,eslint,jest,knip,next,playwright,postcss,prettier,rollup,tailwind,tsup,vite,vitest,webpack,cypress,lint-staged}*.config.*',
    ],
  },
};

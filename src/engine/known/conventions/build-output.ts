import type { Subject } from '../subject';

export const BUILD_OUTPUT: Subject = {
  name: 'build output',
  files: {
    outputFolders: ['dist', 'out', 'coverage', 'storybook-static'],
    possibleOutputFolders: ['build', 'lib', 'es', 'esm', 'cjs'],
    packageOutputFolders: ['dist', 'lib', 'build', 'out'],
    formatFolders: ['es', 'esm', 'cjs', 'mjs', 'commonjs', 'types', 'dts'],
    formatSuffixes: ['es', 'esm', 'cjs', 'umd'],
  },
};

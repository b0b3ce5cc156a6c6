import type { Subject } from '../subject';

export const GENERATED_CODE: Subject = {
  name: 'generated and vendored code',
  files: {
    generatedFolders: ['__generated__', 'generated', '.generated', 'third-party', 'third_party'],
    vendorParents: ['public', 'static', 'assets', 'lib', 'js'],
    generatedSuffixes: ['generated', 'gen', 'min', 'bundle', 'pb'],
  },
};

import type { Subject } from '../subject';

export const FRAMEWORK_FILES: Subject = {
  name: 'files of frameworks',
  files: {
    embeddingExtensions: [
      'vue',
      'svelte',
      'astro',
      'htm',
      'html',
      'mdx',
      'marko',
      'riot',
      'gjs',
      'gts',
      'coffee',
      'ejs',
    ],
    hiddenSourceFolders: ['.storybook', '.vitepress', '.server', '.client'],
  },
};

import type { Subject } from '../subject';

export const FRAMEWORK_FILES: Subject = {
  name: 'files of frameworks',
  files: {
    embeddingExtensions: ['astro', 'htm', 'html', 'mdx', 'marko', 'riot', 'gjs', 'gts', 'coffee', 'ejs'],
    pageExtensions: ['htm', 'html'],
    hiddenSourceFolders: ['.storybook', '.vitepress', '.server', '.client'],
  },
};

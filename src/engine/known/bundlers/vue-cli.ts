import type { Subject } from '../subject';

export const VUE_CLI: Subject = {
  name: 'Vue CLI',
  aliases: { builtIn: { packages: ['@vue/cli-service'], names: { '@': ['src'] } } },
};

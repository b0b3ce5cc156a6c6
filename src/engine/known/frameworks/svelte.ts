import type { Subject } from '../subject';

export const SVELTE: Subject = {
  name: 'Svelte',
  components: {
    extension: 'svelte',
    macros: ['$state', '$derived', '$effect', '$props', '$bindable', '$inspect', '$host'],
    propsMacros: ['$props'],
    contextReaders: ['getContext'],
    markupSeesModule: true,
    subscriptionPrefix: '$',
    reactiveLabel: '$',
  },
};

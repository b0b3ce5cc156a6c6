import { SVELTE_CONTEXT } from '../carriers/svelte';
import { SVELTE_MOUNTING } from '../runners/component-testing';
import type { Subject } from '../subject';

export const SVELTE: Subject = {
  name: 'Svelte',
  components: {
    extension: 'svelte',
    module: 'svelte',
    context: SVELTE_CONTEXT,
    contextSince: 4,
    mounting: SVELTE_MOUNTING,
    reactiveModules: ['$app/state', 'svelte/reactivity/window'],
    macros: ['$state', '$derived', '$effect', '$props', '$bindable', '$inspect', '$host'],
    propsMacros: ['$props'],
    contextReaders: ['getContext'],
    markupSeesModule: true,
    subscriptionPrefix: '$',
    reactiveLabel: '$',
  },
};

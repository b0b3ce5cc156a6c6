import { VUE_CONTEXT } from '../carriers/vue';
import type { Subject } from '../subject';

export const VUE: Subject = {
  name: 'Vue',
  hooks: {
    module: 'vue',
    word: 'composable',
    moment: 'during setup',
    setUpMethod: 'setup',
    hosts: ['defineComponent', 'runWithContext'],
    since: 3,
    context: VUE_CONTEXT,
  },
  components: {
    extension: 'vue',
    macros: [
      'defineProps',
      'defineEmits',
      'defineExpose',
      'defineOptions',
      'defineSlots',
      'defineModel',
      'withDefaults',
    ],
    propsMacros: ['defineProps', 'defineModel'],
    defaultTakers: ['withDefaults', 'inject'],
    optionsWithDefaults: ['props', 'inject'],
    contextReaders: ['inject'],
    markupGlobals: [
      ...['Infinity', 'undefined', 'NaN', 'isFinite', 'isNaN', 'parseFloat', 'parseInt', 'console'],
      ...['decodeURI', 'decodeURIComponent', 'encodeURI', 'encodeURIComponent', 'Math', 'Number', 'Date', 'Array'],
      ...['Object', 'Boolean', 'String', 'RegExp', 'Map', 'Set', 'JSON', 'Intl', 'BigInt', 'Error', 'Symbol'],
    ],
    markupSeesModule: false,
  },
  calls: {
    proxiesOrClones: ['reactive', 'ref'],
    returnsArgument: ['reactive', 'markRaw'],
    collectsArguments: ['ref', 'shallowRef'],
  },
};

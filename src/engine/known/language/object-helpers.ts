import type { Subject } from '../subject';

export const OBJECT_HELPERS: Subject = {
  name: 'lodash and its like',
  calls: {
    listsDeeply: [
      'clone',
      'cloneDeep',
      'cloneDeepWith',
      'deepClone',
      'deepCopy',
      'deepmerge',
      'isEqual',
      'isEqualWith',
      'equal',
      'equals',
      'merge',
      'mergeWith',
    ],
    listsOwnProperties: ['extend', 'omit', 'mapValues', 'forOwn'],
    copiesIntoFirst: ['extend', 'assignIn', 'assignWith', 'merge', 'mergeWith', 'defaults', 'defaultsDeep'],
    proxiesOrClones: ['clone', 'cloneDeep', 'cloneDeepWith', 'deepClone', 'deepCopy', 'produce'],
  },
  framework: { bindingDecorators: ['autobind', 'Autobind', 'AutoBind', 'bind', 'Bind', 'bound', 'boundMethod'] },
};

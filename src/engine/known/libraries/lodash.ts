import type { Subject } from '../subject';

const CHANGE_ARGUMENT: readonly string[] = ['merge', 'set', 'assign', 'defaults'];

export const LODASH: Subject = {
  name: 'lodash',
  values: {
    changeArgument: CHANGE_ARGUMENT.flatMap((name) => [
      `lodash#${name}`,
      `lodash/${name}#`,
      `lodash-es#${name}`,
      `lodash-es/${name}#`,
    ]),
  },
  services: {
    randomness: {
      apis: ['lodash#random', 'lodash#sample', 'lodash#sampleSize', 'lodash#shuffle', 'lodash#uniqueId'],
    },
  },
};

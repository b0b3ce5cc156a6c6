import type { Subject } from '../subject';

export const IDS: Subject = {
  name: 'id generators',
  state: {
    ambient: {
      randomness: {
        functions: ['uuid#v1', 'uuid#v4', 'uuid#v7', 'nanoid#nanoid'],
      },
    },
  },
  services: {
    randomness: {
      clients: ['nanoid#customAlphabet'],
      apis: [
        'uuid#v6',
        'uuid/v1#',
        'uuid/v4#',
        'nanoid/non-secure#nanoid',
        'ulid#ulid',
        'cuid#',
        '@paralleldrive/cuid2#createId',
        'shortid#generate',
        'uniqid#',
        'randomstring#generate',
        'crypto-random-string#',
      ],
    },
  },
  injection: {
    detachablePackages: ['uuid', 'nanoid', 'ulid', '@paralleldrive/cuid2'],
    otherNames: new Map(['uuid', 'uuidv4', 'uuidV4', 'v4', 'nanoid', 'uniqueId'].map((name) => [name, ['generateId']])),
  },
};

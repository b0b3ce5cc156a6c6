import type { Subject } from '../subject';

export const AXIOS: Subject = {
  name: 'axios',
  state: {
    ambient: {
      network: {
        functions: [
          'axios#',
          'axios#get',
          'axios#post',
          'axios#put',
          'axios#patch',
          'axios#delete',
          'axios#head',
          'axios#request',
        ],
      },
    },
    io: ['axios#create'],
  },
  injection: {
    detachablePackages: ['axios'],
    otherNames: new Map([['axios', ['http', 'httpClient']]]),
  },
};

import type { Subject } from '../subject';

export const HTTP_CLIENTS: Subject = {
  name: 'HTTP clients',
  state: {
    ambient: {
      network: {
        functions: [
          'node-fetch#',
          'cross-fetch#',
          'undici#fetch',
          'undici#request',
          'got#',
          'got#get',
          'got#post',
          'got#put',
          'got#patch',
          'got#delete',
        ],
      },
    },
    io: ['got#extend', 'ky#create'],
  },
  services: {
    network: {
      apis: [
        'ky#',
        'superagent#',
        'request#',
        'request-promise#',
        'needle#',
        'ofetch#ofetch',
        'ofetch#$fetch',
        'isomorphic-fetch#',
        'isomorphic-unfetch#',
        'jquery#ajax',
      ],
    },
  },
};

import type { Subject } from '../subject';

export const CONFIGURATION: Subject = {
  name: 'configuration libraries',
  services: {
    configuration: {
      apis: [
        'config#get',
        'config#has',
        'nconf#get',
        'next/config#',
        '$env/static/private#*',
        '$env/static/public#*',
        '$env/dynamic/private#env',
        '$env/dynamic/public#env',
      ],
    },
  },
};

import type { Subject } from '../subject';

const LODASH_WITH_STATE = [
  '',
  'chain',
  'debounce',
  'defer',
  'delay',
  'now',
  'random',
  'sample',
  'sampleSize',
  'shuffle',
  'throttle',
];

const CRYPTO_WITH_CHANCE_OR_THREADS = [
  '',
  'random*',
  'getRandomValues',
  'generate*',
  'pbkdf2',
  'scrypt',
  'hkdf',
  'sign',
  'verify',
  'createSign',
  'createECDH',
  'createDiffieHellman',
  'publicEncrypt',
  'subtle',
  'webcrypto',
];

const TYPEORM_CONNECTIONS = ['', 'BaseEntity', 'Connection*', 'Connection', 'DataSource', 'create*', 'get*'];

/** The packages that a generated test runs as they are. It replaces every other. */
export const RUNNABLE: Subject = {
  name: 'libraries that a test can run',
  effects: {
    computing: [
      ...['assert', 'buffer', 'crypto', 'events', 'path', 'querystring', 'string_decoder', 'url', 'util'],
      ...['react', 'react-dom', 'react-aria', 'react-stately', '@react-aria/*', '@react-stately/*', 'prop-types'],
      ...[
        '@nestjs/common',
        '@nestjs/swagger',
        '@nestjs/typeorm',
        '@nestjs/mapped-types',
        'reflect-metadata',
        'typeorm',
      ],
      ...['class-transformer', 'class-validator', 'express-validator', 'joi', 'validator', 'yup', 'zod'],
      ...[
        'classnames',
        'clsx',
        'http-errors',
        'http-status-codes',
        'immer',
        'lodash',
        'qs',
        'ramda',
        'rxjs',
        'semver',
        'tslib',
      ],
      'express',
    ],
    timeKeeping: ['date-fns', 'date-fns-tz', 'dayjs', 'luxon', 'moment', 'moment-timezone'],
    reachingOut: [
      ...CRYPTO_WITH_CHANCE_OR_THREADS.map((name) => `crypto#${name}`),
      ...LODASH_WITH_STATE.map((name) => `lodash#${name}`),
      ...TYPEORM_CONNECTIONS.map((name) => `typeorm#${name}`),
      ...['express#', 'express#static', 'express#application', 'rxjs#ajax', 'rxjs#fetch', 'rxjs#webSocket'],
    ],
  },
};

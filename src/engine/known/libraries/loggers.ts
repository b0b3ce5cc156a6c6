import type { Subject } from '../subject';

export const LOGGERS: Subject = {
  name: 'loggers',
  state: {
    io: ['winston#createLogger', 'pino#', 'pino#pino'],
  },
  services: {
    logging: {
      packages: [
        'winston',
        'pino',
        'bunyan',
        'log4js',
        'loglevel',
        'consola',
        'debug',
        'signale',
        'tslog',
        'npmlog',
        'electron-log',
        'rollbar',
        '@sentry/*',
      ],
      clients: ['*#createLogger', '*#getLogger', '*#Logger', '*#ConsoleLogger', 'debug#'],
      apis: [
        '*#logger',
        '@nestjs/common#Logger',
        'loglevel#',
        'consola#',
        'npmlog#',
        'electron-log#',
        'winston#log',
        'winston#debug',
        'winston#info',
        'winston#warn',
        'winston#error',
      ],
    },
  },
};

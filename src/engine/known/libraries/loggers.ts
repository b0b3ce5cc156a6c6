import type { Subject } from '../subject';

export const LOGGERS: Subject = {
  name: 'loggers',
  state: {
    io: ['winston#createLogger', 'pino#', 'pino#pino'],
  },
};

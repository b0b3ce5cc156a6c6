import type { Subject } from '../subject';

export const SERVICE_NAMES: Subject = {
  name: 'the names of services and their settings',
  serviceHints: {
    clientWords: ['client', 'sdk', 'api'],
    remoteWords: ['sdk', 'client', 'api', 'cloud'],
    remoteVerbs: ['fetch', 'send', 'upload', 'download', 'connect', 'request'],
    requestVerbs: ['get', 'list', 'find', 'search', 'query', 'create', 'post', 'put', 'update', 'delete', 'remove'],
    connectionWords: [
      'key',
      'token',
      'secret',
      'credentials',
      'auth',
      'password',
      'host',
      'url',
      'uri',
      'endpoint',
      'dsn',
      'region',
      'connection',
    ],
    configurationWords: ['config', 'configuration', 'env', 'environment', 'settings', 'constants'],
    loggerWords: ['logger', 'logging'],
    logLevels: ['log', 'trace', 'debug', 'verbose', 'info', 'warn', 'warning', 'error', 'fatal'],
  },
};

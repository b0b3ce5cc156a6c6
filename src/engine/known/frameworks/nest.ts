import type { Subject } from '../subject';

export const NEST: Subject = {
  name: 'NestJS',
  calls: {
    keepsService: [
      'createTestingModule',
      'overrideProvider',
      'useValue',
      'useGlobalFilters',
      'useGlobalGuards',
      'useGlobalInterceptors',
      'useGlobalPipes',
      'useLogger',
    ],
  },
  framework: {
    decoratorScope: '@nestjs',
    constructingDecorators: [
      'Injectable',
      'Controller',
      'Module',
      'Resolver',
      'WebSocketGateway',
      'Catch',
      'Processor',
      'CommandHandler',
      'QueryHandler',
      'EventsHandler',
    ],
  },
};

import { NEST_TOKENS } from '../carriers/nest';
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
  tokens: NEST_TOKENS,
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

import type { Subject } from '../subject';

export const NEST: Subject = {
  name: 'NestJS',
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

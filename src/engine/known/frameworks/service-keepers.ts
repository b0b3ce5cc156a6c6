/** Calls of NestJS and Angular that take a service back into the framework, which neither serialises nor copies it. */
export const SERVICE_KEEPERS: readonly string[] = [
  'createTestingModule',
  'configureTestingModule',
  'overrideProvider',
  'useValue',
  'useGlobalFilters',
  'useGlobalGuards',
  'useGlobalInterceptors',
  'useGlobalPipes',
  'useLogger',
];

import { words } from './platform';

export type LibraryRole = 'io' | 'state' | 'container';

/**
 * Library classes and factories whose objects do I/O, hold state, or are containers: their bodies cannot be seen.
 * `package#` is the default export, and a name without a package is a global. docs/findings.md lists them all.
 */
export const STATEFUL_LIBRARIES: Readonly<Record<LibraryRole, readonly string[]>> = {
  io: words(`pg#Pool pg#Client postgres# mysql#createPool mysql#createConnection mysql2#createPool
    mysql2#createConnection better-sqlite3# sqlite3#Database sqlite#DatabaseSync mongodb#MongoClient
    mongoose#createConnection redis#createClient ioredis# ioredis#Redis ioredis#Cluster @prisma/client#PrismaClient
    typeorm#DataSource sequelize#Sequelize knex# knex#knex kysely#Kysely drizzle-orm#drizzle dexie# dexie#Dexie
    @supabase/supabase-js#createClient @elastic/elasticsearch#Client @aws-sdk/client-s3#S3Client
    @aws-sdk/client-dynamodb#DynamoDBClient @aws-sdk/client-sqs#SQSClient aws-sdk#S3 kafkajs#Kafka bullmq#Queue
    axios#create got#extend ky#create @apollo/client#ApolloClient graphql-request#GraphQLClient stripe# stripe#Stripe
    nodemailer#createTransport socket.io#Server socket.io-client#io ws# ws#WebSocket ws#WebSocketServer net#Socket
    http#Agent https#Agent fs#createWriteStream winston#createLogger pino# pino#pino
    WebSocket XMLHttpRequest EventSource BroadcastChannel Worker`),
  state: words(`events# events#EventEmitter eventemitter3# eventemitter3#EventEmitter eventemitter2#EventEmitter2 mitt#
    async_hooks#AsyncLocalStorage rxjs#Subject rxjs#BehaviorSubject rxjs#ReplaySubject redux#createStore
    redux#legacy_createStore @reduxjs/toolkit#configureStore zustand# zustand#create zustand#createStore
    mobx#observable vue#reactive vue#ref vuex#createStore vuex#Store svelte#writable @tanstack/react-query#QueryClient
    lru-cache# lru-cache#LRUCache node-cache# EventTarget`),
  container: words(`tsyringe#container typedi# typedi#Container inversify#Container awilix#createContainer
    @angular/core#Injector @nestjs/core#ModuleRef tsyringe#DependencyContainer typedi#ContainerInstance
    awilix#AwilixContainer inversify#interfaces.Container`),
};

const ROLES: ReadonlyMap<string, LibraryRole> = new Map(
  Object.entries(STATEFUL_LIBRARIES).flatMap(([role, names]) => names.map((name) => [name, role as LibraryRole])),
);

const LOOKUPS = /^(resolve|get)(All|Many|Async|AllAsync|Named|Tagged)?$/;
const REGISTRATIONS = /^(register\w*|bind|rebind|unbind|set|remove|has|isBound|isRegistered)$/;

/** `extra` is the `statefulClasses` setting. An entry also covers the package's subpaths. */
export function libraryRole(name: string, extra: readonly string[]): LibraryRole | undefined {
  const fromRoot = name.replace(/^((?:@[^/]+\/)?[^/#]+)\/[^#]*#/, '$1#');
  const listed = (entry: string): boolean =>
    [name, fromRoot].includes(entry.replace(/^node:/, '').replace(/#default$/, '#'));
  return ROLES.get(name) ?? ROLES.get(fromRoot) ?? (extra.some(listed) ? 'io' : undefined);
}

export function isContainerLookup(method: string): boolean {
  return LOOKUPS.test(method);
}

export function isContainerRegistration(method: string): boolean {
  return REGISTRATIONS.test(method);
}

/** Library functions that wrap a function so that it runs once. */
export function isMemoizer(name: string): boolean {
  return /(^|[#./-])(once|onetime|memoize|memoizee|memoize-one)#?$/.test(name);
}

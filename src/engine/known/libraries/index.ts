import type { Subject } from '../subject';
import { AWS } from './aws';
import { AXIOS } from './axios';
import { CACHES } from './caches';
import { CLASS_BUILDERS } from './class-builders';
import { COMPUTATION } from './computation';
import { CONFIGURATION } from './configuration';
import { DATES } from './dates';
import { DEXIE } from './dexie';
import { DRIZZLE } from './drizzle';
import { EVENT_EMITTERS } from './event-emitters';
import { FILE_SYSTEMS } from './file-systems';
import { GRAPHQL_CLIENTS } from './graphql-clients';
import { HOSTED_DATABASES } from './hosted-databases';
import { HTTP_CLIENTS } from './http-clients';
import { IDS } from './ids';
import { KNEX } from './knex';
import { KYSELY } from './kysely';
import { LODASH } from './lodash';
import { LOGGERS } from './loggers';
import { MESSAGE_QUEUES } from './message-queues';
import { MONGODB } from './mongodb';
import { MONGOOSE } from './mongoose';
import { MYSQL } from './mysql';
import { OBJECTION } from './objection';
import { PG } from './pg';
import { POSTGRES } from './postgres';
import { PRISMA } from './prisma';
import { PROCESSES } from './processes';
import { REACTIVE_STORES } from './reactive-stores';
import { REDIS } from './redis';
import { REDUX } from './redux';
import { ROUTERS } from './routers';
import { RUNNABLE } from './runnable';
import { RXJS } from './rxjs';
import { SCHEDULERS } from './schedulers';
import { SEQUELIZE } from './sequelize';
import { SERVICE_CLIENTS } from './service-clients';
import { SOCKETS } from './sockets';
import { SQLITE } from './sqlite';
import { TYPEORM } from './typeorm';
import { WIDGETS } from './widgets';
import { ZUSTAND } from './zustand';

export const LIBRARIES: readonly Subject[] = [
  AWS,
  AXIOS,
  CACHES,
  CLASS_BUILDERS,
  COMPUTATION,
  CONFIGURATION,
  DATES,
  DEXIE,
  DRIZZLE,
  EVENT_EMITTERS,
  FILE_SYSTEMS,
  GRAPHQL_CLIENTS,
  HOSTED_DATABASES,
  HTTP_CLIENTS,
  IDS,
  KNEX,
  KYSELY,
  LODASH,
  LOGGERS,
  MESSAGE_QUEUES,
  MONGODB,
  MONGOOSE,
  MYSQL,
  OBJECTION,
  PG,
  POSTGRES,
  PRISMA,
  PROCESSES,
  REACTIVE_STORES,
  REDIS,
  REDUX,
  ROUTERS,
  RUNNABLE,
  RXJS,
  SCHEDULERS,
  SEQUELIZE,
  SERVICE_CLIENTS,
  SOCKETS,
  SQLITE,
  TYPEORM,
  WIDGETS,
  ZUSTAND,
];

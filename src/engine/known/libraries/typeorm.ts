import type { Subject } from '../subject';

export const TYPEORM: Subject = {
  name: 'TypeORM',
  state: {
    io: ['typeorm#DataSource'],
  },
  services: {
    database: {
      packages: ['typeorm'],
      clients: [
        'typeorm#createConnection',
        'typeorm#getRepository',
        'typeorm#getCustomRepository',
        'typeorm#getManager',
        'typeorm#getConnection',
      ],
      lookups: [
        'typeorm#getRepository',
        'typeorm#getCustomRepository',
        'typeorm#getTreeRepository',
        'typeorm#getMongoRepository',
        'typeorm#getManager',
        'typeorm#getConnection',
      ],
      apis: ['typeorm#createQueryBuilder'],
      modelBases: ['typeorm#BaseEntity'],
      rowDecorators: ['typeorm#Entity', 'typeorm#ChildEntity', 'typeorm#ViewEntity'],
    },
  },
};

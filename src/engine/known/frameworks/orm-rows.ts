import type { Subject } from '../subject';

export const ORM_ROWS: Subject = {
  name: 'the ORM',
  framework: {
    // TypeORM and MikroORM, sequelize-typescript, Nest's mongoose, Typegoose, and the bases of Sequelize and Objection.
    rowMarkers: [
      'Entity',
      'ChildEntity',
      'ViewEntity',
      'Embeddable',
      'BaseEntity',
      'Table',
      'Schema',
      'modelOptions',
      'Model',
    ],
  },
  loading: {
    packages: ['typeorm', 'sequelize', 'sequelize-cli', 'knex', '@mikro-orm/core', 'migrate-mongo', 'umzug', 'kysely'],
    loads: ['**/{migration,migrations,seeds,seeders}/**'],
  },
};

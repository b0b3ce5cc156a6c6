import type { Subject } from '../subject';

export const SEQUELIZE: Subject = {
  name: 'Sequelize',
  state: {
    io: ['sequelize#Sequelize'],
  },
  services: {
    database: {
      packages: ['sequelize', 'sequelize-typescript', '@sequelize/core'],
      clients: ['sequelize#', 'sequelize-typescript#Sequelize', '@sequelize/core#Sequelize'],
      modelBases: [
        'sequelize#Model',
        'sequelize#Sequelize.Model',
        'sequelize-typescript#Model',
        '@sequelize/core#Model',
      ],
    },
  },
};

import type { Subject } from '../subject';

export const SEQUELIZE: Subject = {
  name: 'Sequelize',
  state: {
    io: ['sequelize#Sequelize'],
  },
};

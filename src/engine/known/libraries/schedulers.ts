import type { Subject } from '../subject';

export const SCHEDULERS: Subject = {
  name: 'job schedulers',
  services: {
    clock: {
      apis: ['node-cron#schedule', 'node-schedule#scheduleJob', 'node-schedule#rescheduleJob'],
    },
  },
};

import type { Subject } from '../subject';

export const MESSAGE_QUEUES: Subject = {
  name: 'message queues',
  state: {
    io: ['kafkajs#Kafka', 'bullmq#Queue'],
  },
};

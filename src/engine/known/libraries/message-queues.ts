import type { Subject } from '../subject';

export const MESSAGE_QUEUES: Subject = {
  name: 'message queues',
  state: {
    io: ['kafkajs#Kafka', 'bullmq#Queue'],
  },
  services: {
    network: {
      packages: ['amqplib', 'nats'],
      clients: ['bull#', 'bullmq#Worker', 'agenda#', 'agenda#Agenda'],
    },
  },
};

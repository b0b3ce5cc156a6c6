import type { Subject } from '../subject';

export const SOCKETS: Subject = {
  name: 'socket libraries',
  state: {
    io: ['socket.io#Server', 'socket.io-client#io', 'ws#', 'ws#WebSocket', 'ws#WebSocketServer'],
  },
  services: {
    network: {
      clients: ['socket.io#', 'socket.io-client#', 'socket.io-client#connect', 'ws#Server', 'ws#WebSocket.Server'],
    },
  },
};

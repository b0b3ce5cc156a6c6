import type { Subject } from '../subject';

export const NETWORK: Subject = {
  name: 'the network',
  state: {
    ambient: {
      network: {
        functions: ['fetch', 'navigator.sendBeacon'],
        classes: ['XMLHttpRequest', 'WebSocket', 'EventSource', 'RTCPeerConnection', 'BroadcastChannel'],
      },
    },
    io: ['WebSocket', 'XMLHttpRequest', 'EventSource', 'BroadcastChannel'],
  },
  values: {
    dataClasses: ['URL'],
  },
  globals: {
    names: ['URL', 'webkitURL'],
  },
};

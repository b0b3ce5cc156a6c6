import type { Subject } from '../subject';

export const CUSTOM_ELEMENTS: Subject = {
  name: 'custom elements',
  framework: {
    baseClasses: [
      {
        names: ['HTML*Element'],
        constructedBy: 'the browser',
        keepsInstances: true,
        callsNoOverride: true,
        members: ['id', 'title', 'style', 'dir', 'lang'],
      },
      { names: ['LitElement', 'ReactiveElement'], constructedBy: 'the browser', keepsInstances: true },
    ],
  },
};

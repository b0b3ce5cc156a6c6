import type { Subject } from '../subject';

export const REMIX: Subject = {
  name: 'Remix',
  loading: {
    packages: ['@remix-run/dev', '@remix-run/react', '@react-router/dev'],
    configFiles: ['remix.config', 'react-router.config'],
    loads: ['app/routes/**', 'app/{root,entry.client,entry.server}.*'],
    serverOnlyExports: ['loader', 'action', 'headers', 'middleware'],
  },
};

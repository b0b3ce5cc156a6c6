import type { Subject } from '../subject';

/** A hook such as `useRouter` is not listed: a test supplies its context. */
export const ROUTERS: Subject = {
  name: 'routers',
  services: {
    host: {
      clients: [
        'vue-router#createRouter',
        'vue-router#',
        'history#createBrowserHistory',
        'history#createHashHistory',
        'react-router#createBrowserRouter',
        'react-router-dom#createBrowserRouter',
        'react-router-dom#createHashRouter',
      ],
      apis: [
        'next/router#push',
        'next/router#replace',
        'next/router#back',
        'next/router#reload',
        'next/router#prefetch',
        'next/router#events',
        'next/router#query',
        'next/router#pathname',
        'next/router#asPath',
        '$app/navigation#',
        '$app/state#',
        '$app/stores#',
        'expo-router#router',
        'tinro#router',
        'gatsby#navigate',
      ],
    },
  },
};

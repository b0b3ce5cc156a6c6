import type { Subject } from '../subject';

/** What these give exists only while the host is serving a request. */
export const REQUEST_HOSTS: Subject = {
  name: 'hosts that serve requests',
  services: {
    host: {
      apis: [
        'next/headers#',
        'next-auth#getServerSession',
        'next/cache#revalidatePath',
        'next/cache#revalidateTag',
        'next/server#after',
        '@vercel/functions#waitUntil',
      ],
    },
  },
};

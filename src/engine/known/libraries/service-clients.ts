import type { Subject } from '../subject';

export const SERVICE_CLIENTS: Subject = {
  name: 'service clients',
  state: {
    io: [
      '@supabase/supabase-js#createClient',
      '@elastic/elasticsearch#Client',
      'stripe#',
      'stripe#Stripe',
      'nodemailer#createTransport',
    ],
  },
};

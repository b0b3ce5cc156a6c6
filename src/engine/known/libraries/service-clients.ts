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
  services: {
    network: {
      packages: [
        'openai',
        'ai',
        'resend',
        'twilio',
        'firebase',
        'firebase-admin',
        'googleapis',
        '@google-cloud/*',
        '@azure/*',
        '@vercel/blob',
        '@vercel/edge-config',
        '@upstash/*',
        '@sendgrid/*',
        '@slack/*',
        '@octokit/*',
      ],
      apis: [
        'next-auth#getSession',
        'next-auth#signIn',
        'next-auth#signOut',
        'next-auth#getCsrfToken',
        'next-auth#getProviders',
        'react-ga#event',
        'react-ga#pageview',
        'react-ga4#event',
        'react-ga4#send',
        '@next/third-parties#sendGAEvent',
      ],
    },
  },
};

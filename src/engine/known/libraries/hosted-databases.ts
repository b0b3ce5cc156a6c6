import type { Subject } from '../subject';

export const HOSTED_DATABASES: Subject = {
  name: 'hosted databases',
  services: {
    database: {
      packages: [
        '@vercel/postgres',
        '@neondatabase/serverless',
        '@planetscale/database',
        '@libsql/client',
        '@supabase/supabase-js',
        '@supabase/ssr',
        '@aws-sdk/client-dynamodb',
        '@aws-sdk/lib-dynamodb',
        '@google-cloud/firestore',
      ],
      clients: [
        '@neondatabase/serverless#neon',
        '@aws-sdk/lib-dynamodb#DynamoDBDocumentClient.from',
        'firebase#getFirestore',
        'firebase-admin#getFirestore',
        'firebase-admin#firestore',
      ],
      apis: [
        '@vercel/postgres#sql',
        '@vercel/postgres#db',
        'firebase/firestore#getDoc',
        'firebase/firestore#getDocs',
        'firebase/firestore#setDoc',
        'firebase/firestore#addDoc',
        'firebase/firestore#updateDoc',
        'firebase/firestore#deleteDoc',
        'firebase/firestore#onSnapshot',
        'firebase/firestore#runTransaction',
      ],
    },
  },
};

import type { Subject } from '../subject';

export const SERVERLESS: Subject = {
  name: 'the serverless host',
  loading: {
    packages: ['serverless', '@vercel/node', '@netlify/functions', 'wrangler'],
    configFiles: ['serverless.yml', 'vercel.json', 'netlify.toml', 'wrangler.toml'],
    loads: ['api/**', 'functions/**', 'netlify/{functions,edge-functions}/**'],
  },
  framework: { handlerParameters: [[['event'], ['context', 'ctx']]] },
};

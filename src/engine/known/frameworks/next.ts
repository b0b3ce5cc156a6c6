import type { Subject } from '../subject';

export const NEXT: Subject = {
  name: 'Next.js',
  loading: {
    packages: ['next'],
    configFiles: ['next.config'],
    loads: [
      '{src/,}pages/**',
      '{src/,}app/**/{page,layout,route,template,default,loading}.*',
      '{src/,}app/**/{error,global-error,not-found,global-not-found,forbidden,unauthorized}.*',
      '{src/,}app/**/{sitemap,robots,manifest,icon*,apple-icon*,opengraph-image*,twitter-image*}.*',
      '{src/,}{middleware,proxy,instrumentation,instrumentation-client,mdx-components}.*',
    ],
    ignoresOtherExports: ['{src/,}pages/api/**'],
    serverComponents: {
      files: ['{src/,}app/**', '{src/,}{middleware,proxy,instrumentation,mdx-components}.*'],
      clientDirective: 'use client',
    },
    buildVariables: ['NEXT_RUNTIME'],
    serverOnlyExports: ['getServerSideProps', 'getStaticProps', 'getStaticPaths'],
  },
};

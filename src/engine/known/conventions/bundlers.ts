import type { Subject } from '../subject';

export const BUNDLERS: Subject = {
  name: 'bundlers',
  injection: {
    bundlers: [
      {
        packages: ['next'],
        loadsEnvironment: true,
        config: {
          stem: 'next.config',
          inliningNames: ['env', 'define', 'defineServer', 'DefinePlugin', 'EnvironmentPlugin'],
        },
      },
      {
        packages: ['webpack', 'vite', 'esbuild', 'rollup', 'rolldown', 'parcel', 'tsup', 'browserify', '@rspack/core'],
      },
      { packages: ['react-scripts', 'gatsby', 'nuxt', 'astro', '@remix-run/dev', '@vue/cli-service', '@angular/cli'] },
      { packages: ['expo', 'react-native', 'wrangler', 'babel-plugin-transform-inline-environment-variables'] },
      // Whatever runs in a browser has been through one, even if the package does not say which.
      { packages: ['react-dom', 'vue', 'svelte', 'preact'] },
    ],
    publicVariable: /^(NEXT_PUBLIC|REACT_APP|VITE|VUE_APP|GATSBY|EXPO_PUBLIC|NUXT_ENV|STORYBOOK)_/,
    environmentReaders: ['parse', 'safeParse', 'cleanEnv', 'keys', 'values', 'entries', 'stringify'],
    environmentLoaders: ['dotenv', 'dotenv-flow', 'dotenv-safe', '@dotenvx/dotenvx'],
  },
};

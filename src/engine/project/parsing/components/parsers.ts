/* eslint-disable @typescript-eslint/no-require-imports -- `import` would load both for a workspace that needs neither. */
import type * as Vue from '@vue/compiler-dom';
import type * as Svelte from 'svelte/compiler';

export function vueParser(): typeof Vue {
  return require('@vue/compiler-dom');
}

export function svelteParser(): typeof Svelte {
  return require('svelte/compiler');
}

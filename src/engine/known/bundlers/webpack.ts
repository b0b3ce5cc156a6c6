import type { Subject } from '../subject';

/** With the tools that wrap its config, or have copied its form. */
export const WEBPACK: Subject = {
  name: 'webpack',
  aliases: {
    configFiles: [
      '{webpack,rspack}*.*',
      '{build,config,configs,scripts,tools}/webpack*.*',
      '{webpack,.webpack}/*.*',
      '{craco,next,quasar,rsbuild,vue}.config.*',
      '{config-overrides,gatsby-node}.*',
    ],
    options: [
      { key: 'alias', holds: 'names' },
      { key: 'resolveAlias', holds: 'names' },
      { key: 'resolve.modules', holds: 'folders' },
    ],
    setters: ['set'],
    adders: ['add', 'prepend', 'push', 'unshift'],
    itemKeys: { name: 'name', path: 'alias' },
  },
};

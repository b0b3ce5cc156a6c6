import type { Subject } from '../subject';

const NAMESPACES: readonly string[] = [
  'action',
  'alarms',
  'bookmarks',
  'browserAction',
  'contextMenus',
  'cookies',
  'downloads',
  'history',
  'i18n',
  'identity',
  'notifications',
  'permissions',
  'runtime',
  'scripting',
  'storage',
  'tabs',
  'webNavigation',
  'webRequest',
  'windows',
];

export const BROWSER_EXTENSIONS: Subject = {
  name: 'browser extensions',
  services: {
    host: {
      apis: ['webextension-polyfill#', ...NAMESPACES.flatMap((name) => [`chrome.${name}`, `browser.${name}`])],
    },
  },
};

import type { Subject } from '../subject';

export const EDITORS: Subject = {
  name: 'editors and desktop hosts',
  injection: { hostModules: ['vscode', '@podman-desktop/api', 'electron'] },
  loading: { extensions: { engines: ['vscode', 'podman-desktop'], calls: ['activate', 'deactivate'] } },
  services: {
    host: {
      packages: ['vscode-languageclient'],
      apis: [
        'vscode#',
        '@podman-desktop/api#',
        'electron#',
        'electron#BrowserWindow',
        'electron#Menu',
        'electron#Tray',
        'electron#Notification',
        '@electron/remote#',
        '@tauri-apps/api#',
      ],
      clients: ['acquire*Api'],
    },
  },
};

import type { Subject } from '../subject';

/** They measure and draw into a real page, which a test's DOM is not. */
export const WIDGETS: Subject = {
  name: 'maps, charts and terminals',
  services: {
    dom: {
      apis: [
        'leaflet#map',
        'mapbox-gl#Map',
        'maplibre-gl#Map',
        'chart.js#Chart',
        'echarts#init',
        'xterm#Terminal',
        '@xterm/xterm#Terminal',
      ],
    },
  },
};

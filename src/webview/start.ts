import { createElement } from 'react';
import { createRoot } from 'react-dom/client';
import type { HostMessage } from '../protocol/graph';
import { Explorer, type WebviewApi } from './explorer';
import { Page } from './parts/page';
import type { Surface } from './parts/stage';
import { picture } from './picture';

/** As in graph.css. */
const FONTS = { label: '600 13px', caption: '11px' } as const;

export function start(screen: Window & typeof globalThis, host: WebviewApi): void {
  const explorer = new Explorer(host);
  screen.addEventListener('message', ({ data, origin }: MessageEvent<HostMessage>) => {
    if (origin !== screen.origin) return;
    if (data.type !== 'image') return explorer.receive(data);
    picture(screen, data.format).then(
      (base64) => host.postMessage({ type: 'image', base64 }),
      (error: Error) => host.postMessage({ type: 'imageFailed', message: error.message }),
    );
  });
  const root = createRoot(screen.document.getElementById('unglobal-graph')!);
  root.render(createElement(Page, { explorer, surface: surfaceOf(screen) }));
  host.postMessage({ type: 'loaded' });
}

function surfaceOf(screen: Window & typeof globalThis): Surface {
  const ruler = screen.document.createElement('canvas').getContext('2d')!;
  const { fontFamily } = screen.getComputedStyle(screen.document.body);
  return {
    measure(text, role) {
      ruler.font = `${FONTS[role]} ${fontFamily}`;
      return ruler.measureText(text).width;
    },
    watchSize(element, changed) {
      const observer = new screen.ResizeObserver(changed);
      observer.observe(element);
      return () => observer.disconnect();
    },
  };
}

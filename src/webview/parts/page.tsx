import { useEffect, useRef, useSyncExternalStore, type ReactElement } from 'react';
import type { Explorer } from '../explorer';
import { DetailsPane } from './details';
import { Footer } from './footer';
import { List } from './list';
import { Stage, zoomToFit, type Surface } from './stage';
import { Banner, placeholderFor } from './states';
import { Toolbar, ZOOM_STEP } from './toolbar';

export function Page({ explorer, surface }: { explorer: Explorer; surface: Surface }): ReactElement {
  const { view, list, outdated, scene } = useSyncExternalStore(explorer.subscribe, () => explorer.state);
  const page = useRef<HTMLDivElement>(null);
  const stage = useRef<HTMLDivElement>(null);
  const search = useRef<HTMLInputElement>(null);
  const fit = (): void => explorer.setZoom(zoomToFit(stage.current));

  useEffect(() => {
    const shortcuts = new Map<string, () => void>([
      ['/', () => search.current?.focus()],
      ['+', () => explorer.setZoom(explorer.state.zoom * ZOOM_STEP)],
      ['=', () => explorer.setZoom(explorer.state.zoom * ZOOM_STEP)],
      ['-', () => explorer.setZoom(explorer.state.zoom / ZOOM_STEP)],
      ['0', () => explorer.setZoom(1)],
      ['f', fit],
      ['l', () => explorer.showList(!explorer.state.list)],
      ['Backspace', () => explorer.back()],
      ['Escape', () => explorer.select(undefined)],
    ]);
    const press = (event: KeyboardEvent): void => {
      const shortcut = shortcuts.get(event.key);
      const typing = (event.target as Element).matches('input[role=combobox], select');
      if (!shortcut || typing || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      shortcut();
    };
    const body = page.current?.ownerDocument.body;
    body?.addEventListener('keydown', press);
    return () => body?.removeEventListener('keydown', press);
  }, []);

  // A new scene removes the element that had the keyboard focus, which would send the user back to the first button.
  useEffect(() => {
    const owner = page.current?.ownerDocument;
    if (!owner?.hasFocus() || owner.activeElement !== owner.body) return;
    const start = page.current?.querySelector<HTMLElement>(list ? '.list button' : '.node[tabindex="0"]');
    start?.focus({ preventScroll: true });
  }, [scene, list]);

  const placeholder = placeholderFor(explorer);
  return (
    <div className="page" ref={page}>
      <Toolbar explorer={explorer} search={search} fit={fit} />
      {placeholder ??
        (view && (
          <>
            <Banner explorer={explorer} />
            <main className={outdated ? 'outdated' : ''}>
              <div className="canvas">
                <div className="layers">
                  <Stage explorer={explorer} view={view} surface={surface} stage={stage} />
                  {list && <List explorer={explorer} view={view} />}
                </div>
                <Footer view={view} />
              </div>
              {view.details && <DetailsPane explorer={explorer} details={view.details} />}
            </main>
          </>
        ))}
    </div>
  );
}

import { useState, type ReactElement, type RefObject } from 'react';
import { MAX_DEPTH } from '../../engine/model/graph';
import type { Explorer } from '../explorer';
import { Filters, isFiltered } from './filters';
import { IconButton } from './icon';
import { Search } from './search';

export const ZOOM_STEP = 1.2;

interface ToolbarProps {
  explorer: Explorer;
  search: RefObject<HTMLInputElement>;
  fit(): void;
}

export function Toolbar({ explorer, search, fit }: ToolbarProps): ReactElement {
  const { view, query, history, zoom, list } = explorer.state;
  const [filtering, setFiltering] = useState(isFiltered(explorer));
  const depths = Array.from({ length: MAX_DEPTH }, (_, index) => index + 1);
  return (
    <header className="top">
      <div className="toolbar">
        <nav aria-label="Place in the graph">
          <IconButton
            icon="back"
            label="Back"
            shortcut="Backspace"
            disabled={!history.length}
            onClick={() => explorer.back()}
          />
          <IconButton icon="workspace" label="Show the workspace" onClick={() => explorer.focusOn(undefined)} />
          <h1>{view?.focus?.label ?? 'Workspace'}</h1>
          {view?.focus && (
            <div className="depth" role="group" aria-label="Depth">
              <span className="quiet">Depth</span>
              {depths.map((depth) => (
                <button
                  key={depth}
                  className="tool"
                  aria-label={`Depth ${depth}`}
                  aria-pressed={depth === query.depth}
                  onClick={() => explorer.setDepth(depth)}
                >
                  {depth}
                </button>
              ))}
            </div>
          )}
        </nav>
        <div className={isFiltered(explorer) ? 'tools filtered' : 'tools'}>
          <Search explorer={explorer} input={search} />
          <IconButton icon="filter" label="Filter" pressed={filtering} onClick={() => setFiltering(!filtering)} />
          <IconButton icon="minus" label="Zoom out" shortcut="-" onClick={() => explorer.setZoom(zoom / ZOOM_STEP)} />
          <IconButton icon="plus" label="Zoom in" shortcut="+" onClick={() => explorer.setZoom(zoom * ZOOM_STEP)} />
          <IconButton icon="fit" label="Fit" shortcut="F" onClick={fit} />
          <IconButton
            icon="list"
            label="Show as a list"
            shortcut="L"
            pressed={list}
            onClick={() => explorer.showList(!list)}
          />
          <IconButton icon="export" label="Export" onClick={() => explorer.send({ type: 'export' })} />
        </div>
      </div>
      {filtering && view && <Filters explorer={explorer} view={view} />}
    </header>
  );
}

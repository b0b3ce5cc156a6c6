import type { ReactElement } from 'react';
import type { Kind } from '../../engine/model/findings';
import type { GraphView } from '../../engine/model/graph';
import type { Explorer } from '../explorer';

export function Filters({ explorer, view }: { explorer: Explorer; view: GraphView }): ReactElement {
  const { hiddenKinds, folder } = explorer.state.query;
  const toggle = (kind: Kind, shown: boolean): void =>
    explorer.filter({ hiddenKinds: shown ? hiddenKinds.filter((each) => each !== kind) : [...hiddenKinds, kind] });
  const gone = folder !== undefined && !view.folders.some((each) => each.folder === folder);
  return (
    <div className="filters" role="group" aria-label="Filters">
      <select
        aria-label="Folder of the consumers"
        value={folder ?? ''}
        onChange={(event) => explorer.filter({ folder: event.target.value || undefined })}
      >
        <option value="">All folders</option>
        {[...(gone ? [{ folder, count: 0 }] : []), ...view.folders].map((each) => (
          <option key={each.folder} value={each.folder}>
            {each.folder} ({each.count})
          </option>
        ))}
      </select>
      {view.kinds.map(({ kind, count }) => (
        <label key={kind}>
          <input
            type="checkbox"
            checked={!hiddenKinds.includes(kind)}
            onChange={(e) => toggle(kind, e.target.checked)}
          />
          {kind} <span className="quiet">{count.toLocaleString('en-US')}</span>
        </label>
      ))}
      {isFiltered(explorer) && (
        <button className="link" onClick={() => clearFilters(explorer)}>
          Clear filters
        </button>
      )}
    </div>
  );
}

export function isFiltered({ state: { query } }: Explorer): boolean {
  return query.folder !== undefined || query.hiddenKinds.length > 0;
}

export function clearFilters(explorer: Explorer): void {
  explorer.filter({ folder: undefined, hiddenKinds: [] });
}

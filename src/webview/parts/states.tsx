import type { ReactElement, ReactNode } from 'react';
import type { Explorer } from '../explorer';
import { clearFilters, isFiltered } from './filters';

/** What stands in for the drawing, if anything has to. */
export function placeholderFor(explorer: Explorer): ReactElement | undefined {
  const { status, view, error } = explorer.state;
  const failure = status.state === 'failed' ? status.message : status.state === 'ready' ? error : undefined;
  if (failure !== undefined) {
    return (
      <State role="alert" title="The analysis failed" text={failure}>
        <button className="action" onClick={() => explorer.send({ type: 'restart' })}>
          Restart server
        </button>
        <button className="action" onClick={() => explorer.send({ type: 'log' })}>
          Show log
        </button>
      </State>
    );
  }
  if (view?.columns.length) return undefined;
  if (!view || status.state === 'analysing') {
    const { done = undefined, total = undefined } = status.state === 'analysing' ? status : {};
    const text = total ? `${done ?? 0} of ${total} files` : 'The graph appears when every file has been read.';
    return (
      <State role="status" title="Analysing the workspace…" text={text}>
        <progress aria-label="Analysis" max={total || undefined} value={total ? done : undefined} />
      </State>
    );
  }
  if (isFiltered(explorer) && view.kinds.length > 0) {
    return (
      <State role="status" title="Nothing matches the filters" text="They hide every finding of this workspace.">
        <button className="action" onClick={() => clearFilters(explorer)}>
          Clear filters
        </button>
      </State>
    );
  }
  const text = 'No class or function reaches for a global. Tests, composition roots and ignored files do not count.';
  return <State role="status" title="No global state found" text={text} />;
}

function State(props: { role: string; title: string; text: string; children?: ReactNode }): ReactElement {
  return (
    <section className="state" role={props.role}>
      <h2>{props.title}</h2>
      <p className="quiet">{props.text}</p>
      <div>{props.children}</div>
    </section>
  );
}

export function Banner({ explorer }: { explorer: Explorer }): ReactElement | null {
  const { status, view, outdated } = explorer.state;
  if (outdated) {
    return (
      <p className="banner" role="status">
        {view?.focus?.label} is no longer in the code.{' '}
        <button className="link" onClick={() => explorer.focusOn(undefined)}>
          Show the workspace
        </button>
      </p>
    );
  }
  if (view?.focusLost) {
    return (
      <p className="banner" role="status">
        That class, function or global is not in the code, so this is the workspace.
      </p>
    );
  }
  return status.state === 'analysing' ? <progress className="working" aria-label="Analysing" /> : null;
}

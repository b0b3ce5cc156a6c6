import type { ReactElement, ReactNode } from 'react';
import type { Explorer } from '../explorer';
import { clearFilters, isFiltered } from './filters';

/** What stands in for the drawing, if anything has to. */
export function placeholderFor(explorer: Explorer): ReactElement | undefined {
  const { status, view, error } = explorer.state;
  if (status.state === 'failed') return <Failed explorer={explorer} message={status.message} />;
  if (status.state === 'ready' && error !== undefined) return <Failed explorer={explorer} message={error} />;
  if (view?.columns.length) return undefined;
  if (status.state === 'analysing') return <Analysing done={status.done} total={status.total} />;
  if (!view) return <Analysing />;
  if (isFiltered(explorer) && view.kinds.length > 0) return <AllFilteredOut explorer={explorer} />;
  const text = 'No class or function reaches for a global. Tests, composition roots and ignored files do not count.';
  return <State role="status" title="No global state found" text={text} />;
}

function Failed({ explorer, message }: { explorer: Explorer; message: string }): ReactElement {
  return (
    <State role="alert" title="The analysis failed" text={message}>
      <button className="action" onClick={() => explorer.send({ type: 'restart' })}>
        Restart server
      </button>
      <button className="action" onClick={() => explorer.send({ type: 'log' })}>
        Show log
      </button>
    </State>
  );
}

function Analysing({ done, total }: { done?: number; total?: number }): ReactElement {
  const text = total ? `${done ?? 0} of ${total} files` : 'The graph appears when every file has been read.';
  return (
    <State role="status" title="Analysing the workspace…" text={text}>
      <progress aria-label="Analysis" max={total || undefined} value={total ? done : undefined} />
    </State>
  );
}

function AllFilteredOut({ explorer }: { explorer: Explorer }): ReactElement {
  return (
    <State role="status" title="Nothing matches the filters" text="They hide every finding of this workspace.">
      <button className="action" onClick={() => clearFilters(explorer)}>
        Clear filters
      </button>
    </State>
  );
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

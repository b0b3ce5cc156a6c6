import { Fragment, useState, type ReactElement } from 'react';
import { LONG_SECTION, type Details, type Section, type ListedPlace } from '../../engine/model/graph';
import type { Span } from '../../engine/model/location';
import type { Explorer } from '../explorer';
import { IconButton } from './icon';

/** A long section starts with this many entries, so that the sections after it stay in sight. */
const FIRST_ENTRIES = 5;

export function DetailsPane({ explorer, details }: { explorer: Explorer; details: Details }): ReactElement {
  const { query } = explorer.state;
  const { subject, declaration } = details;
  const chosen = query.selected !== undefined;
  return (
    <aside className={chosen ? 'details chosen' : 'details'} aria-label="Details">
      <header>
        <div className="title">
          <h2>{details.title}</h2>
          <span className="badge">{details.kind}</span>
          <span className="fold">
            <IconButton
              icon={chosen ? 'close' : 'up'}
              label={chosen ? 'Close details' : 'Show details'}
              onClick={() => explorer.select(chosen ? undefined : details.id)}
            />
          </span>
        </div>
        <p aria-live="polite">{details.summary}</p>
      </header>
      <div className="body" key={details.id}>
        <div className="actions">
          {declaration && (
            <button
              className="link"
              title="Go to the declaration"
              onClick={() => visit(explorer, 'open', declaration.at)}
            >
              {declaration.path}:{declaration.at.line}
            </button>
          )}
          {subject !== undefined && subject !== query.focus && (
            <button className="action" onClick={() => explorer.focusOn(subject)}>
              Focus
            </button>
          )}
          {details.consumerToTest !== undefined && (
            <button className="action" onClick={() => explorer.send({ type: 'putUnderTest' })}>
              Put under test
            </button>
          )}
          {details.globalToEliminate !== undefined && (
            <button className="action" onClick={() => explorer.send({ type: 'eliminate' })}>
              Eliminate
            </button>
          )}
        </div>
        {details.sections.map((section) => (
          <Part key={section.title} explorer={explorer} section={section} />
        ))}
      </div>
    </aside>
  );
}

function Part({ explorer, section }: { explorer: Explorer; section: Section }): ReactElement {
  const { title, total } = section;
  const [unfolded, unfold] = useState(false);
  const folded = total > LONG_SECTION && !unfolded;
  const sites = folded ? section.sites.slice(0, FIRST_ENTRIES) : section.sites;
  const paths = folded ? section.paths.slice(0, FIRST_ENTRIES) : section.paths;
  const rest = total - sites.length - paths.length;
  return (
    <details open>
      <summary>
        <h3>{title}</h3>
        <span className="quiet">{total.toLocaleString('en-US')}</span>
      </summary>
      <ul aria-label={title}>
        {sites.map((site, index) => (
          <SiteRow key={index} explorer={explorer} site={site} />
        ))}
        {paths.map((path, index) => (
          <li key={index} className="path">
            {path.map(({ id, label }, step) => (
              <Fragment key={step}>
                {step > 0 && <span className="quiet"> → </span>}
                <button className="link" title={`Focus on ${label}`} onClick={() => explorer.focusOn(id)}>
                  {label}
                </button>
              </Fragment>
            ))}
          </li>
        ))}
      </ul>
      {total > LONG_SECTION && (
        <p className="rest">
          <button className="link" aria-expanded={unfolded} onClick={() => unfold(folded)}>
            {folded ? 'Show more' : 'Show fewer'}
          </button>
          {unfolded && rest > 0 && <span className="quiet"> · {rest.toLocaleString('en-US')} more are not listed</span>}
        </p>
      )}
    </details>
  );
}

function SiteRow({ explorer, site }: { explorer: Explorer; site: ListedPlace }): ReactElement {
  const { at, path, title, code } = site;
  const place = `${path.slice(path.lastIndexOf('/') + 1)}:${at.line}`;
  const isNamesake = place.startsWith(`${title}.`) || place.startsWith(`${title}:`);
  return (
    <li className={`site ${site.kind}`}>
      <button className="row" title={`Go to ${path}:${at.line}`} onClick={() => visit(explorer, 'open', at)}>
        <span className="where">
          <strong>{title}</strong> <span className="quiet">{isNamesake ? `line ${at.line}` : place}</span>
        </span>
        <code>
          {code[0]}
          <mark>{code[1]}</mark>
          {code[2]}
        </code>
      </button>
      {site.injectable && (
        <button className="action" aria-label={`Inject at ${place}`} onClick={() => visit(explorer, 'inject', at)}>
          Inject
        </button>
      )}
    </li>
  );
}

function visit(explorer: Explorer, type: 'open' | 'inject', { file, start }: Span): void {
  explorer.send({ type, file, offset: start });
}

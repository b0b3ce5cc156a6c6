import { useEffect, useState, type KeyboardEvent, type ReactElement, type RefObject } from 'react';
import type { Explorer } from '../explorer';
import { NodeGlyph } from './marks';

export function Search({ explorer, input }: { explorer: Explorer; input: RefObject<HTMLInputElement> }): ReactElement {
  const [text, setText] = useState('');
  const [active, setActive] = useState(0);
  const [entered, setEntered] = useState(false);
  const answer = text.trim() === '' ? undefined : explorer.state.matches;
  const { matches = [], total = 0 } = answer?.result ?? {};

  const type = (typed: string): void => {
    setText(typed);
    setActive(0);
    setEntered(false);
    if (typed.trim() !== '') explorer.send({ type: 'search', text: typed });
  };
  const choose = (id: string): void => {
    setText('');
    // The page then gives the keyboard focus to the node.
    input.current?.blur();
    explorer.focusOn(id);
  };
  // Enter can come before the matches of the last keystroke do.
  useEffect(() => {
    if (!entered || answer?.text !== text) return;
    setEntered(false);
    const match = matches[active];
    if (match) choose(match.id);
  }, [entered, answer]);
  const press = (event: KeyboardEvent): void => {
    if (event.key === 'ArrowDown') setActive(Math.min(active + 1, Math.max(0, matches.length - 1)));
    else if (event.key === 'ArrowUp') setActive(Math.max(active - 1, 0));
    else if (event.key === 'Enter') setEntered(true);
    else if (event.key === 'Escape') setText('');
    else return;
    event.preventDefault();
  };

  return (
    <div className="search">
      <input
        ref={input}
        role="combobox"
        aria-label="Search classes, functions and globals"
        aria-autocomplete="list"
        aria-controls="matches"
        aria-expanded={answer !== undefined}
        aria-activedescendant={matches[active] && `match-${active}`}
        placeholder="Search"
        spellCheck={false}
        value={text}
        onChange={(event) => type(event.target.value)}
        onKeyDown={press}
      />
      {answer && (
        // The input keeps the focus, so that the list is still there when the click ends.
        <div className="popup" onMouseDown={(event) => event.preventDefault()}>
          <ul id="matches" role="listbox" aria-label="Matches">
            {matches.map(({ id, label, kind, path }, index) => (
              <li
                key={id}
                id={`match-${index}`}
                className="row"
                role="option"
                aria-selected={index === active}
                onClick={() => choose(id)}
              >
                <NodeGlyph kind={kind} />
                <strong>{label}</strong>
                <span className="quiet">{path || kind}</span>
              </li>
            ))}
          </ul>
          {(total === 0 || total > matches.length) && (
            <p className="quiet" role="status">
              {total === 0 ? 'Nothing in the graph has that name.' : `and ${total - matches.length} more`}
            </p>
          )}
        </div>
      )}
    </div>
  );
}

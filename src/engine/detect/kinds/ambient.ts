import { spell, type Access } from '../access';
import { apiNamed, isFollowed, labelOf, type Api } from '../platform';
import type { Step } from '../solve/steps';

const CLOCK: Api = { group: 'clock', form: 'class', label: 'Date' };
const WINDOW: Api = { group: 'dom', form: 'value', label: 'window' };

/** `process.env.PORT`, `Date.now()`, `fs.existsSync(path)`, `new WebSocket(url)`. */
export function ambientAt(step: Step): Access | undefined {
  const { value, next, use } = step;
  if (value.type.kind !== 'external' || !value.named || value.given) return undefined;
  const { name } = value.type;
  const call = next && (next.term.kind === 'call' || next.term.kind === 'new') ? next.term : undefined;
  const isNow = name === 'Date' && call && (call.kind === 'call' || !call.args.length);
  const isWindow = name === 'window' && !next && use.mode === 'read';
  const api = isNow ? CLOCK : isWindow ? WINDOW : apiNamed(name);
  if (!api) return undefined;
  const at = next && call ? next : isReachedWithoutCall(api, step) ? step : undefined;
  if (!at) return undefined;
  const subject = isNow ? 'new Date' : name.endsWith('*') ? spell(step) : labelOf(name);
  return { kind: 'ambient', group: api.group, step: at, global: { label: api.label }, subject };
}

function isReachedWithoutCall(api: Api, { next, use }: Step): boolean {
  if (api.form === 'class' || use.mode === 'extend') return false;
  if (next) {
    const destructured = next.term.kind === 'member' && next.term.destructured;
    return api.form === 'value' || (api.form === 'object' && destructured === true);
  }
  // A test for an API's presence does not use it.
  if (use.mode === 'probe') return api.form === 'value' && api.group !== 'dom';
  if (use.mode === 'alias') return !isFollowed(api, use.routine.once);
  return true;
}

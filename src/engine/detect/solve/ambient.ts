import { apiLabel, apiNamed, clockNamed, isFollowed, WINDOW, type Api } from '../../known/questions/ambient';
import type { AmbientGroup } from '../../model/findings';
import { spell, type ChainStep } from './steps';

export interface AmbientUse {
  readonly group: AmbientGroup;
  readonly label: string;
  /** The step that completes the use: the call, if the API is called. */
  readonly step: ChainStep;
  readonly spelling: string;
}

export function ambientUseAt(step: ChainStep): AmbientUse | undefined {
  const { value, next } = step;
  if (value.type.kind !== 'external' || !value.named || value.given) return undefined;
  const { name } = value.type;
  const invocation = next?.term.kind === 'call' || next?.term.kind === 'new' ? next : undefined;
  return (invocation && clockReadBy(invocation, name)) ?? apiUseAt(step, name, invocation);
}

/** With arguments, `new` only builds the time that it is given. */
function clockReadBy(step: ChainStep, name: string): AmbientUse | undefined {
  const isGivenTime = step.term.kind === 'new' && step.term.args.length > 0;
  const clock = isGivenTime ? undefined : clockNamed(name);
  return clock && { group: clock.group, label: clock.label, step, spelling: `new ${clock.label}` };
}

function apiUseAt(step: ChainStep, name: string, invocation: ChainStep | undefined): AmbientUse | undefined {
  const isWholeWindow = name === WINDOW.label && !step.next && step.use.mode === 'read';
  const api = isWholeWindow ? WINDOW : apiNamed(name);
  if (!api || !(invocation || isReachedWithoutCall(api, step))) return undefined;
  const spelling = name.endsWith('*') ? spell(step) : apiLabel(name);
  return { group: api.group, label: api.label, step: invocation ?? step, spelling };
}

function isReachedWithoutCall(api: Api, { next, use }: ChainStep): boolean {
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

import { apiLabel } from '../../known/questions/ambient';
import { isMemberOfExportedObject, isNamedAsRemoteCall, mayBeRemote } from '../../known/questions/service-hints';
import {
  libraryOf,
  serviceOfApi,
  serviceOfBareCall,
  serviceOfClient,
  serviceOfLookup,
  serviceOfMethod,
  serviceOfPackage,
  type Service,
  type ServiceApi,
} from '../../known/questions/services';
import { callDoes } from '../../known/questions/calls';
import type { Call } from '../../facts/facts';
import { memoize } from '../solve/memo';
import { calleeOf, isInvocation, methodOf, type ChainStep } from '../solve/steps';
import { groupOf, isOutside, type Impact } from './impact';

/** A use of a function or object that a library or host exports. */
export interface LibraryUse {
  /** The step that completes the use: the call, if there is one. */
  readonly step: ChainStep;
  readonly impact: Impact;
  /** It fetches a model or a connection from the library's registry. */
  readonly isLookup?: boolean;
}

export class LibraryUses {
  private readonly apiNamed = memoize(serviceOfApi);
  private readonly lookupNamed = memoize(serviceOfLookup);
  private readonly bareCallNamed = memoize(serviceOfBareCall);

  at(step: ChainStep): LibraryUse | undefined {
    const { value, next, use } = step;
    if (value.given || use.mode === 'probe' || use.mode === 'extend' || use.mode === 'render') return undefined;
    if (value.type.kind === 'library') return methodUseAt(step, value.type.name);
    if (value.type.kind !== 'external' || !value.named) return undefined;
    const { name } = value.type;
    const lookup = next && this.lookupNamed(name);
    if (lookup) return { ...useOf(next, lookup, name), isLookup: true };
    if (next?.term.kind === 'member') return undefined;
    return next ? this.callOf(name, next) : this.readOf(name, step);
  }

  private callOf(name: string, call: ChainStep): LibraryUse | undefined {
    const api = this.apiNamed(name);
    if (api) return isPartOfValueRead(calleeOf(call), api) ? undefined : useOf(call, api, shortened(name, api.name));
    const isBare = 'args' in call.term && !call.term.args.length;
    const service = (isBare ? this.bareCallNamed(name) : undefined) ?? awaitedService(name, call);
    return service && useOf(call, service, name);
  }

  /** A variable that takes a whole API is only another name for it. */
  private readOf(name: string, step: ChainStep): LibraryUse | undefined {
    const api = this.apiNamed(name);
    if (!api || isPartOfValueRead(step, api)) return undefined;
    const label = shortened(name, api.name);
    return step.use.mode === 'alias' && label === name ? undefined : useOf(step, api, label);
  }
}

/** `editor.document`, after `const editor = window.activeTextEditor`, which is where the API was used. */
function isPartOfValueRead(step: ChainStep, api: ServiceApi): boolean {
  let root = step;
  while (root.previous) root = root.previous;
  const { slot, type } = root.value;
  return (
    slot?.storage === 'local' && type.kind === 'external' && type.name.length > shortened(type.name, api.name).length
  );
}

/** How the promise of a call in the rest of the chain is waited for. */
function waitingFrom(step: ChainStep | undefined): Call['waited'] {
  for (let at = step; at; at = at.next) {
    if (at.term.kind !== 'call') continue;
    if (callDoes('unwrapsPromise', methodOf(at))) return 'awaited';
    if (at.term.waited) return at.term.waited;
  }
  return undefined;
}

export function isAwaitedFrom(step: ChainStep | undefined): boolean {
  return waitingFrom(step) !== undefined;
}

/** A function that no table lists does I/O if it is awaited, and its package, its owner or its name says so. */
function awaitedService(name: string, call: ChainStep): Service | undefined {
  if (call.term.kind !== 'call' || !isAwaitedFrom(call) || !mayBeRemote(name) || serviceOfClient(name))
    return undefined;
  const listed = serviceOfPackage(name);
  if (listed) return isOutside({ ...listed, label: name }) ? listed : undefined;
  const isRemote = (isMemberOfExportedObject(name) && waitingFrom(call) === 'awaited') || isNamedAsRemoteCall(name);
  return isRemote ? { harm: 'network', library: libraryOf(name) } : undefined;
}

/** `moment(day).fromNow()`. */
function methodUseAt(step: ChainStep, maker: string): LibraryUse | undefined {
  const method = step.next && isInvocation(step.next) ? methodOf(step.next) : undefined;
  const service = method === undefined ? undefined : serviceOfMethod(maker, method);
  return service && step.next && useOf(step.next, service, `${service.library}#${method}`);
}

/** `vscode#window` for `vscode#window.showErrorMessage`, where the whole module is listed. */
function shortened(name: string, entry: string): string {
  return entry.endsWith('#') ? entry + name.slice(entry.length).replace(/\..*/, '') : entry;
}

function useOf(step: ChainStep, { harm, library }: Service, name: string): LibraryUse {
  return { step, impact: { harm, library, label: shownLabel(apiLabel(name)), group: groupOf(harm) } };
}

/** A function that is named after its package goes by that name alone. */
export function shownLabel(label: string): string {
  return label.replace(/^([\w-]+)\.\1$/, '$1');
}

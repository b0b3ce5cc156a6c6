import { isShared, type Slot } from '../../facts/facts';
import { serviceOfModelBase } from '../../known/questions/services';
import { ambientUseAt } from '../solve/ambient';
import { containerCalledAt } from '../solve/containers';
import type { Evaluator } from '../solve/evaluator';
import type { State } from '../solve/state';
import { isInvocation, isWritten, leadsToInvocation, spell, type ChainStep } from '../solve/steps';
import type { Type } from '../solve/values';
import type { Clients } from './clients';
import { ambientImpact, isOutside, type Impact } from './impact';
import { isAwaitedFrom, shownLabel, type LibraryUses } from './library-uses';
import type { Loggers } from './loggers';

/** What one step of a chain touches itself, without running any code of the workspace. */
export class Touches {
  constructor(
    private readonly values: Evaluator,
    private readonly state: State,
    private readonly clients: Clients,
    private readonly libraries: LibraryUses,
    private readonly loggers: Loggers,
  ) {}

  at(step: ChainStep): Impact | undefined {
    const { term } = step;
    if (term.kind === 'call' || term.kind === 'new') {
      const container = containerCalledAt(step, this.state);
      if (container) return { harm: 'state', label: container.label };
      const client = this.clients.madeBy(term, step.previous?.value);
      return client && { ...client, label: spell(step) };
    }
    const ambient = ambientUseAt(step);
    if (ambient) {
      const impact = ambientImpact(ambient.group, shownLabel(ambient.label));
      return ambient.step.term.kind === 'new' ? { ...impact, label: `new ${impact.label}()` } : impact;
    }
    return this.libraries.at(step)?.impact ?? this.modelAt(step) ?? this.heldAt(step) ?? this.fetchedAt(step);
  }

  private heldAt(step: ChainStep): Impact | undefined {
    const held = this.clientAt(step) ?? this.stateAt(step);
    if (!held) return undefined;
    const label = spell(step).replace(/^this\./, '');
    if (!isOutside(held) || leadsToInvocation(step) || step.use.isTag) return { ...held, label };
    const readsOption = step.next !== undefined && (step.use.decides || step.use.mode !== 'alias');
    return readsOption ? { harm: 'state', label } : { ...held, label, isIdle: held.harm !== 'database' };
  }

  /** `client.send` in `await client.send()`, after `const client = getClient()`. */
  private fetchedAt(step: ChainStep): Impact | undefined {
    const { home, field, given, type } = step.value;
    const kept = type.kind === 'library' && !given && isAwaitedFrom(step.next) ? (field ?? home) : undefined;
    const client = kept && this.clients.heldIn(kept);
    return client && { ...client, label: kept.name };
  }

  /** The client or model in the variable, field or table of models that the step names. */
  clientAt(step: ChainStep): Impact | undefined {
    const { slot, given, type, named } = step.value;
    if (!slot || given || slot.getter || step.use.mode === 'probe' || isWritten(step)) return undefined;
    if (!named && slot.storage !== 'instance') return undefined;
    const client = this.clients.heldIn(slot);
    return client ?? (isShared(slot) && this.isUnseenModel(step.next) ? this.clients.behindTable(type) : undefined);
  }

  /** A member that is used further, and of which the code shows nothing. */
  private isUnseenModel(member: ChainStep | undefined): boolean {
    if (member?.term.kind !== 'member' || !member.next || isDeclaredCode(member.value.type)) return false;
    const { slot } = member.value;
    return !slot || !this.clients.heldIn(slot);
  }

  /** `User` in `User.findAll()`, where the class inherits that method from an ORM's model. */
  modelAt({ value: { type, given }, next }: ChainStep): Impact | undefined {
    const isInheritedCall = next?.term.kind === 'member' && next.next && isInvocation(next.next);
    if (type.kind !== 'static' || !type.definition.base || given || !isInheritedCall || next.value.slot)
      return undefined;
    return this.modelBehind(type);
  }

  modelBehind(type: Type): Impact | undefined {
    if (!('definition' in type)) return undefined;
    const base = this.values.lineage(type.definition).at(-1);
    const service = base?.kind === 'external' ? serviceOfModelBase(base.name) : undefined;
    return service && { ...service, label: type.definition.name };
  }

  /** What it is to a test that a slot's content is shared, whatever the methods of its class do. */
  ofShared(slot: Slot): Impact {
    const { type } = this.values.inSlot(slot);
    const definition = 'definition' in type ? type.definition : slot.owner;
    const isLogger = definition !== undefined && this.loggers.isLogger(definition);
    const client = this.clients.heldIn(slot) ?? this.clients.behindTable(type);
    return client ?? { harm: isLogger ? 'logging' : 'state', label: slot.name };
  }

  private stateAt(step: ChainStep): Impact | undefined {
    const slot = this.state.slotAt(step);
    return slot && this.ofShared(slot);
  }
}

function isDeclaredCode({ kind }: Type): boolean {
  return kind === 'static' || kind === 'instance' || kind === 'primitive' || kind === 'collection';
}

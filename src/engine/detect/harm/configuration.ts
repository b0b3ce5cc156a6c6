import { isShared, withInner, type Routine, type Slot, type Use } from '../../facts/facts';
import { isNamedAsConfiguration } from '../../known/questions/service-hints';
import { ambientUseAt } from '../solve/ambient';
import type { Evaluator } from '../solve/evaluator';
import { nearest } from '../solve/search';
import { routineRunBy, stepsOf, type ChainStep } from '../solve/steps';
import { Tracing } from '../solve/trail';
import type { LibraryUses } from './library-uses';

/** Which values were read from the environment while their module loaded, and which modules exist to read it. */
export class Configuration extends Tracing {
  constructor(
    private readonly values: Evaluator,
    private readonly libraries: LibraryUses,
  ) {
    super(values.trail);
  }

  /** The step that reads a setting from the object or constant that this step names. */
  settingReadAt(step: ChainStep): ChainStep | undefined {
    const { slot, named, given } = step.value;
    const { next } = step;
    if (!slot || !named || given || step.use.mode === 'write') return undefined;
    if (next && (next.term.kind !== 'member' || next.value.slot)) return undefined;
    return this.isSetting(slot) ? this.readOf(slot, step) : undefined;
  }

  private readOf(setting: Slot, step: ChainStep): ChainStep | undefined {
    const { next, use } = step;
    const readsMember = next !== undefined && next.next?.term.kind !== 'call';
    // A lone constant that is only passed on, as an address or a key is, stops no test.
    if (!this.isObject(setting)) return setting.owner || readsMember || use.decides ? step : undefined;
    // An object that is only built with a setting, such as a client or a table of routes, is no configuration.
    if (!isConfigurationFile(setting.unit.file) && !isNamedAsConfiguration(setting.name)) return undefined;
    return readsMember ? next : step;
  }

  isSetting(slot: Slot): boolean {
    if (!slot.reads || (!isShared(slot) && slot.storage !== 'property')) return false;
    const { type } = this.values.inSlot(slot);
    const isCode = type.kind === 'static' && type.definition.form !== 'object';
    if (isCode || type.kind === 'instance' || type.kind === 'module' || type.kind === 'external') return false;
    return this.readsEnvironment(slot) === true;
  }

  /** A function of a configuration module that answers from the environment. */
  isGetter(routine: Routine): boolean {
    return isConfigurationFile(routine.unit.file) && this.readsEnvironment(routine) === true;
  }

  /** A module that is named as one, or that has exports and no code that runs after it has loaded. */
  readonly isModule = this.trail.memoize((file: string): boolean => {
    const facts = this.values.modules.factsOf(file);
    this.trail.note(file);
    if (!facts || (!facts.exports.size && !facts.exported)) return false;
    return isConfigurationFile(file) || facts.uses.every(({ routine }) => routine.atLoad);
  });

  private isEnvironmentRead(step: ChainStep): boolean {
    const use = ambientUseAt(step);
    if (use) return use.group === 'environment' && isNamedAsConfiguration(use.label);
    return this.libraries.at(step)?.impact.harm === 'configuration';
  }

  private isObject(slot: Slot): boolean {
    const { type } = this.values.inSlot(slot);
    return type.kind === 'static' || (type.kind === 'library' && type.name.includes('#'));
  }

  private readonly readsEnvironment = nearest<Slot | Routine, true>(this.trail, (source) => {
    const uses = 'storage' in source ? (source.reads ?? []) : withInner(source).flatMap((routine) => routine.uses);
    const steps = uses.filter(isUnreplaceable).flatMap((use) => stepsOf(use, this.values));
    if (steps.some((step) => this.isEnvironmentRead(step))) return { found: true, next: [] };
    return { next: steps.flatMap(sourceOf) };
  });
}

function isUnreplaceable({ injected, seam, routine }: Use): boolean {
  return !injected && (seam?.seam !== 'provider' || routine.atLoad);
}

/** The setting that a step names, or the function of a configuration module that it runs. */
function sourceOf(step: ChainStep): (Slot | Routine)[] {
  const routine = routineRunBy(step);
  if (routine)
    return isConfigurationFile(routine.unit.file) || routine.unit.file === step.use.unit.file ? [routine] : [];
  if (step.term.kind === 'call' || step.term.kind === 'new') return [];
  const { slot, given } = step.value;
  const isWhole = step.next?.term.kind !== 'member' || !step.next.value.slot;
  return slot?.reads && !given && isWhole ? [slot] : [];
}

/** By its own name, or by its folder's if it is that folder's index. */
function isConfigurationFile(file: string): boolean {
  const [name = '', folder = ''] = file.split('/').reverse();
  return isNamedAsConfiguration(name) || (name.startsWith('index.') && isNamedAsConfiguration(folder));
}

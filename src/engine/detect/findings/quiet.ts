import { isShared, outermost, valuesOf, type Routine, type Slot, type Use } from '../../facts/facts';
import type { Access } from '../kinds/access';
import type { Solution } from '../solve/solution';
import { calleeOf, routineRunBy, type ChainStep } from '../solve/steps';
import { routineOf } from '../solve/values';
import { outsideUses, type OutsideUse } from './outside-uses';

/** Whether the access is the default of a parameter, or all that a seam holds. */
export function isInjected({ kind, step }: Access): boolean {
  const { seam, injected, fallback, unit } = step.use;
  if (fallback && !step.next && ['singleton', 'shared-instance'].includes(kind)) return true;
  if (injected || !seam) return injected;
  const isWrapper = seam.seam === 'provider' && isOnlyCalled(step);
  if (step.next && !isWrapper)
    return seam.seam === 'value' && !step.next.next && routineOf(step.next.value) !== undefined;
  // A field that keeps the result of an effect, such as a time stamp, replaces nothing.
  const isResult = step.term.kind === 'call' && ['ambient', 'static-call'].includes(kind);
  return (seam.seam === 'provider' || !isResult) && step.value.home?.unit !== unit;
}

function isOnlyCalled({ next }: ChainStep): boolean {
  return next?.term.kind === 'call' && !next.next;
}

/** Tells the accesses that are a global's own implementation, or that only build and hand on an object. */
export class OwnCode {
  private readonly outsideUseOf: (slot: Slot) => OutsideUse | undefined;

  constructor(private readonly solution: Solution) {
    this.outsideUseOf = outsideUses(solution);
  }

  covers(access: Access): boolean {
    const { kind, step, home } = access;
    const { routine, unit } = step.use;
    if (kind === 'ambient') return false;
    if (kind === 'hardwired-new') return this.onlyBuilds(access);
    if (home && this.isAccessorOf(home, access)) return true;
    if (kind === 'global-object') return routine.atLoad && home !== undefined && this.isExported(home, unit.file);
    if (kind === 'static-call' && isCalledOnItself(step)) return true;
    if (routine.atLoad && step.next && this.solution.mutations.definesMember(step.next)) return true;
    return this.isBesideDeclaration(access);
  }

  /** Whether the access is part of the global's implementation, in the file that declares it. */
  private isBesideDeclaration(access: Access): boolean {
    const { kind, step, home } = access;
    const { use } = step;
    const callee = kind === 'static-call' ? routineRunBy(step) : undefined;
    const declaring = (callee ?? home)?.unit;
    if (declaring?.file !== use.unit.file) return false;
    if (use.routine.atLoad) return true;
    if (use.unit.type === 'class') {
      if (declaring === use.unit) return this.isStaticSide(access);
      return home !== undefined && this.isInstanceOfUnit(home, use);
    }
    if (callee) return callee.unit === use.unit || isTopLevelFunction(callee);
    return this.isModulesOwnUse(access);
  }

  /**
   * A module's state is reported once: in the code outside that uses it or calls its functions, where there is any,
   * otherwise inside those functions.
   */
  private isModulesOwnUse({ kind, step, home }: Access): boolean {
    if (!home || home.storage === 'static') return false;
    if (home.unit === step.use.unit) return true;
    const reported = kind === 'module-state' || kind === 'shared-instance' ? this.outsideUseOf(home) : undefined;
    return reported === 'call' || (reported === 'direct' && kind === 'module-state');
  }

  private onlyBuilds({ step, global }: Access): boolean {
    const { term, use } = step;
    if ((term.kind === 'new' && term.handedOn) || use.routine.atLoad || global.declared?.unit === use.unit) return true;
    const { accessors } = this.solution;
    const routine = outermost(use.routine);
    return accessors.handedOutBy(routine)?.lazy === true || accessors.lookupIn(routine) !== undefined;
  }

  isAccessorOf(home: Slot, { kind, step: { use, value } }: Access): boolean {
    const routine = outermost(use.routine);
    const isInstanceMethod = routine.receiver.side === 'instance' && use.unit.type === 'class';
    const handedOut = isInstanceMethod || routine.once ? undefined : this.solution.accessors.handedOutBy(routine);
    if (handedOut?.home !== home) return false;
    const isHere = home.unit.file === use.unit.file;
    if (handedOut.lazy) return isHere || home.storage === 'global';
    // One that only returns what another accessor gave it is a consumer of that accessor.
    return (
      isHere &&
      kind !== 'singleton' &&
      use.unit.type === 'class' &&
      home.storage === 'module' &&
      value.type.kind !== 'primitive'
    );
  }

  /** Static methods are the implementation of static state. So are instance methods, in a singleton. */
  private isStaticSide({ kind, step, home }: Access): boolean {
    const { definition, side } = outermost(step.use.routine).receiver;
    if (side === 'static' || kind === 'singleton' || home?.unit !== step.use.unit) return true;
    return [...(definition?.statics?.values() ?? [])].some((slot) => this.isInstanceOfUnit(slot, step.use));
  }

  private isInstanceOfUnit(slot: Slot, use: Use): boolean {
    const { type } = this.solution.values.inSlot(slot);
    return type.kind === 'instance' && type.definition.unit === use.unit && isShared(slot) && valuesOf(slot).length > 0;
  }

  private isExported(slot: Slot, file: string): boolean {
    const { modules, values } = this.solution;
    const exports = modules.factsOf(file)?.exports.values() ?? [];
    return [...exports].some((exported) => values.inSlot(exported).home === slot);
  }
}

function isCalledOnItself(step: ChainStep): boolean {
  const receiver = calleeOf(step).previous?.term.kind;
  return receiver === 'this' || receiver === 'super';
}

function isTopLevelFunction({ receiver, parent }: Routine): boolean {
  return receiver.side !== 'static' && parent?.once === true;
}

import { optionsOf, staticsOf, valuesOf, type Call, type FileFacts, type Slot, type Term } from '../../facts/facts';
import { apiLabel, apiNamed } from '../../known/questions/ambient';
import { callDoes } from '../../known/questions/calls';
import { isConnectionOption, isNamedAsClient, mayBeRemote } from '../../known/questions/service-hints';
import { libraryOf, serviceOfClient, serviceOfPackage, serviceReturnedBy } from '../../known/questions/services';
import { libraryRole } from '../../known/questions/state';
import type { Evaluator } from '../solve/evaluator';
import type { FileAnswers } from '../solve/file-answers';
import { memoize } from '../solve/memo';
import { nearest, type Expansion } from '../solve/search';
import { stepsOf } from '../solve/steps';
import { Tracing } from '../solve/trail';
import { routineOf, type Type, type Value } from '../solve/values';
import type { Configuration } from './configuration';
import type { Impact } from './impact';
import { isAwaitedFrom } from './library-uses';

const MAX_OPTION_DEPTH = 4;

/** Recognises the objects through which a library does I/O: by the tables, or by how the code builds and uses them. */
export class Clients extends Tracing {
  private readonly awaitedIn: (file: string) => readonly string[];

  constructor(
    private readonly values: Evaluator,
    private readonly configuration: Configuration,
    fileAnswers: FileAnswers,
  ) {
    super(values.trail);
    this.awaitedIn = fileAnswers.about('awaited makers', (facts) => this.makersAwaitedIn(facts));
  }

  /** The client, or the model or other part of one, that a variable or field holds. */
  readonly heldIn = this.trail.memoize((slot: Slot): Impact | undefined => {
    const { type } = this.values.inSlot(slot);
    if (!mayBeClient(type) && type.kind !== 'external') return this.remoteProxyIn(slot);
    const declared = type.kind === 'library' ? this.listed(type.name, slot.unit.file) : undefined;
    const isDeclaredOnly = type.kind === 'library' && type.made === 'declared';
    return isDeclaredOnly ? declared : (valuesOf(slot).map(this.originOf).find(Boolean) ?? this.remoteProxyIn(slot));
  });

  /** `const ordersClient = rpc.proxy()`: an object whose methods are out of sight, and that is named as a client. */
  private remoteProxyIn(slot: Slot): Impact | undefined {
    const { initial, name } = slot;
    if (initial?.kind !== 'call' || slot.storage !== 'module' || !isNamedAsClient(name)) return undefined;
    const { type } = this.values.of(initial);
    const isProxy = type.kind === 'library' && callDoes('traps', type.name);
    const isOpaque = isProxy || type.kind === 'unknown' || type.kind === 'open';
    return isOpaque ? { harm: 'network', label: name } : undefined;
  }

  /** The database of a table of models: an object that holds the connection, and gets its models by computed keys. */
  behindTable(type: Type): Impact | undefined {
    const isTable = type.kind === 'static' && type.definition.form === 'object';
    return isTable ? this.databaseAmong(type.definition) : undefined;
  }

  /** The client that a call or `new` makes. A caller that has the callee's value spares the chain another walk. */
  madeBy(term: Call, callee = this.values.of(term.of)): Impact | undefined {
    const name = this.makerOf(term, callee);
    if (name === undefined) return undefined;
    const listed = this.listed(name, term.routine.unit.file);
    if (listed || !this.isUnlisted(name) || !this.looksLikeClient(term, name)) return listed;
    return impactOf(name);
  }

  /** The client that a class or factory of a table, or of the `statefulClasses` setting, makes. */
  listed(name: string, file: string): Impact | undefined {
    return this.listedUnder(this.values.modules.snapshot.settingsFor(file).statefulClasses)(name);
  }

  private readonly listedUnder = memoize((extra: readonly string[]) =>
    memoize((name: string): Impact | undefined => {
      const service = serviceOfClient(name);
      if (service) return { ...service, label: apiLabel(name) };
      return libraryRole(name, extra) === 'io' ? impactOf(name) : undefined;
    }),
  );

  private readonly isUnlisted = memoize(
    (name: string): boolean => mayBeRemote(name) && !libraryRole(name, []) && !apiNamed(name) && !isComputed(name),
  );

  private readonly databaseAmong = this.trail.memoize((table: Extract<Type, { kind: 'static' }>['definition']) =>
    staticsOf(table)
      .map(this.heldIn)
      .find((impact) => impact?.harm === 'database'),
  );

  private makerOf({ of }: Call, { type, given }: Value): string | undefined {
    if (given || (type.kind !== 'external' && type.kind !== 'library')) return undefined;
    if (type.kind === 'external') return type.name;
    const module = of.kind === 'member' ? serviceReturnedBy(type.name) : undefined;
    return module && of.kind === 'member' ? `${module.library}#${of.name}` : undefined;
  }

  private looksLikeClient({ routine, args, waited }: Call, name: string): boolean {
    if (isNamedAsClient(name) && (args.length > 0 || waited === 'awaited' || routine.atLoad)) return true;
    const isAwaitedIn = (file: string): boolean => this.awaitedIn(file).includes(name);
    if (routine.atLoad) return [...this.values.modules.clientsOf(routine.unit.file)].some(isAwaitedIn);
    return isAwaitedIn(routine.unit.file) && args.some((argument) => this.configures(argument, MAX_OPTION_DEPTH));
  }

  /** The classes and factories on whose objects the file awaits a method. */
  private makersAwaitedIn(facts: FileFacts): string[] {
    const makers = new Set<string>();
    for (const use of facts.uses) {
      const steps = use.term.kind === 'call' ? stepsOf(use, this.values) : [];
      if (!isAwaitedFrom(steps[0])) continue;
      for (const { term, next, value } of steps.slice(0, -1)) {
        const isMethod = term.kind === 'member' && next?.term.kind === 'call' && isAwaitedFrom(next);
        if (isMethod && value.type.kind === 'library' && !isPromiseMethod(term.name)) makers.add(value.type.name);
      }
    }
    return [...makers];
  }

  /** Whether an argument says where a service is or who calls it. */
  private configures(argument: Term, depth: number): boolean {
    return optionsOf(argument).some((term) => {
      const { type, slot } = this.values.of(term);
      if (type.kind === 'external') return apiNamed(type.name)?.group === 'environment';
      const name = term.kind === 'name' || term.kind === 'member' ? term.name : undefined;
      if (isConnectionOption(name ?? '') || (slot && this.configuration.isSetting(slot))) return true;
      if (depth === 0 || type.kind !== 'static' || type.definition.form !== 'object') return false;
      return staticsOf(type.definition).some(
        (option) =>
          isConnectionOption(option.name) ||
          isNamedAsClient(option.name) ||
          valuesOf(option).some((value) => this.configures(value, depth - 1)),
      );
    });
  }

  private readonly originOf = nearest<Term, Impact>(this.trail, (term) => this.sourcesOf(term));

  /** It follows the terms themselves, since a client that is kept on the global object leads back to itself. */
  private sourcesOf(term: Term): Expansion<Term, Impact> {
    if (term.kind === 'either') return { next: term.options };
    if (term.kind === 'call' || term.kind === 'new') return this.sourcesOfResult(term);
    const { slot, type, given } = this.values.of(term);
    if (given) return { next: [] };
    if (type.kind === 'external') return { found: this.listedUnder(NO_EXTRA)(ownerOfEntry(type.name)), next: [] };
    if (!mayBeClient(type)) return { next: [] };
    const held = slot ? valuesOf(slot) : [];
    if (term.kind !== 'member' || slot?.initial) return { next: held };
    const table = this.values.of(term.of).type;
    const connections =
      table.kind === 'static' && table.definition.form === 'object' ? staticsOf(table.definition) : [];
    return { next: [...held, term.of, ...connections.flatMap(valuesOf)] };
  }

  private sourcesOfResult(term: Call): Expansion<Term, Impact> {
    const found = this.madeBy(term);
    if (found) return { found, next: [] };
    const routine = routineOf(this.values.of(term.of));
    if (routine) return { next: routine.returns };
    // What a client's method answers with later is data.
    return { next: term.waited === 'awaited' || term.of.kind !== 'member' ? [] : [term.of] };
  }
}

const NO_EXTRA: readonly string[] = [];

/** `mongoose#models` for `mongoose#models.User`. */
function ownerOfEntry(name: string): string {
  return name.includes('.', name.indexOf('#')) ? name.replace(/\.[^.]*$/, '') : '';
}

function isPromiseMethod(name: string | undefined): boolean {
  return callDoes('unwrapsPromise', name);
}

/** Its package is known for a harm that no client does, as a library of dates is. */
function isComputed(name: string): boolean {
  return serviceOfPackage(name)?.harm === 'clock';
}

function mayBeClient({ kind }: Type): boolean {
  return kind === 'library' || kind === 'unknown' || kind === 'open' || kind === 'nothing';
}

function impactOf(maker: string): Impact {
  return { harm: serviceOfPackage(maker)?.harm ?? 'network', library: libraryOf(maker), label: apiLabel(maker) };
}

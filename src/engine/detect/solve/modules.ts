import type { FactStore } from '../../facts/fact-store';
import { optionsOf, valuesOf, type FileFacts, type Slot, type Unit } from '../../facts/facts';
import { isPlatformName } from '../../known/questions/globals';
import type { Snapshot, Source } from '../../project/snapshot';
import { Tracing, Trail } from './trail';

const NOWHERE = { start: 0, end: 0 };
const PLATFORM: Unit = { file: '', key: '', name: '', type: 'module', at: NOWHERE, body: NOWHERE };

/** How the files of one snapshot see each other: imports, exports and the global object. */
export class Modules extends Tracing {
  /** The files that declare each global. */
  private readonly declarers = new Map<string, Set<Source>>();
  private importersByFile?: Map<string, Source[]>;

  constructor(
    readonly snapshot: Snapshot,
    readonly store: FactStore,
  ) {
    super(new Trail());

    for (const source of snapshot.sources) {
      const { globals } = store.summaryOf(source);
      if (!globals.length || this.isTest(source.fileName)) continue;
      for (const name of globals) this.declarers.set(name, (this.declarers.get(name) ?? new Set<Source>()).add(source));
    }
  }

  factsOf(file: string): FileFacts | undefined {
    const source = this.snapshot.source(file);
    return source && this.store.factsOf(source);
  }

  readonly isTest = this.trail.memoize((file: string) => this.snapshot.roleOf(file) === 'test');

  /** One slot for a property of the global object, however many files declare or assign it. */
  readonly globalSlot = this.trail.memoize((name: string): Slot => {
    const slots = this.globalsNamed(name);
    for (const { unit } of slots) this.trail.note(unit.file);
    const ofScript = slots.find((slot) => slot.storage === 'module');
    const { at, unit, annotation } = slots.find((slot) => slot.annotation) ??
      slots[0] ?? { at: NOWHERE, unit: PLATFORM };
    return ofScript ?? { name, at, unit, storage: 'global', annotation, assigned: slots.flatMap(valuesOf) };
  });

  hasGlobal(name: string): boolean {
    this.trail.note(name);
    return this.declarers.has(name);
  }

  /** A name that is spelled like a class is the platform's, polyfilled or not, unless the workspace keeps data in it. */
  isOwnGlobal(name: string): boolean {
    if (isPlatformName(name)) return false;
    if (!/^[A-Z].*[a-z]/.test(name)) return true;
    const holdsData = (slot: Slot): boolean =>
      valuesOf(slot)
        .flatMap(optionsOf)
        .some((term) =>
          term.kind === 'definition'
            ? term.definition.form === 'object'
            : term.kind !== 'name' && term.kind !== 'member',
        );
    return this.globalsNamed(name).some((slot) => slot.storage === 'module' || slot.writable || holdsData(slot));
  }

  resolve(specifier: string, from: string): FileFacts | undefined {
    const source = this.snapshot.targetOf(specifier, from);
    this.trail.note(source?.fileName);
    return source && this.store.factsOf(source);
  }

  exportOf(facts: FileFacts, name: string): Slot | undefined {
    const own = facts.exports.get(name);
    return own ?? (facts.reexports.length && name !== 'default' ? this.reexportsOf(facts).get(name) : undefined);
  }

  /** The files that import this one, tests aside. */
  importersOf(file: string): readonly Source[] {
    this.trail.note(file);
    return (this.importersByFile ??= this.findImporters()).get(file) ?? [];
  }

  /** The file, its importers, and the importers of the barrels among them. */
  *clientsOf(own: string): Generator<string> {
    const source = this.snapshot.source(own);
    const clients = new Set(source ? [source] : []);
    for (const client of clients) {
      this.trail.note(client.fileName);
      yield client.fileName;
      if (client !== source && !this.store.summaryOf(client).mayBeBarrel) continue;
      for (const importer of this.importersOf(client.fileName)) clients.add(importer);
    }
  }

  private readonly globalsNamed = this.trail.memoize((name: string): readonly Slot[] => {
    this.trail.note(name);
    const declared = [...(this.declarers.get(name) ?? [])].flatMap((source) => this.store.factsOf(source).globals);
    return declared.filter((slot) => slot.name === name);
  });

  /** Every name that a chain of `export *` leads to. */
  private readonly reexportsOf = this.trail.memoize((barrel: FileFacts): ReadonlyMap<string, Slot> => {
    const slots = new Map<string, Slot>();
    const reached = new Set([barrel]);
    for (const facts of reached) {
      for (const [name, slot] of facts.exports) if (!slots.has(name)) slots.set(name, slot);
      for (const specifier of facts.reexports) reached.add(this.resolve(specifier, facts.file) ?? barrel);
    }
    return slots;
  });

  private findImporters(): Map<string, Source[]> {
    const importers = new Map<string, Source[]>();
    for (const source of this.snapshot.sources) {
      for (const target of this.importsOf(source)) {
        const known = importers.get(target);
        if (known) known.push(source);
        else importers.set(target, [source]);
      }
    }
    return importers;
  }

  /** The workspace files that a file imports. What a test imports does not count. */
  importsOf(source: Source): string[] {
    const { fileName } = source;
    const specifiers = this.isTest(fileName) ? [] : this.store.summaryOf(source).specifiers;
    const targets = specifiers.flatMap((specifier) => this.snapshot.targetOf(specifier, fileName)?.fileName ?? []);
    return targets.filter((target) => target !== fileName);
  }
}

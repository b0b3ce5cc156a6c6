import { optionsOf, valuesOf, type FileFacts, type Slot, type Unit } from '../../facts/facts';
import { isPlatformName } from '../../known/questions/globals';
import type { Snapshot } from '../../project/snapshot';
import { Tracing, Trail } from './trail';

const NOWHERE = { start: 0, end: 0 };
const PLATFORM: Unit = { file: '', key: '', name: '', type: 'module', at: NOWHERE, body: NOWHERE };

/** How the files of one snapshot see each other: imports, exports and the global object. */
export class Modules extends Tracing {
  private readonly globals = new Map<string, Slot[]>();
  private importersByFile?: Map<string, FileFacts[]>;

  constructor(
    readonly snapshot: Snapshot,
    readonly files: ReadonlyMap<string, FileFacts>,
  ) {
    super(new Trail());

    for (const facts of files.values()) {
      if (!facts.globals.length || this.isTest(facts.file)) continue;
      for (const slot of facts.globals) {
        const slots = this.globals.get(slot.name) ?? [];
        slots.push(slot);
        this.globals.set(slot.name, slots);
      }
    }
  }

  readonly isTest = this.trail.memoize((file: string) => this.snapshot.roleOf(file) === 'test');

  /** One slot for a property of the global object, however many files declare or assign it. */
  readonly globalSlot = this.trail.memoize((name: string): Slot => {
    const slots = this.globalsNamed(name) ?? [];
    for (const { unit } of slots) this.trail.note(unit.file);
    const ofScript = slots.find((slot) => slot.storage === 'module');
    const { at, unit, annotation } = slots.find((slot) => slot.annotation) ??
      slots[0] ?? { at: NOWHERE, unit: PLATFORM };
    return ofScript ?? { name, at, unit, storage: 'global', annotation, assigned: slots.flatMap(valuesOf) };
  });

  hasGlobal(name: string): boolean {
    return this.globalsNamed(name) !== undefined;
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
    return (
      this.globalsNamed(name)?.some((slot) => slot.storage === 'module' || slot.writable || holdsData(slot)) ?? false
    );
  }

  resolve(specifier: string, from: string): FileFacts | undefined {
    const source = this.snapshot.resolve(specifier, from);
    this.trail.note(source?.fileName);
    return source && this.files.get(source.fileName);
  }

  exportOf(facts: FileFacts, name: string): Slot | undefined {
    const own = facts.exports.get(name);
    return own ?? (facts.reexports.length && name !== 'default' ? this.reexportsOf(facts).get(name) : undefined);
  }

  /** The files that import this one, tests aside. */
  importersOf(facts: FileFacts): readonly FileFacts[] {
    this.trail.note(facts.file);
    return (this.importersByFile ??= this.findImporters()).get(facts.file) ?? [];
  }

  /** The file, its importers, and the importers of the barrels among them. */
  *clientsOf(own: FileFacts): Generator<FileFacts> {
    const clients = new Set([own]);
    for (const facts of clients) {
      this.trail.note(facts.file);
      yield facts;
      const isBarrel = facts === own || facts.reexports.length > 0 || facts.units.length === 1;
      if (isBarrel) for (const importer of this.importersOf(facts)) clients.add(importer);
    }
  }

  private globalsNamed(name: string): readonly Slot[] | undefined {
    this.trail.note(name);
    return this.globals.get(name);
  }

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

  private findImporters(): Map<string, FileFacts[]> {
    const importers = new Map<string, FileFacts[]>();
    for (const facts of this.files.values()) {
      for (const target of this.importsOf(facts)) {
        const known = importers.get(target);
        if (known) known.push(facts);
        else importers.set(target, [facts]);
      }
    }
    return importers;
  }

  /** The workspace files that a file imports. What a test imports does not count. */
  importsOf({ file, specifiers }: FileFacts): string[] {
    const targets = this.isTest(file) ? [] : [...specifiers].map((it) => this.snapshot.resolve(it, file)?.fileName);
    return targets.filter((target) => target !== undefined && target !== file) as string[];
  }
}

import type ts from 'typescript';
import type { Code } from '../../code/code';
import { sameExpression } from '../../dependency/matching';
import { dependencyOfFinding, type Dependency } from '../../dependency/select';
import { attempt, Refused } from '../../refusal';
import type { Carrier } from '../carriers/carrier';
import type { Entry, Service } from '../carriers/service';
import { hostAround, type Host } from './host';

/** A host that is to read a context. */
export interface Reader {
  readonly host: Host;
  readonly carrier: Carrier;
  readonly caveats: readonly string[];
}

/** The hosts of one file that read the same context, and the service with the entries of them all. */
export interface Sharing {
  readonly readers: readonly [Reader, ...Reader[]];
  readonly service: Service;
}

export function alone(reader: Reader): Sharing {
  return { readers: [reader], service: reader.carrier.service };
}

/** Takes in the other hosts of the file that use the same globals and can safely read them from there, so that one fake reaches all. */
export function sharedInFile(code: Code, first: Reader, read: (dependency: Dependency, host: Host) => Reader): Sharing {
  const findings = code.analysis.findingsIn(first.host.fn.getSourceFile().fileName);
  const isServed = (node: ts.Node): boolean =>
    first.carrier.service.entries.some(({ uses }) => uses.some((use) => use.pos < node.end && node.pos < use.end));
  const found = findings.flatMap((finding) => dependencyOfFinding(code, finding) ?? []);
  const globals = new Set(found.filter(({ node }) => isServed(node)).map(({ finding }) => finding?.globalId));
  let { readers, service } = alone(first);
  for (const dependency of found.filter(({ finding }) => globals.has(finding?.globalId))) {
    const host = hostAround(code, dependency.node);
    if (!host || readers.some((reader) => reader.host.fn === host.fn)) continue;
    const reader = attempt(() => read(dependency, host));
    if (reader instanceof Refused || reader.caveats.length || !isSameCarrier(first.carrier, reader.carrier)) continue;
    const joined = joinedService(code, service, reader.carrier.service);
    if (joined) [readers, service] = [[...readers, reader], joined];
  }
  return { readers, service };
}

function isSameCarrier(a: Carrier, b: Carrier): boolean {
  return a.file === b.file && a.names.key === b.names.key && a.home === b.home;
}

/** Undefined if the two would need different defaults. */
function joinedService(code: Code, service: Service, other: Service): Service | undefined {
  const { layout } = service;
  const twinOf = ({ key }: Entry, { entries }: Service): Entry | undefined => entries.find((each) => each.key === key);
  const fits = (entry: Entry): boolean => {
    const twin = twinOf(entry, service);
    if (layout === 'global') return service.includes(entry.key);
    if (!twin) return service.includes(entry.source);
    return twin.supply === entry.supply && sameExpression(code, twin.source, entry.source);
  };
  if (layout !== other.layout || !other.entries.every(fits)) return undefined;
  const known = service.entries.map((entry) => ({
    ...entry,
    uses: [...entry.uses, ...(twinOf(entry, other)?.uses ?? [])],
  }));
  return { ...service, entries: [...known, ...other.entries.filter((entry) => !twinOf(entry, service))] };
}

import type ts from 'typescript';
import { isInvocation } from '../../../syntax/expressions';
import { overlap } from '../../../syntax/nodes';
import type { Code } from '../../code/code';
import { sameExpression } from '../../dependency/matching';
import { dependenciesOfFile, type Dependency } from '../../dependency/select';
import { attempt, Refused } from '../../refusal';
import { usesOf, type Carrier } from '../carriers/carrier';
import type { Entry, Service } from '../carriers/service';
import { readerAt, type Reader } from './reader';

/** A reader that has passed its guards. */
export interface Served extends Reader {
  readonly carrier: Carrier;
  readonly caveats: readonly string[];
}

/** The functions of one file that read the same context, and the service with the entries of them all. */
export interface Sharing {
  readonly readers: readonly [Served, ...Served[]];
  readonly service: Service;
}

export function alone(reader: Served): Sharing {
  return { readers: [reader], service: reader.carrier.service };
}

/** Takes in the file's other functions that use the same globals and can safely read them from there, so that one fake reaches all. */
export function sharedInFile(
  code: Code,
  first: Served,
  serve: (dependency: Dependency, reader: Reader) => Served,
): Sharing {
  const isServed = (node: ts.Node): boolean => usesOf(first.carrier.service).some((use) => overlap(use, node));
  const found = dependenciesOfFile(code, first.fn.getSourceFile());
  const globals = new Set(found.filter(({ node }) => isServed(node)).map(({ finding }) => finding?.globalId));
  const isKin = ({ node, finding }: Dependency): boolean =>
    globals.has(finding?.globalId) ||
    (first.carrier.service.layout === 'object' && isEntryOf(first.carrier.service, node));
  let { readers, service } = alone(first);
  for (const dependency of found.filter(isKin)) {
    const reader = readerAt(code, dependency);
    if (!reader || readers.some(({ fn }) => fn === reader.fn)) continue;
    const other = attempt(() => serve(dependency, reader));
    if (other instanceof Refused || other.caveats.length || !isSameCarrier(first.carrier, other.carrier)) continue;
    const joined = joinedService(code, service, other.carrier.service);
    if (joined) [readers, service] = [[...readers, other], joined];
  }
  return { readers, service };
}

/** Whether the service would have a member for this use too, as a clock has for each way to read it. */
function isEntryOf(service: Service, use: ts.Expression): boolean {
  return service.includes(isInvocation(use) ? use.expression : use);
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

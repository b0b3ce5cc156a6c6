import ts from 'typescript';
import { isReference } from '../../../syntax/expressions';
import { parametersOf } from '../../../syntax/functions';
import { contains, isJavaScript } from '../../../syntax/nodes';
import type { Code } from '../../code/code';
import { optionalAfterNew } from '../../seams/helper-seam';
import { passToHelperAt } from '../../seams/shared-seam';
import { addParameter, parameterText } from '../../seams/signature';
import type { Draft } from '../../text/draft';
import { insertBefore } from '../../text/list-insertion';
import { spellingThrough, usesOf, type Carrier } from '../carriers/carrier';
import { importCarrier } from '../carriers/carrier-imports';
import { localNameIn, writeHookCall, type Handover } from './hook-call';
import type { Served, Sharing } from './sharing';

/** Declares the context, has each host ask for it, and has them pass it to the helpers. */
export function writeContext(draft: Draft, { readers, service }: Sharing): void {
  const [{ fn, carrier }] = readers;
  const served = usesOf(service);
  const helpers = readers.filter(({ calls }) => calls.length);
  const handovers = helpers.flatMap((helper) => handoversTo(draft, helper));
  const type = helpers.length ? importableType(draft.code, carrier, fn.getSourceFile()) : undefined;
  for (const helper of helpers)
    writeParameter(draft, helper, served, type ?? `ReturnType<typeof ${carrier.names.access}>`);
  for (const host of new Set(readers.flatMap(({ hosts }) => hosts))) {
    const own = readers.find((reader) => reader.fn === host.fn)?.carrier ?? withoutUses(carrier);
    const inHost = handovers.filter(({ call }) => contains(host.fn, call));
    writeHookCall(draft, { host, carrier: own, handovers: inHost }, served);
  }
  const access = carrier.names.access ?? '';
  const isHook = (name: ts.Node): boolean =>
    isReference(name) && draft.code.references.declarationOf(name) === carrier.existing?.access;
  const isImported = !!carrier.existing && draft.code.named(access, fn.getSourceFile()).some(isHook);
  if (!isImported || type) importCarrier(draft, fn, carrier, isImported ? [] : [access], type);
  carrier.declare(draft, service);
}

function handoversTo(draft: Draft, { fn, calls }: Served): Handover[] {
  const next = optionalAfterNew(fn, calls);
  const index = next ? parametersOf(fn).indexOf(next) : parametersOf(fn).length;
  return calls.map((caller) => ({ call: caller.node, pass: (name) => passToHelperAt(draft, caller, fn, index, name) }));
}

function writeParameter(draft: Draft, { fn, calls, carrier }: Served, served: readonly ts.Node[], type: string): void {
  const name = localNameIn(draft.code, fn, carrier, served);
  carrier.rewrite(draft, spellingThrough(carrier.service, name));
  const text = { type, initializer: undefined, standalone: '' };
  const next = optionalAfterNew(fn, calls);
  if (next) insertBefore(draft, fn.parameters, next, parameterText(fn, name, text));
  else addParameter(draft, fn, name, text);
}

/** The name of the service's type, unless it has none or the file means something else by it. */
function importableType(code: Code, { names: { type }, existing }: Carrier, source: ts.SourceFile): string | undefined {
  if (!type || isJavaScript(source)) return undefined;
  const meansIt = (name: ts.Node): boolean => !!existing && code.references.declarationOf(name) === existing.type;
  return code.named(type, source).filter(ts.isIdentifier).every(meansIt) ? type : undefined;
}

/** For a host that only passes the value on. */
function withoutUses(carrier: Carrier): Carrier {
  const entries = carrier.service.entries.map((entry) => ({ ...entry, uses: [] }));
  return { ...carrier, service: { ...carrier.service, entries }, rewrite: () => undefined };
}

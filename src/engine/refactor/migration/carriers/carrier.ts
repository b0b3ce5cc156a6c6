import ts from 'typescript';
import { onlyAsksForService } from '../../../known/questions/carriers';
import { isInType, lastName, outerReferencesIn } from '../../../syntax/expressions';
import { contains, fileMention, nameOf, where } from '../../../syntax/nodes';
import type { Code } from '../../code/code';
import { wantedAs } from '../../code/origins';
import { mockOf, rewiringOf } from '../../code/outside/mocks';
import { rewiresImportsOf } from '../../code/outside/steady-mocks';
import { foundByPath } from '../../code/outside/unseen-users';
import { loadsWithoutEffects } from '../../hazards/side-effects';
import { refuse } from '../../refusal';
import { serve } from '../../seams/seam';
import type { Draft } from '../../text/draft';
import type { CarrierFile, Home } from './carrier-imports';
import { existingFor, extendExisting, type Existing } from './existing';
import { namesFor, writeCarrier, type Names } from './new-carrier';
import { carrierPath, nounOf } from './placement';
import { rewriteUse, type Entry, type Service } from './service';
import { selectedUseOf, servicesFor, type Need } from './services';
import { isPlatformName } from './platform-services';

export interface CarrierRequest extends Need {
  /** The package that the framework's functions come from. */
  readonly library: string;
  readonly directive?: string;
  /** Whether it may stand above its consumer, where a file of its own could not reach the global. */
  readonly mayShareFile: boolean;
  /** What works where this does not, as a sentence. */
  readonly instead: string;
  /** Leaves out the services that the consumer could not use. */
  suits?(service: Service): boolean;
  /** Why the consumer could not read the service at this use. */
  problemAt(use: ts.Node): string | undefined;
}

/** The token or context for a dependency: the one that the workspace has, or a new one. */
export interface Carrier extends CarrierFile {
  /** With only the uses that can be served. */
  readonly service: Service;
  readonly names: Names;
  readonly existing: Existing | undefined;
  /** What the consumer may call the service, best first. */
  readonly localNames: readonly string[];
  readonly caveats: readonly string[];
  readonly notes: readonly string[];
  /** Rewrites each use. `spell` gives its new text, unless it stays as it is. */
  rewrite(draft: Draft, spell: Spelling): void;
  /** Declares or extends it, for a service that may have the entries of other consumers too. */
  declare(draft: Draft, service: Service): void;
  /** Does both, for this consumer alone. */
  write(draft: Draft, spell: Spelling): void;
}

type Spelling = (entry: Entry, use: ts.Expression) => string | undefined;

type Found = Pick<Carrier, 'names' | 'file' | 'existing' | 'caveats' | 'declare'>;

export function planCarrier(request: CarrierRequest): Carrier {
  const { code, consumer, carrier: facts } = request;
  const services = servicesFor(request).filter((each) => request.suits?.(each) ?? true);
  if (!services.length)
    refuse(
      `${request.dependency.label} has to be fetched at each use, and only a constant can stand for it here.`,
      request.instead,
    );
  const whole = services.find((each) => existingFor(code, facts, each, consumer)) ?? (services[0] as Service);
  const { service, notes } = servedPart(request, whole);
  const existing = existingFor(code, facts, service, consumer);
  const home = homeOf(code, service);
  const { caveats, ...found } = existing ? reuse(request, existing) : create(request, service, home);
  const source = consumer.getSourceFile();
  const rewiring = home && rewiresImportsOf(code, source) ? rewiringOf(code, source) : undefined;
  const stubbed = rewiring
    ? [`${where(rewiring)} may put stubs into this module, in place of an import that moves.`]
    : [];
  const rewrite = (draft: Draft, spell: Spelling): void => {
    draft.imports.handOver(namesIn(service));
    for (const { entry, use } of service.entries.flatMap((entry) => entry.uses.map((use) => ({ entry, use })))) {
      const text = spell(entry, use);
      if (text !== undefined) rewriteUse(draft, entry, use, text);
    }
  };
  return {
    ...found,
    home,
    service,
    notes,
    caveats: [...caveats, ...stubbed],
    localNames: [...(service.layout === 'single' ? service.entries.map(({ key }) => key) : []), ...service.nouns],
    rewrite,
    write(draft, spell) {
      rewrite(draft, spell);
      found.declare(draft, service);
    },
  };
}

export function usesOf({ entries }: Service): ts.Expression[] {
  return entries.flatMap(({ uses }) => uses);
}

/** How a consumer that calls the service `reference` spells one of its entries. */
export function spellingThrough({ layout }: Service, reference: string): (entry: Entry) => string {
  return ({ key }) => (layout === 'single' ? reference : `${reference}.${key}`);
}

function servedPart(request: CarrierRequest, whole: Service): { service: Service; notes: string[] } {
  const selected = selectedUseOf(whole, request.dependency) ?? request.dependency.node;
  const { served, unserved } = serve({ nodes: usesOf(whole), selected }, request.problemAt, request.instead);
  const entries = whole.entries
    .map((entry) => ({ ...entry, uses: entry.uses.filter((use) => served.includes(use)) }))
    .filter(({ uses }) => uses.length);
  const notes = [...new Set(unserved.values())].map((problem) => `One use stays as it is: ${problem}.`);
  return { service: { ...whole, entries }, notes };
}

function namesIn({ entries }: Service): ts.Identifier[] {
  return entries.flatMap(({ source }) => outerReferencesIn(source)).filter((name) => !isInType(name));
}

function homeOf(code: Code, service: Service): Home {
  const origins = namesIn(service).flatMap((name) => wantedAs(code, name).origin ?? []);
  return origins.map(({ module, specifier }) => module ?? specifier)[0];
}

function create(request: CarrierRequest, service: Service, home: Home): Found {
  const { code, consumer, carrier: facts, library, directive, instead } = request;
  const source = consumer.getSourceFile();
  if (!ts.isExternalModule(source)) refuse(`${fileMention(source.fileName)} has no imports or exports.`, instead);
  const sharesFile = needsConsumersFile(request, service, home);
  const beside = typeof home === 'string' ? soleImporter(code, home, source) : home;
  for (const noun of service.nouns.map(nounOf)) {
    const names = namesFor(code, facts, service, noun, consumer);
    const file = sharesFile ? source.fileName : carrierPath(code, facts, noun, source, beside);
    if (!names || !file) continue;
    return {
      names,
      file,
      existing: undefined,
      caveats: sharesFile ? sharedFileCaveats(code, source) : [],
      declare: (draft, whole) =>
        writeCarrier(draft, { facts, service: whole, names, file, library, directive }, consumer),
    };
  }
  return refuse(`There is no free name or folder for a file that holds ${request.dependency.label}.`, instead);
}

/** What only one file takes from a library belongs beside that file. */
function soleImporter(code: Code, library: string, source: ts.SourceFile): ts.SourceFile | undefined {
  const importsIt = (file: ts.SourceFile): boolean =>
    !code.isTest(file) && code.modules.requestsIn(file).some(({ specifier }) => specifier === library);
  return code.snapshot.files.some((file) => file !== source && importsIt(file)) ? undefined : source;
}

/** A file of its own could not name what the consumer's file declares, and a key in an import cycle may come too late. */
function needsConsumersFile(request: CarrierRequest, service: Service, home: Home): boolean {
  const { code, consumer, mayShareFile, instead } = request;
  const source = consumer.getSourceFile();
  const isLocal = (name: ts.Identifier): boolean =>
    !isPlatformName(code, name) && !wantedAs(code, name).origin?.specifier;
  const local = namesIn(service).find(isLocal);
  if (local && code.references.declarationOf(local) === consumer) {
    refuse(`${local.text} is the consumer itself, so nothing that is declared before it can supply this.`, instead);
  }
  if (local && !mayShareFile) {
    refuse(`${local.text} is declared in this file, so a shared module would close an import cycle.`, instead);
  }
  const isInCycle = !!home && typeof home !== 'string' && code.modules.loadedBy(home).has(source);
  return mayShareFile && (!!local || isInCycle);
}

function sharedFileCaveats(code: Code, source: ts.SourceFile): string[] {
  const mock = mockOf(code, source);
  const mocked = mock && `${where(mock)} mocks the module that gains the token.`;
  return [mocked, foundByPath(code, source)].flatMap((caveat) => caveat ?? []);
}

function reuse({ code, consumer, instead }: CarrierRequest, existing: Existing): Found {
  const { source, key, access, variable, type } = existing;
  const names = {
    key: nameOf(key) ?? '',
    access: access && nameOf(access),
    value: variable && nameOf(variable),
    type: type && nameOf(type),
  };
  const own = consumer.getSourceFile();
  if (source === own && key.pos > consumer.pos) refuse(`${names.key} is declared further down.`, instead);
  const mock = mockOf(code, source);
  const caveats = [
    mock && `${where(mock)} mocks the module of ${names.key}, which this code would now get too.`,
    source === own ? undefined : loadCaveat(code, source, own),
    replacementCaveat(code, existing, own),
  ];
  return {
    names,
    existing,
    file: source.fileName,
    caveats: caveats.flatMap((caveat) => caveat ?? []),
    declare: (draft, service) => extendExisting(draft, existing, service),
  };
}

function loadCaveat(code: Code, carrier: ts.SourceFile, consumer: ts.SourceFile): string | undefined {
  const loaded = code.modules.loadedBy(carrier);
  const before = code.modules.loadedBy(consumer);
  if (before.has(carrier)) return undefined;
  const isNewCycle = loaded.has(consumer) && !before.has(consumer);
  if (isNewCycle) return `Importing ${fileMention(carrier.fileName)} closes an import cycle.`;
  const isActive = (file: ts.SourceFile): boolean => !before.has(file) && !code.once(loadsWithoutEffects, file);
  const active = [...loaded].find(isActive);
  return active && `${fileMention(active.fileName)} would now load with this file, and runs code as it loads.`;
}

/** Whoever provides something else under the key would now give it to this consumer as well. */
function replacementCaveat(code: Code, existing: Existing, consumer: ts.SourceFile): string | undefined {
  const { key, access, handover } = existing;
  const isOwnPart = (node: ts.Node): boolean => contains(handover, node) || (!!access && contains(access, node));
  const asks = ({ parent }: ts.Node): boolean =>
    ts.isCallExpression(parent) && onlyAsksForService(lastName(parent.expression));
  const reaches = (node: ts.Node): boolean => {
    const source = node.getSourceFile();
    const tests = [source, ...code.modules.loaders(source)];
    return !code.isTest(source) || tests.some((test) => code.modules.loadedBy(test).has(consumer));
  };
  const place = code.references
    .to(key)
    .nodes.find((node) => !isOwnPart(node) && !isInType(node) && !asks(node) && reaches(node));
  return place && `${where(place)} may provide another ${nameOf(key)}, which this code would now get too.`;
}

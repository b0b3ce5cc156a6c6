import ts from 'typescript';
import type { CarrierFacts, CarrierNames, Noun } from '../../../known/questions/carriers';
import { outerReferencesIn } from '../../../syntax/expressions';
import { topStatementOf } from '../../../syntax/functions';
import type { Code } from '../../code/code';
import { inScope } from '../../code/origins';
import { prefersTypeAliases } from '../../code/type-habit';
import { insertInto } from '../../text/blocks';
import type { Draft } from '../../text/draft';
import { quoted } from '../../text/style';
import { hasVersion } from '../packages';
import type { Service } from './service';
import { restyled, serviceText } from './service-text';
import { NewFile, spellerIn, type Speller } from './spelling';

export interface Names extends CarrierNames {
  /** The variable that holds the default. */
  readonly value: string | undefined;
  /** Undefined where the class of an instance, or `typeof` with a name, says as much. */
  readonly type: string | undefined;
}

export interface NewCarrier {
  readonly facts: CarrierFacts;
  readonly service: Service;
  readonly names: Names;
  readonly file: string;
  /** The package that the framework's functions come from. */
  readonly library: string;
  /** What the file has to start with. */
  readonly directive?: string;
}

/** Undefined if the workspace has one of the names already. */
export function namesFor(
  code: Code,
  facts: CarrierFacts,
  service: Service,
  noun: Noun,
  at: ts.Node,
): Names | undefined {
  const source = at.getSourceFile();
  const { key, access } = facts.names(noun);
  const isName = isPlainName(service);
  const isInline = facts.inlinesDefault || (facts.hasHook && (isName || service.layout === 'global'));
  const value = isInline ? undefined : `${service.adjective ?? 'default'}${noun.pascal}`;
  const isFreeHere = (name: string | undefined): boolean => !name || !code.named(name, source).some(ts.isIdentifier);
  const isNew = (name: string | undefined): boolean => !name || !code.named(name).some(isDeclarationName);
  if (![key, access].every(isNew) || ![key, access, value].every(isFreeHere)) return undefined;
  if (facts.hasHook && isName) return { key, access, value, type: undefined };
  const mentioned = service.entries.flatMap((entry) => outerReferencesIn(entry.source)).map(({ text }) => text);
  const isFreeType = (name: string): boolean => {
    const isTakenByConsumer = !facts.hasHook && !isFreeHere(name);
    const declaration = inScope(code, name, source)?.declarations?.[0];
    const isGlobal = !!declaration && declaration.getSourceFile() !== source;
    return name !== key && !mentioned.includes(name) && !isTakenByConsumer && !isGlobal;
  };
  const isFetched = service.entries[0]?.supply === 'fetch';
  const wishes = isFetched ? [`Get${noun.pascal}`] : [noun.pascal, `${noun.pascal}Service`, `${noun.pascal}Dependency`];
  const type = wishes.find(isFreeType);
  return type ? { key, access, value, type: isInstanceOfClass(code, service) ? undefined : type } : undefined;
}

/** Whether the default is what the code names today, and nothing around that. */
function isPlainName({ layout, entries: [entry] }: Service): boolean {
  return layout === 'single' && entry?.supply === 'copy' && ts.isIdentifier(entry.source);
}

function isDeclarationName(node: ts.Node): boolean {
  const { parent } = node;
  const declares =
    ts.isVariableDeclaration(parent) || ts.isFunctionDeclaration(parent) || ts.isClassDeclaration(parent);
  return (declares || ts.isImportSpecifier(parent)) && parent.name === node;
}

function isInstanceOfClass({ checker }: Code, { layout, entries: [entry] }: Service): boolean {
  const type = layout === 'single' && entry?.supply === 'copy' ? checker.getTypeAtLocation(entry.source) : undefined;
  if (!type?.isClass() || type.typeParameters?.length) return false;
  const declaration = type.symbol.valueDeclaration;
  const isExported = !!declaration && !!(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export);
  return isExported && !declaration.getSourceFile().isDeclarationFile;
}

/** Writes the carrier into a file of its own, or above its consumer. */
export function writeCarrier(draft: Draft, carrier: NewCarrier, consumer: ts.Node): void {
  const source = consumer.getSourceFile();
  if (carrier.file !== source.fileName) {
    const file = new NewFile(draft, carrier.file, source);
    return file.create(carrier.directive, declarations(file, carrier, source));
  }
  const statement = topStatementOf(consumer);
  const previous = source.statements[source.statements.indexOf(statement) - 1];
  insertInto(draft, source, previous, declarations(spellerIn(draft, statement), carrier, source), true);
}

function declarations(speller: Speller, carrier: NewCarrier, source: ts.SourceFile): string {
  const { facts, service, names, library } = carrier;
  const text = serviceText(speller, service);
  const type = speller.isTyped ? (names.type ?? text.type) : undefined;
  const isInterface = service.layout === 'object' && !speller.code.once(prefersTypeAliases, undefined);
  const typeDeclaration = isInterface ? `export interface ${type} ${text.type}` : `export type ${type} = ${text.type};`;
  const carrierText = facts.declare({
    ...names,
    type,
    value: names.value ?? text.value,
    description: quoted(names.key.replace(/(?<=.)Key$/, ''), speller.style),
    quoted: (word) => quoted(word, speller.style),
    imported: (name, usage) => speller.library(library, name, usage),
    hasVersion: (major, minor) => hasVersion(speller.code, library, source.fileName, major, minor),
  });
  const parts = [
    type && names.type && typeDeclaration,
    names.value && `${facts.hasHook ? '' : 'export '}const ${names.value}${type ? `: ${type}` : ''} = ${text.value};`,
    carrierText,
  ];
  return restyled(speller, parts.filter(Boolean).join('\n\n'));
}

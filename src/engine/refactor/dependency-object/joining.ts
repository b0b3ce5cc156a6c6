import ts from 'typescript';
import { isStatic } from '../../syntax/classes';
import { enclosingFunction } from '../../syntax/functions';
import { isJavaScript, nameOf, where } from '../../syntax/nodes';
import type { Code } from '../code/code';
import type { Form } from '../dependency/form';
import type { Dependency } from '../dependency/select';
import { widenPick } from '../dependency/widening';
import { importRisk } from '../hazards/load-order';
import { refuse } from '../refusal';
import { insertInto } from '../text/blocks';
import type { Draft } from '../text/draft';
import { appendToList } from '../text/lists';
import { areAlike, objectFor, type ExistingObject } from './existing-object';
import { gatherMembers, type Member } from './members';
import { notesOn, rewriteUses, type ObjectPlan } from './new-object';
import { propertyText } from './object-text';
import { routeTo } from './route';
import { keysReadFrom, sourcesOf, type Sources } from './sources';

const INSTEAD = 'Use a parameter of its own instead.';

type ObjectType = ts.InterfaceDeclaration | ts.TypeLiteralNode;

/** Plans new members for an object that is injected already. A dependency that it has is read from it. */
export function planJoin(code: Code, dependencies: readonly Dependency[], object: ExistingObject): ObjectPlan {
  const sources = sourcesOf(code, object);
  const literals = [...sources.literals];
  const types = typesOf(code, sources);
  const takenNames = [
    ...literals.flatMap(({ properties }) => [...properties]),
    ...types.flatMap(({ members }) => [...members]),
  ]
    .flatMap((each) => nameOf(each) ?? [])
    .concat(keysReadFrom(code, literals));
  const gathered = gatherMembers(
    code,
    dependencies.filter(({ node }) => areAlike(object, objectFor(code, node))),
    { hosts: literals.map(hostOf), scopes: literals },
    takenNames,
  );
  if (!gathered.members.length) throw gathered.refusals[0] ?? refuse('There is no dependency here to inject.');
  const held = new Map(
    gathered.members.flatMap((member) => heldAs(code, member, literals).map((name) => [member, name] as const)),
  );
  const added = gathered.members.filter((member) => !held.has(member));
  const members = gathered.members.map((member) => ({ ...member, name: held.get(member) ?? member.name }));
  const fake = held.size ? literals.find((literal) => code.isTest(literal)) : undefined;
  const caveats = [
    ...sources.caveats,
    ...added.map(({ form }) =>
      importRisk(code, form.source, [form.selected, ...literals.filter((each) => !code.isTest(each))]),
    ),
    fake &&
      `${where(fake)} passes something else as ${[...held.values()].join(', ')}, and that will now apply here too.`,
  ];
  const route = routeTo(
    code,
    object,
    members.flatMap(({ form }) => form.uses),
  );
  return {
    names: members.map(({ name }) => name),
    caveats: caveats.flatMap((caveat) => caveat ?? []),
    notes: notesOn(gathered),
    edit(draft) {
      rewriteUses(draft, members, (use) => route.references.get(use));
      route.declare(draft);
      for (const [{ form }, name] of held) {
        for (const literal of literals) complete(draft, literal, name, form);
      }
      for (const type of types) extendType(draft, type, added, held);
      for (const literal of added.length ? literals : []) {
        const properties = added.map((member) => propertyText(draft, member, literal, types.length > 0));
        appendToList(draft, literal.properties, literal, literal.end - 1, properties);
      }
    },
  };
}

/** The function or class whose start evaluates the literal, or else the literal itself. */
function hostOf(literal: ts.Node): ts.Node {
  const field = ts.findAncestor(literal, (each) => (ts.isFunctionLike(each) ? 'quit' : ts.isPropertyDeclaration(each)));
  if (field) return isStatic(field) ? field : field.parent;
  const fn = enclosingFunction(literal);
  if (!fn) return literal;
  if (ts.isConstructorDeclaration(fn)) return fn.parent;
  // A factory is called as its module loads, which `mayRunAtLoad` sees.
  return fn;
}

/** The member under which every literal outside the tests has this dependency already. */
function heldAs(code: Code, { form }: Member, literals: readonly ts.ObjectLiteralExpression[]): string[] {
  const names = literals
    .filter((literal) => !code.isTest(literal))
    .map(({ properties }) =>
      properties.find((property) =>
        valueOf(property).some((value) => form.isSpelledBy(value) || form.completionOf?.(value)),
      ),
    )
    .map((property) => property && nameOf(property));
  const [name] = names;
  return name && names.every((each) => each === name) ? [name] : [];
}

/** A member that spells out variables or settings gains those that it lacks. */
function complete(draft: Draft, { properties }: ts.ObjectLiteralExpression, name: string, form: Form): void {
  const values = properties.filter((property) => nameOf(property) === name).flatMap(valueOf);
  for (const value of values) form.completionOf?.(value)?.(draft);
}

function valueOf(property: ts.ObjectLiteralElementLike): ts.Expression[] {
  if (ts.isShorthandPropertyAssignment(property)) return [property.name];
  if (ts.isPropertyAssignment(property)) return [property.initializer];
  const [statement] = (ts.isGetAccessor(property) && property.body?.statements) || [];
  return statement && ts.isReturnStatement(statement) && statement.expression ? [statement.expression] : [];
}

export function typesOf(code: Code, { holders }: Sources): ObjectType[] {
  const annotations = [...holders].flatMap(
    (holder) => (holder.type ?? (isJavaScript(holder) && ts.getJSDocType(holder))) || [],
  );
  return [...new Set(annotations.map((annotation) => objectTypeOf(code, annotation)))];
}

function objectTypeOf(code: Code, annotation: ts.TypeNode): ObjectType {
  const declaration = ts.isTypeReferenceNode(annotation)
    ? code.references.symbolOf(annotation.typeName)?.declarations?.[0]
    : annotation;
  const type = declaration && ts.isTypeAliasDeclaration(declaration) ? declaration.type : declaration;
  if (type && code.owns(type) && (ts.isInterfaceDeclaration(type) || ts.isTypeLiteralNode(type))) return type;
  return refuse(`The type in ${where(annotation)} cannot be given another member.`, INSTEAD);
}

function extendType(draft: Draft, type: ObjectType, added: readonly Member[], held: ReadonlyMap<Member, string>): void {
  for (const [{ form }, name] of held) {
    const signature = type.members.find((member) => nameOf(member) === name);
    if (signature) widenPick(draft, signature, form);
  }
  const last = type.members.at(-1);
  const at = isJavaScript(type) ? type.getSourceFile() : type;
  const typeOf = ({ name, form }: Member): string =>
    form.type(draft, at) ??
    (isJavaScript(at) ? '*' : refuse(`The compiler knows no type for ${name}.`, 'Install its types.'));
  const signatures = added.map((member) => `${member.name}: ${typeOf(member)}`);
  if (!signatures.length) return;
  if (isJavaScript(type) && last) return draft.insert(at, last.end, `, ${signatures.join(', ')}`);
  const delimiter = /[;,]?$/.exec(last?.getText() ?? ';')?.[0];
  insertInto(draft, type, last, signatures.map((signature) => signature + delimiter).join('\n'));
}

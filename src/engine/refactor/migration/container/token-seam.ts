import { constantCase } from 'change-case';
import ts from 'typescript';
import { constructorOf, initialisedFields, mayDefineFields, type ClassNode } from '../../../syntax/classes';
import { referencesIn } from '../../../syntax/expressions';
import { labelOf, topStatementOf } from '../../../syntax/functions';
import { where } from '../../../syntax/nodes';
import type { Code } from '../../code/code';
import { foundByPath } from '../../code/outside/unseen-users';
import { isInStaticMember } from '../../dependency-object/entrances';
import type { Entrance } from '../../dependency-object/new-object';
import { firstEarlyField } from '../../hazards/construction';
import { instanceRisks } from '../../hazards/instances';
import { refuseIfImplemented, typeDependents } from '../../hazards/type-dependents';
import { refuse } from '../../refusal';
import { memberProblem } from '../../seams/instance-member';
import { serve, type Seam, type SeamRequest } from '../../seams/seam';
import { insertAbove } from '../../text/blocks';
import { freeName, isFreeIn, isFreeMember } from '../../text/names';
import { quoted } from '../../text/style';
import { containerCaveats } from './token';
import { parameterProblem, readTokenClass, type TokenClass } from './token-class';
import { declareTokenParameter } from './token-member';

const INSTEAD = 'Use a property or a static seam instead.';

/** The entrance for an object of dependencies into a class that a container constructs, if it could reach the node. */
export function tokenEntrancesOf(code: Code, cls: ts.Node, node: ts.Node): Entrance[] {
  const found = ts.isClassLike(cls) && !isInStaticMember(node, cls) ? code.once(readTokenClass, cls) : undefined;
  if (!found?.framework.declareBareToken || !code.optionsAt(cls).experimentalDecorators) return [];
  if (parameterProblem(code, found)) return [];
  const constructor = constructorOf(found.cls);
  const scope = constructor?.parameters[0] ?? constructor ?? cls;
  return [{ host: cls, scope, open: (request) => openToken(request, { ...found, style: 'parameter' }) }];
}

/** An optional constructor parameter under a token of its own, which stands above the class. */
function openToken(request: SeamRequest, tokenClass: TokenClass): Seam {
  const { code } = request;
  const { cls, framework } = tokenClass;
  const { served, unserved } = serve(request, (node) => memberProblem(code, node, cls), INSTEAD);
  const early = mayDefineFields(code.optionsAt(cls)) ? firstEarlyField(code, cls, served) : undefined;
  if (early) refuse(`${where(early)} is initialised before the constructor's parameters are stored.`, INSTEAD);
  refuseIfImplemented(code, cls);
  const name = freeName(request.names, (each) => isFreeParameter(request, each, cls));
  const key = freeName([constantCase(`${labelOf(cls)} dependencies`)], (each) => !code.named(each).length);
  return {
    host: cls,
    references: new Map(served.map((node) => [node, `this.${name}`])),
    unserved,
    callers: [],
    arity: 0,
    caveats: caveatsOf(code, tokenClass),
    notes: [`No module provides ${key}, so a test lists it among the providers, beside ${labelOf(cls)}.`],
    declare(draft, seamText) {
      const style = draft.style(cls);
      draft.affect(typeDependents(code, cls, 'private'));
      insertAbove(
        draft,
        topStatementOf(cls),
        `${framework.declareBareToken?.(key, quoted(key, style))}${style.semicolon}`,
      );
      declareTokenParameter(draft, { ...tokenClass, name, moved: [] }, key, seamText);
    },
  };
}

/** A parameter also hides its name from the constructor and from the initialisers of fields. */
function isFreeParameter({ code, mentioned, reserved = [] }: SeamRequest, name: string, cls: ClassNode): boolean {
  const constructor = constructorOf(cls);
  const inFields = initialisedFields(cls).flatMap(({ initializer }) => referencesIn(initializer));
  if ([...mentioned, ...reserved, ...inFields.map(({ text }) => text)].includes(name)) return false;
  return isFreeMember(code, name, cls, 'instance') && (!constructor || isFreeIn(code, name, constructor));
}

function caveatsOf(code: Code, tokenClass: TokenClass): string[] {
  const { cls } = tokenClass;
  const { listed, foreign } = code.once(instanceRisks, cls);
  const [whole] = code.references.to(cls).inNamespace;
  return [
    ...[listed, foreign].map((risk) => risk && `${labelOf(cls)} gets a field, and ${risk}.`),
    ...containerCaveats(code, tokenClass),
    whole && `${where(whole.node)} uses the module of ${labelOf(cls)} as a whole, and would find the token in it.`,
    foundByPath(code, cls.getSourceFile()),
  ].flatMap((caveat) => caveat ?? []);
}

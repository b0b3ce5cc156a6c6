import ts from 'typescript';
import { instanceRisks } from '../hazards/instances';
import { refuseIfImplemented, typeDependents } from '../hazards/type-dependents';
import { refuse } from '../refusal';
import { isStatic, memberAround, type ClassNode } from '../../syntax/classes';
import { enclosingFunction, labelOf } from '../../syntax/functions';
import { contains, isJavaScript } from '../../syntax/nodes';
import { innerIndent, insertInto } from '../text/blocks';
import { RENAME_HERE, type Draft } from '../text/draft';
import { fold } from '../text/lists';
import { freeName, isFreeMember } from '../text/names';
import { serve, type Seam, type SeamRequest, type SeamText } from './seam';
import { lastLeadingField, memberProblem } from './instance-member';

/** A public instance property, which a test replaces after the framework has built the object. */
export function openProperty(request: SeamRequest, cls: ClassNode): Seam {
  const { code, selected } = request;
  const { served, unserved } = serve(request, (node) => memberProblem(code, node, cls), 'Use a static seam instead.');
  const member = memberAround(selected, cls);
  const runner = enclosingFunction(selected);
  if (!member || !runner || !contains(member, runner) || ts.isConstructorDeclaration(runner)) {
    refuse(
      `This runs while ${labelOf(cls)} is being constructed, before a property can be replaced.`,
      'Use the constructor or a static seam.',
    );
  }
  refuseIfImplemented(code, cls);
  const { listed, foreign } = code.once(instanceRisks, cls);
  const name = freeName(
    request.names,
    (candidate) => !request.reserved?.includes(candidate) && isFreeMember(code, candidate, cls, 'instance'),
  );
  return {
    host: cls,
    references: new Map(served.map((node) => [node, `this.${name}`])),
    unserved,
    callers: [],
    arity: 0,
    caveats: [listed, foreign].flatMap((risk) => (risk ? `${labelOf(cls)} gets a property, and ${risk}.` : [])),
    declare(draft, seamText) {
      draft.affect(typeDependents(code, cls, 'public'));
      // It has to be the first instance field, because the others may already need it.
      const leading = cls.members.slice(0, cls.members.indexOf(lastLeadingField(cls) as ts.ClassElement) + 1);
      const firstInstance = leading.findIndex((each) => !isStatic(each));
      const after = firstInstance < 0 ? leading.at(-1) : leading[firstInstance - 1];
      insertInto(draft, cls, after, replaceableField(draft, cls, '', name, seamText), firstInstance < 0);
    },
  };
}

export function replaceableField(
  draft: Draft,
  cls: ClassNode,
  modifier: string,
  name: string,
  seamText: SeamText,
): string {
  const { publicKeyword, semicolon, jsDoc } = draft.style(cls);
  const isArrow = seamText.standalone.startsWith('(') && !seamText.standalone.startsWith('((');
  const annotated =
    seamText.type && !isJavaScript(cls) && (!isArrow || draft.exact || draft.code.optionsAt(cls).isolatedDeclarations);
  const value = annotated ? `: ${seamText.type} = ${seamText.initializer}` : ` = ${seamText.standalone}`;
  const text = `${isJavaScript(cls) ? '' : publicKeyword}${modifier}${RENAME_HERE}${name}${value}`;
  return `${jsDoc && seamText.type ? `/** @type {${seamText.type}} */\n` : ''}${fold(draft, cls, text, innerIndent(draft, cls), '')}${semicolon}`;
}

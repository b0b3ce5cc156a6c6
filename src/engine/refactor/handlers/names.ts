import ts from 'typescript';
import { namesItsKind } from '../../known/questions/handlers';
import { lastName, type Invocation } from '../../syntax/expressions';
import { namingNodeOf } from '../../syntax/functions';
import type { Code } from '../code/code';
import { newExportName, placeWordsOf, subjectsOf } from '../dependency-object/names';
import { pascal, wordsApart } from '../text/names';
import type { Handler } from './handler';

/** A route is known by the last words of its path. */
const MOST_PATH_WORDS = 2;

/** What the handler is about, best first: `GetCollectionById` for `get('/:id', …)` in collection.ts. */
export function subjectsOfHandler(handler: Handler): string[] {
  if (handler.kind !== 'inline' || handler.name) return subjectsOf(handler.fn, handler.name ?? 'default');
  const hasKey = (node: ts.Node): node is ts.CallExpression =>
    ts.isCallExpression(node) && node.arguments.some(ts.isStringLiteralLike);
  const registration = ts.findAncestor(handler.fn, hasKey) ?? handler.registration;
  const key = keyOfRegistration(registration);
  const segments = key.split('/').filter((segment) => /\p{L}/u.test(segment));
  const source = handler.fn.getSourceFile();
  const fixed = segments.filter((segment) => !segment.startsWith(':')).map((segment) => wordsApart(segment, source));
  const variable = segments.at(-1)?.match(/^:(\w+)/)?.[1];
  const by = variable ? ['by', variable] : [];
  const verb = lastName(registration.expression) ?? '';
  // An id goes without saying. Any other variable is what a route looks up by, or else what it sets.
  const named = verb === 'get' ? by : by.slice(1);
  const subject = /id$/i.test(variable ?? '') ? [] : named;
  const place = placeWordsOf(source).slice(-1);
  const words = fixed.length ? fixed.slice(-MOST_PATH_WORDS) : place;
  return [
    [...words, ...subject],
    [...words, ...by],
    [...place, ...fixed, ...by],
    [...place, ...segments],
  ].map((each) => pascal([verb, ...each].join(' ')));
}

function keyOfRegistration(registration: Invocation): string {
  return registration.arguments?.find(ts.isStringLiteralLike)?.text ?? '';
}

export function factoryNameFor(code: Code, handler: Handler): string {
  const isMember = ts.isObjectLiteralExpression((namingNodeOf(handler.fn) ?? handler.fn).parent);
  const isNoHandler = handler.isOrdinary === true || (isMember && handler.kind === 'value');
  const names = subjectsOfHandler(handler).map(
    (subject) =>
      `${subject.startsWith('Create') ? 'make' : 'create'}${subject}${isNoHandler || namesItsKind(subject) ? '' : 'Handler'}`,
  );
  return newExportName(code, handler.fn.getSourceFile(), names);
}

import type { AST } from 'svelte/compiler';
import type { Range } from '../../../model/location';
import { blank, type Blocks, type Embedded, type ScriptBlock } from './blocks';
import { svelteParser } from './parsers';

/** Comments match too, so that a tag inside one is passed over. */
const RAW_ELEMENT = /<!--[^]*?-->|(<(script|style)(?:\s(?:"[^"]*"|'[^']*'|[^"'>])*)?(?<!\/)>)([^]*?)<\/\2\s*>/g;

/** The parser gives every node of a script its offsets, which the types leave out. */
type Code = object | null | undefined;
type Scope = Embedded['scope'];
type Attribute = AST.RegularElement['attributes'][number];

export function svelteBlocks(text: string): Blocks {
  const elements = [...text.matchAll(RAW_ELEMENT)];
  const scripts = elements.flatMap(scriptIn);
  // The parser would reject a script that is being typed, and any style that a preprocessor has yet to translate.
  const markup = text.replace(RAW_ELEMENT, (whole, tag?: string, _name?: string, content: string = '') =>
    tag ? tag + blank(content) + whole.slice(tag.length + content.length) : whole,
  );
  try {
    const { instance, module, fragment } = svelteParser().parse(markup, { modern: true });
    const isOwn = ({ tag }: ScriptBlock): boolean => tag === instance?.start || tag === module?.start;
    return { scripts: scripts.filter(isOwn), embedded: inFragment(fragment, []) };
  } catch (error) {
    const [cause] = (error as Error).message.split('\n');
    const startsLine = ({ tag }: ScriptBlock): boolean => tag === 0 || text[tag - 1] === '\n';
    return { scripts: scripts.filter(startsLine), embedded: [], gap: `its markup has a syntax error (${cause})` };
  }
}

function scriptIn({ index, 1: tag = '', 2: name, 3: content = '' }: RegExpExecArray): ScriptBlock[] {
  if (name !== 'script') return [];
  const start = index + tag.length;
  const isModule = /\s(module[\s>]|context=["']?module\b)/.test(tag);
  const language = /\slang=["']?(\w+)/.exec(tag)?.[1];
  return [{ start, end: start + content.length, tag: index, isInstance: !isModule, language }];
}

function inFragment(fragment: AST.Fragment | null | undefined, outer: Scope, patterns: Code[] = []): Embedded[] {
  const nodes = fragment?.nodes ?? [];
  const declared = [...patterns, ...nodes.flatMap(declaredBy)];
  const scope = [...outer, ...declared.flatMap(rangesOf)];
  return [...embed(declared, 'pattern', outer), ...nodes.flatMap((node) => inNode(node, scope))];
}

/** What a node declares for its siblings. */
function declaredBy(node: AST.Fragment['nodes'][number]): Code[] {
  if (node.type === 'SnippetBlock') return [node.expression];
  return 'declaration' in node ? node.declaration.declarations.map(({ id }) => id) : [];
}

function inNode(node: AST.Fragment['nodes'][number], scope: Scope): Embedded[] {
  const values = (...code: Code[]): Embedded[] => embed(code, 'value', scope);
  switch (node.type) {
    case 'IfBlock':
      return [...values(node.test), ...inFragment(node.consequent, scope), ...inFragment(node.alternate, scope)];
    case 'EachBlock':
      return [...values(node.expression), ...inLoop(node, scope), ...inFragment(node.fallback, scope)];
    case 'AwaitBlock':
      return [
        ...values(node.expression),
        ...inFragment(node.pending, scope),
        ...inFragment(node.then, scope, [node.value]),
        ...inFragment(node.catch, scope, [node.error]),
      ];
    case 'KeyBlock':
      return [...values(node.expression), ...inFragment(node.fragment, scope)];
    case 'SnippetBlock':
      return inFragment(node.body, scope, node.parameters);
    case 'DebugTag':
      return embed(node.identifiers, 'name', scope);
    default:
      if ('attributes' in node) return inElement(node, scope);
      if ('declaration' in node) return values(...node.declaration.declarations.map(({ init }) => init));
      return 'expression' in node ? values(node.expression) : [];
  }
}

function inLoop({ context, index, key, body }: AST.EachBlock, outer: Scope): Embedded[] {
  const counted = index ? [...outer, index] : outer;
  return [...embed([key], 'value', [...counted, ...rangesOf(context)]), ...inFragment(body, counted, [context])];
}

function inElement(element: AST.ElementLike, scope: Scope): Embedded[] {
  const { type, name, start, attributes, fragment } = element;
  const [root = ''] = name.split('.');
  const tag = type === 'Component' ? { start: start + 1, end: start + 1 + root.length } : null;
  const chosen = ['expression' in element ? element.expression : null, 'tag' in element ? element.tag : null];
  const slotProps = attributes.flatMap((each) =>
    each.type === 'LetDirective' ? (each.expression ?? nameAfterColon(each)) : [],
  );
  return [
    ...embed([tag], 'tag', scope),
    // A literal name has no code, and may have no offsets of its own.
    ...embed(
      chosen.filter((code) => code?.type !== 'Literal'),
      'value',
      scope,
    ),
    ...attributes.flatMap((attribute) => inAttribute(attribute, scope)),
    ...inFragment(fragment, scope, slotProps),
  ];
}

function inAttribute(attribute: Attribute, scope: Scope): Embedded[] {
  if (attribute.type === 'LetDirective') return [];
  const isShorthand = attribute.type === 'StyleDirective' && attribute.value === true;
  const callsItsName = /^(Use|Transition|Animate)Directive$/.test(attribute.type);
  const own = 'name' in attribute && (isShorthand || callsItsName) ? [nameAfterColon(attribute)] : [];
  const parts = 'value' in attribute ? [attribute.value].flat() : [attribute];
  const code = parts.map((part) => (part !== true && 'expression' in part ? part.expression : null));
  // As in `{title}` and `class:active`.
  const isAlsoTheName = ({ start, end }: Range): boolean => start === attribute.start + 1 || end === attribute.end;
  const values = embed(code, attribute.type === 'BindDirective' ? 'bound' : 'value', scope);
  return [
    ...embed(own, 'name', scope),
    ...values.map((each): Embedded => (isAlsoTheName(each) ? { ...each, role: 'name' } : each)),
  ];
}

/** The `fade` of `transition:fade|local`. */
function nameAfterColon(directive: { type: string; name: string; start: number }): Range {
  const start = directive.start + prefixOf(directive).length + 1;
  return { start, end: start + directive.name.length };
}

function prefixOf(directive: { type: string; intro?: boolean; outro?: boolean }): string {
  if (directive.intro !== directive.outro) return directive.intro ? 'in' : 'out';
  return directive.type.replace('Directive', '');
}

function embed(code: readonly Code[], role: Embedded['role'], scope: Scope): Embedded[] {
  return code.flatMap(rangesOf).map((range) => ({ ...range, role, scope }));
}

function rangesOf(code: Code): Range[] {
  const range = code as Range | null | undefined;
  return range ? [{ start: range.start, end: range.end }] : [];
}

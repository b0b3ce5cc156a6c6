import type { AttributeNode, DirectiveNode, ElementNode, SourceLocation, TemplateChildNode } from '@vue/compiler-dom';
import type { Range } from '../../../model/location';
import type { Blocks, Embedded, ScriptBlock } from './blocks';
import { vueParser } from './parsers';

const STYLE_BINDING = /(\bv-bind\(\s*['"]?)((?:[^'"()]|\([^()]*\))+)/g;
const BUILT_IN_DIRECTIVE = /^(bind|cloak|else|else-if|for|html|if|memo|model|on|once|pre|show|slot|text)$/;

export function vueBlocks(text: string): Blocks {
  const errors: Error[] = [];
  const root = vueParser().parse(text, { parseMode: 'sfc', onError: (error) => errors.push(error) });
  const blocks = (tag: string): ElementNode[] => root.children.filter(isElement).filter((block) => block.tag === tag);
  const templates = blocks('template');
  const isForeign = (template: ElementNode): boolean =>
    !!attribute(template, 'src') || (attribute(template, 'lang')?.value?.content ?? 'html') !== 'html';
  const syntaxError = errors[0] && `its markup has a syntax error (${errors[0].message})`;
  return {
    scripts: blocks('script').flatMap(scriptIn),
    embedded: [
      ...templates.filter((each) => !isForeign(each)).flatMap(({ children }) => inChildren(children, [])),
      ...blocks('style').flatMap(inStyle),
    ],
    gap: templates.some(isForeign) ? 'its template is in another file or language' : syntaxError,
  };
}

function scriptIn(block: ElementNode): ScriptBlock[] {
  if (!block.innerLoc) return [];
  const language = attribute(block, 'lang')?.value?.content;
  return [
    { ...rangeOf(block.innerLoc), tag: block.loc.start.offset, isInstance: !!attribute(block, 'setup'), language },
  ];
}

function inStyle({ innerLoc }: ElementNode): Embedded[] {
  return [...(innerLoc?.source.matchAll(STYLE_BINDING) ?? [])].map(({ index, 1: opening = '', 2: code = '' }) => {
    const start = (innerLoc?.start.offset ?? 0) + index + opening.length;
    return { start, end: start + code.length, role: 'name', scope: [] };
  });
}

function inChildren(children: readonly TemplateChildNode[], scope: readonly Range[]): Embedded[] {
  return children.flatMap((node): Embedded[] => {
    if (node.type === vueParser().NodeTypes.INTERPOLATION)
      return [{ ...rangeOf(node.content.loc), role: 'value', scope }];
    return isElement(node) ? inElement(node, scope) : [];
  });
}

function inElement(element: ElementNode, outer: readonly Range[]): Embedded[] {
  const directives = element.props.filter((prop): prop is DirectiveNode => !isAttribute(prop));
  const loop = directives.find(({ name }) => name === 'for')?.forParseResult;
  const aliases = [loop?.value, loop?.key, loop?.index].flatMap((alias) => (alias ? rangeOf(alias.loc) : []));
  const slotProps = directives.flatMap(({ name, exp }) => (name === 'slot' && exp ? rangeOf(exp.loc) : []));
  const inLoop = [...outer, ...aliases];
  const isEvaluatedBeforeLoop = ({ name }: DirectiveNode): boolean => /^(for|if|else-if)$/.test(name);
  return [
    ...tagOf(element, inLoop),
    ...[...aliases, ...slotProps].map((pattern): Embedded => ({ ...pattern, role: 'pattern', scope: outer })),
    ...directives.flatMap((each) => inDirective(each, isEvaluatedBeforeLoop(each) ? outer : inLoop)),
    ...inChildren(element.children, [...inLoop, ...slotProps]),
  ];
}

function tagOf({ tag, tagType, loc }: ElementNode, scope: readonly Range[]): Embedded[] {
  if (tagType !== vueParser().ElementTypes.COMPONENT) return [];
  const [name = ''] = tag.split('.');
  const start = loc.start.offset + 1;
  return [{ start, end: start + name.length, role: 'tag', spellings: spellingsOf(name), scope }];
}

function inDirective({ name, arg, exp, forParseResult, loc }: DirectiveNode, scope: readonly Range[]): Embedded[] {
  const found: Embedded[] = [];
  const addName = (start: number, written: string): void =>
    void found.push({ start, end: start + written.length, role: 'name', spellings: spellingsOf(written), scope });
  if (!BUILT_IN_DIRECTIVE.test(name)) addName(loc.start.offset, `v-${name}`);
  if (arg?.loc.source.startsWith('[')) {
    found.push({ start: arg.loc.start.offset + 1, end: arg.loc.end.offset - 1, role: 'name', scope });
  } else if (arg && name === 'bind' && !exp) addName(arg.loc.start.offset, arg.loc.source);
  const value = forParseResult?.source ?? exp;
  if (value && name !== 'slot')
    found.push({ ...rangeOf(value.loc), role: name === 'model' ? 'bound' : 'value', scope });
  return found;
}

function spellingsOf(name: string): string[] {
  const camel = name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
  return [camel, camel.charAt(0).toUpperCase() + camel.slice(1)];
}

function attribute({ props }: ElementNode, name: string): AttributeNode | undefined {
  return props.filter(isAttribute).find((prop) => prop.name === name);
}

function isAttribute(prop: AttributeNode | DirectiveNode): prop is AttributeNode {
  return prop.type === vueParser().NodeTypes.ATTRIBUTE;
}

function isElement(node: TemplateChildNode): node is ElementNode {
  return node.type === vueParser().NodeTypes.ELEMENT;
}

function rangeOf({ start, end }: SourceLocation): Range {
  return { start: start.offset, end: end.offset };
}

import { renderingFacts } from '../../../../known/questions/test-writing';
import type { Variables } from './given';
import { listText, objectText } from './layout';
import type { Writer } from './writer';

/** The call that renders a component with its props, or a hook with its arguments. */
export function renderingText(writer: Writer, callee: string, values: readonly string[], variables: Variables): string {
  const { subject, style, imports } = writer;
  const { library } = renderingFacts();
  const isHook = subject.kind === 'hook';
  const rendered = isHook
    ? `() => ${listText(`${callee}(`, values, ')', style)}`
    : elementText(writer, callee, values[0]);
  const wrapper = declareWrapper(writer, variables);
  const options = wrapper ? [objectText([['wrapper', wrapper]], style)] : [];
  return listText(
    `${imports.fromPackage(library, isHook ? 'renderHook' : 'render')}(`,
    [rendered, ...options],
    ')',
    style,
  );
}

export function propsTypeOf(writer: Writer, component: string): string {
  return `${frameworkType(writer, renderingFacts().types.props)}<typeof ${component}>`;
}

function frameworkType({ imports }: Writer, name: string): string {
  return imports.typeFromPackage(renderingFacts().framework, name);
}

function elementMaker({ imports }: Writer): string {
  const { framework, elementMaker: name } = renderingFacts();
  return imports.fromPackage(framework, name);
}

/** Without the tag, where JSX might need an import that the test lacks. */
function elementText(writer: Writer, component: string, props: string | undefined): string {
  if (writer.file.endsWith('x')) return `<${component}${props ? ` {...${props}}` : ''} />`;
  return `${elementMaker(writer)}(${component}${props ? `, ${props}` : ''})`;
}

/** A component that provides a fake for every context that the code reads. */
function declareWrapper(writer: Writer, variables: Variables): string | undefined {
  const { demands, style, typed } = writer;
  if (!demands.contexts.length) return undefined;
  const { types } = renderingFacts();
  const nested = demands.contexts.reduce((children, given) => {
    const context = writer.nameOf(given.declaration);
    const value = variables.valueFor(given, `${frameworkType(writer, types.context)}<typeof ${context}>`);
    return listText(
      `${elementMaker(writer)}(`,
      [`${context}.Provider`, objectText([['value', value]], style), children],
      ')',
      style,
    );
  }, 'children');
  const annotation = typed ? `: { children?: ${frameworkType(writer, types.children)} }` : '';
  const name = variables.claim('wrapper');
  variables.declarations.push(`const ${name} = ({ children }${annotation}) => ${nested};`);
  return name;
}

import ts from 'typescript';
import { componentTestFacts } from '../../../../known/questions/components';
import { isComponent } from '../../../../project/files/file-types';
import { isThis } from '../../../../syntax/expressions';
import { nameOfFile } from '../../../../syntax/names';
import { collect, isJavaScript } from '../../../../syntax/nodes';
import { relativeSpecifier } from '../../../code/specifiers';
import { pascal } from '../../../text/names';
import { quoted, type Style } from '../../../text/style';
import type { TestSetting } from '../../under-test/setting';
import { fromTemplate } from '../../under-test/writing/layout';
import type { Asker } from '../asker';
import { sampleProps } from './props';
import type { Replaced, Surroundings } from './surroundings';

/** A test that mounts the component among stand-ins, and pins its HTML and its calls. The formatter lays it out. */
export function componentTest(
  asker: Asker,
  { keys, replaced }: Surroundings,
  setting: TestSetting,
  file: string,
  style: Style,
): string {
  const { code, source, format } = asker;
  const { mounting } = format;
  const { standIn, test } = componentTestFacts();
  const text = (value: string): string => quoted(value, style);
  const pathTo = (module: Replaced['module']): string =>
    text(
      typeof module === 'string'
        ? module
        : relativeSpecifier(code, module.fileName, file, code.modules.requestsFor(module)),
    );
  const component = pascal(nameOfFile(source.fileName));
  const mockOf = ({ module, exports }: Replaced): string => {
    if (typeof module === 'string')
      return test.partialMock(
        pathTo(module),
        [...exports].map((name) => `${name}: standIn(${text(name)})`),
      );
    const label = (name: string): string => text(name === 'default' ? nameOfFile(module.fileName) : name);
    const valueOf = (name: string): string =>
      isComponent(module.fileName) && name === 'default' ? mounting.emptyChild(label(name)) : `standIn(${label(name)})`;
    return test.mock(
      pathTo(module),
      [...exports].map((name) => `${name}: ${valueOf(name)}`),
    );
  };
  const mount = mounting.mount({
    component,
    props: sampleProps(asker, style),
    provided: keys.map(({ name }) => [name, `standIn(${text(name.replace(/Key$/, ''))})`]),
    members: suppliedMembers(asker).map((name) => `${name}: standIn(${text(name)})`),
  });
  const header = [
    ...(setting.hasDom ? [] : [setting.domComment]),
    `import { ${mounting.imports.join(', ')} } from ${text(mounting.library)};`,
    `import { ${test.names.join(', ')} } from ${text(setting.runner.module)};`,
    ...keys.map((key) => `import { ${key.name} } from ${pathTo(key.source)};`),
    `import ${component} from ${pathTo(source)};`,
  ];
  const parts = [
    header.join('\n'),
    standIn,
    replaced.map(mockOf).join('\n'),
    test.case(text(component), mount, mounting.html),
  ];
  const whole = `${parts.filter(Boolean).join('\n\n')}\n`;
  return fromTemplate(whole, { ...style, quote: "'" }, !isJavaScript(source)).replaceAll('\n', style.eol);
}

/** What plug-ins put on every instance, such as `$t`. */
function suppliedMembers({ source, component, format }: Asker): string[] {
  const onThis = collect(source, ts.isPropertyAccessExpression).filter(({ expression }) => isThis(expression));
  const names = [...component.hiddenNames, ...onThis.map(({ name }) => name.text)];
  return [...new Set(names)].filter(format.mounting.isSuppliedMember);
}

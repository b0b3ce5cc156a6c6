import ts from 'typescript';
import { nameOf, where } from '../../../syntax/nodes';
import type { Code } from '../../code/code';
import { tamperingWith } from '../../hazards/class-values';
import { exportRisk } from '../../hazards/exports';
import { mockAround, modulesExporting, unseenUser } from '../outsiders';
import { escapesOf } from '../selection';
import type { Singleton } from './singleton';

/** Why code that cannot be seen or followed, or a test, may miss the accessor once it is gone. */
export function retirementRisks(code: Code, singleton: Singleton): string[] {
  const { accessor, owner, label } = singleton;
  const declaration = owner ?? accessor;
  const mock = mockAround(code, declaration);
  return [
    handedOnRisk(code, singleton),
    unseenUser(code, declaration, nameOf(declaration) ?? label) ?? lostExportRisk(code, singleton),
    mock && `${where(mock)} mocks or rewires the module of ${label}, and may count on ${nameOf(accessor)}.`,
  ].flatMap((risk) => risk ?? []);
}

function handedOnRisk(code: Code, { accessor, owner }: Singleton): string | undefined {
  if (!owner) return undefined;
  const [escape] = escapesOf(code, owner);
  if (escape) return `${where(escape)} hands on the class itself, and its receiver may ask for ${nameOf(accessor)}.`;
  const tampering = tamperingWith(code, owner);
  return tampering && `${tampering} That code may count on ${nameOf(accessor)}.`;
}

function lostExportRisk(code: Code, { accessor, owner }: Singleton): string | undefined {
  if (owner || !code.references.to(accessor).exported) return undefined;
  const risk = modulesExporting(code, accessor)
    .map((source) => exportRisk(code, source))
    .find(Boolean);
  return risk && `${risk} ${nameOf(accessor)} would no longer be among the exports.`;
}

/** Why something may notice a new static method, or a new export, of this name. */
export function hookRisk(code: Code, { accessor, owner }: Singleton, name: string): string | undefined {
  if (owner) {
    const tampering = tamperingWith(code, owner);
    return tampering && `${tampering} That code may list the class's members, and find ${name}() among them.`;
  }
  const source = accessor.getSourceFile();
  const isModule = ts.isExternalModule(source) || code.named('exports', source).length > 0;
  const risk = isModule ? exportRisk(code, source) : undefined;
  return risk && `${risk} ${name} would be one more export.`;
}

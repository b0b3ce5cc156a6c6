import ts from 'typescript';
import { defaultsIn } from '../../../facts/component-defaults';
import { scriptOf } from '../../../syntax/components';
import { contains, where } from '../../../syntax/nodes';
import { refuse } from '../../refusal';
import type { Draft } from '../../text/draft';
import { attachedStart } from '../../text/import-edits';
import { lineEnd, lineStart, startsLine } from '../../text/style';
import { importAccess } from './access';
import type { Asker, Entrance } from './asker';
import { bindingFor, leadingStatements } from './binding';

/** A constant at the top of the instance script, which the markup sees too. */
export function openInstanceScript(asker: Asker): Entrance {
  const { source, component } = asker;
  const statements = source.statements.filter((statement) => scriptOf(statement)?.isInstance);
  const script = component.scripts.find(({ isInstance }) => isInstance);
  const hasOwnLines =
    !!script &&
    [script.start, ...statements.map(({ end }) => end)].every((offset) => lineEnd(source.text, offset) < script.end) &&
    statements.slice(0, 1).every((first) => lineStart(source.text, first.getStart()) > script.start);
  if (!hasOwnLines) refuse('The script shares a line with its tags.', 'Put its code on lines of its own first.');
  const problemAt = (use: ts.Node): string | undefined => placeProblem(asker, statements, use);
  return {
    caveats: [],
    problemAt,
    prepare(carrier) {
      const { target, spell, replaced } = bindingFor(asker, statements, carrier, problemAt);
      return (draft) => {
        carrier.write(draft, spell);
        if (!target) return;
        for (const binding of replaced) draft.imports.drop(binding);
        const top = lineEnd(source.text, script.start);
        importAccess(draft, asker, carrier, statements, top);
        const { pad, semicolon } = draft.style(source);
        const pattern = typeof target === 'string' ? target : `{${pad}${target.join(', ')}${pad}}`;
        declare(draft, source, statements, top, `const ${pattern} = ${carrier.names.access}()${semicolon}`);
      };
    },
  };
}

function placeProblem({ format }: Asker, statements: readonly ts.Statement[], use: ts.Node): string | undefined {
  const statement = statements.find((each) => contains(each, use));
  if (!statement) return scriptOf(use) && `${where(use)} is outside the instance script`;
  const isHoisted = (node: ts.Node): boolean =>
    ts.isCallExpression(node) && !!format.hoistsMacros && format.macros.includes(node.expression.getText());
  if (ts.findAncestor(use, isHoisted)) return `${format.name} moves ${where(use)} out of the instance`;
  return defaultsIn(statement).some((each) => contains(each, use)) ? `${where(use)} is a default already` : undefined;
}

function declare(
  draft: Draft,
  source: ts.SourceFile,
  statements: readonly ts.Statement[],
  top: number,
  line: string,
): void {
  const { text } = source;
  const leading = leadingStatements(statements);
  const [last, next] = [leading.at(-1), statements[leading.length]];
  if (next && !startsLine(text, next.getStart()))
    return draft.insert(source, next.getStart(), `${line.replace(/;?$/, ';')} `);
  // Whole lines, below those that the imports may gain or lose.
  const start = text.indexOf('\n', last?.end ?? top) + 1;
  const above = last && !ts.isImportDeclaration(last) ? '' : '\n';
  const below = next && lineStart(text, attachedStart(next)) <= start ? '\n' : '';
  draft.insert(source, start, `${above}${line}\n${below}`);
}

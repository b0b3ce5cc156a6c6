import ts from 'typescript';
import { labelOf } from '../../syntax/functions';
import type { Code } from '../code/code';
import { unseenRequirerOf } from '../code/outside/unseen-users';
import type { Entrance } from '../dependency-object/new-object';
import { commonJsExportRisk } from '../hazards/exports';
import { serveInBody } from '../seams/function-body';
import { exportFromScript, type ExportStyle } from '../seams/module-exports';
import { parameterText } from '../seams/signature';
import { freeName, isFreeIn } from '../text/names';
import { writeFactory } from './factory-text';
import { INSTEAD, type Handler } from './handler';

interface FactoryOptions {
  readonly name: string;
  readonly exportStyle: ExportStyle;
  readonly isCalledHere: boolean;
}

/** The parameter of a new function that makes the handler. It is called once, as the module loads. */
export function factoryEntrance(handler: Handler, { name, exportStyle, isCalledHere }: FactoryOptions): Entrance {
  const { fn, statement } = handler;
  // The statement may be a function, whose start would be taken for a later call.
  const host = statement.getFirstToken() ?? statement;
  return {
    host,
    scope: host,
    open(request) {
      const { code, names, mentioned } = request;
      const { served, unserved } = serveInBody(request, fn, labelOf(fn), INSTEAD);
      const parameter = freeName(names, (each) => !mentioned.includes(each) && isFreeIn(code, each, statement));
      return {
        host: fn,
        references: new Map(served.map((node) => [node, parameter])),
        unserved,
        callers: [],
        arity: 0,
        caveats: [],
        declare(draft, seamText) {
          const keyword = exportStyle === 'export' || exportStyle === 'elsewhere' ? 'export ' : '';
          writeFactory(draft, handler, {
            name,
            keyword,
            isCalledHere,
            parameter: parameterText(fn, parameter, seamText),
          });
          if (exportStyle === 'hidden') exportFromScript(draft, fn.getSourceFile(), name, !mayBeListed(code, handler));
        },
      };
    },
  };
}

/** Whoever calls a member of the exports unseen has them all, and may list them. */
function mayBeListed(code: Code, { statement, name }: Handler): boolean {
  const source = statement.getSourceFile();
  const isMemberOfExports = ts.isExpressionStatement(statement) && name !== 'exports';
  return !!commonJsExportRisk(code, source) || (isMemberOfExports && !!unseenRequirerOf(code, source, name));
}

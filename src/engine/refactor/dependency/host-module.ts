import ts from 'typescript';
import { isHostModule } from '../../known/questions/injection';
import type { Code } from '../code/code';
import { wantedAs } from '../code/origins';
import { keepsItsBinding } from '../hazards/replacement';
import type { Form } from './form';

/** Whether the name is the whole module of an editor or a desktop host, which is one service. */
export function isWholeHostModule(code: Code, name: ts.Expression): name is ts.Identifier {
  const origin = ts.isIdentifier(name) ? wantedAs(code, name).origin : undefined;
  return origin?.exported === '*' && isHostModule(origin.specifier ?? '');
}

/** Such a module is one object from start to end, also as a mock, so it is as good as fetched at each use. */
export function asHostModule(code: Code, forms: Form[]): Form[] {
  const [owner] = forms;
  if (!owner || !isWholeHostModule(code, owner.source) || !keepsItsBinding(code, owner.source)) return forms;
  return [{ ...owner, eager: false, names: [...new Set(['api', ...owner.names])] }];
}

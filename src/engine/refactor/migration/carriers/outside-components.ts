import ts from 'typescript';
import type { ContextFacts } from '../../../known/questions/carriers';
import { functionOf, soleExpression } from '../../../syntax/functions';
import type { Code } from '../../code/code';
import { hasVersion } from '../packages';
import type { Carrier } from './carrier';

interface Framework {
  readonly module: string;
  readonly context: ContextFacts;
}

/** Whether the carrier's hook gives the default where no component is running. */
export function worksAnywhere(code: Code, { module, context }: Framework, { existing, file }: Carrier): boolean {
  const since = context.worksAnywhereSince;
  if (!since) return false;
  const hook = existing?.access && functionOf(existing.access);
  const result = hook && soleExpression(hook);
  return result ? ts.isConditionalExpression(result) : hasVersion(code, module, file, ...since);
}

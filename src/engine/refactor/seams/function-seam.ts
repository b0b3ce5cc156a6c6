import type { FunctionNode } from '../../syntax/functions';
import { openParameter } from './parameter-seam';
import { passDown } from './passing-down';
import type { Seam, SeamRequest } from './seam';

/** A parameter or prop with a default. A private helper gets its argument from the entries that call it. */
export function openFunction(request: SeamRequest, fn: FunctionNode): Seam {
  return passDown(request, fn, (own) => openParameter(own, fn));
}

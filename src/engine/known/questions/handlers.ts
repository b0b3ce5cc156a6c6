import { HANDLER_NAMES } from '../conventions/handler-names';

/** Whether the name says only that the function is its file's handler. */
export function isVagueHandlerName(name: string): boolean {
  return HANDLER_NAMES.vagueFunctions.includes(name);
}

/** Whether a file or folder has this name whatever it is about. */
export function isVagueFileName(name: string): boolean {
  return HANDLER_NAMES.vagueFiles.includes(name);
}

/** Whether a name ends in what kind of function it is, as `authMiddleware` does. */
export function namesItsKind(name: string): boolean {
  return HANDLER_NAMES.kinds.some((kind) => name.endsWith(kind));
}

import { SERVICE_KEEPERS } from '../frameworks/service-keepers';

/** Whether a function only hands a framework's own service on to wherever its type is declared. */
export function keepsService(name: string | undefined): boolean {
  return name !== undefined && SERVICE_KEEPERS.includes(name);
}

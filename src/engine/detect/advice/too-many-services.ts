import type { Adviser } from './services';

export const tooManyServices: Adviser = ({ definition, services, settings }) => {
  if (services.length <= settings.maxServices) return [];
  const message = `${definition.name} takes ${services.length} services, and the limit is ${settings.maxServices}. Split the class, or put the services that work together behind one.`;
  return [{ at: definition.at, message }];
};

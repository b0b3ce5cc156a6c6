import type { ActionRequests } from './actions';
import type { OverviewRequests } from './overview';

type Requests = ActionRequests & OverviewRequests;

export type Method = keyof Requests;
export type Params<M extends Method> = Parameters<Requests[M]>[0];
export type Result<M extends Method> = ReturnType<Requests[M]>;

export interface InitializationOptions {
  /** The client has the extension's commands, so hovers and lenses may link to them. */
  readonly commands?: boolean;
}

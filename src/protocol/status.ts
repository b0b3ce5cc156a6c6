/** `ready` is sent again after every change to the workspace. */
export type ServerStatus =
  | { readonly state: 'analysing'; readonly done?: number; readonly total?: number }
  | { readonly state: 'ready' }
  | { readonly state: 'failed'; readonly message: string };

/** A notification from the server, with a `ServerStatus`. */
export const STATUS = 'unglobal/status';

export type StateFacts = never;

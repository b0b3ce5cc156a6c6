export type CallFacts = never;

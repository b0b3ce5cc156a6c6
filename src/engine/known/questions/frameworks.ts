export type FrameworkFacts = never;

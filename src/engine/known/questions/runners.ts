export type RunnerFacts = never;

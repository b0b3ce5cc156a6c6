export type ContainerFacts = never;

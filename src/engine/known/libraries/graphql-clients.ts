import type { Subject } from '../subject';

export const GRAPHQL_CLIENTS: Subject = {
  name: 'GraphQL clients',
  state: {
    io: ['@apollo/client#ApolloClient', 'graphql-request#GraphQLClient'],
  },
};

import type { Subject } from '../subject';

export const REDUX: Subject = {
  name: 'Redux',
  state: {
    stateful: ['redux#createStore', 'redux#legacy_createStore', '@reduxjs/toolkit#configureStore'],
  },
};

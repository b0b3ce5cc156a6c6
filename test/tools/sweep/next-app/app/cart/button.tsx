'use client';
import { reserve } from './actions';

export function Button() {
  return <button onClick={() => reserve(String(Math.random()))}>Reserve</button>;
}

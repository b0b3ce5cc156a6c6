export let currentUser = 'guest';

export function signIn(user: string): void {
  currentUser = user;
}

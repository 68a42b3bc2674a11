export function reactiveState(initial) {
  const state = $state(initial);
  return state;
}

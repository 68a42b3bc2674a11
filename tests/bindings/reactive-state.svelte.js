export function reactiveState(initial) {
  const state = $state(initial);
  return state;
}

export function runEffect(work) {
  $effect(work);
}

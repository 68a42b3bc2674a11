import { cloneElement, type ReactElement, type ReactNode } from 'react';

function nest(elements: readonly ReactElement[], children: ReactNode): ReactNode {
  return elements.reduceRight(
    (inner, element) => cloneElement(element, undefined, inner),
    children,
  );
}

/** Nests `BlocProvider`s, the first outermost, so that each can read the ones before it. */
export function MultiBlocProvider(props: {
  providers: readonly ReactElement[];
  children?: ReactNode;
}): ReactNode {
  return nest(props.providers, props.children);
}

/** Nests `RepositoryProvider`s, the first outermost, so that each can read the ones before it. */
export function MultiRepositoryProvider(props: {
  providers: readonly ReactElement[];
  children?: ReactNode;
}): ReactNode {
  return nest(props.providers, props.children);
}

/** Nests `BlocListener`s around the same children. */
export function MultiBlocListener(props: {
  listeners: readonly ReactElement[];
  children?: ReactNode;
}): ReactNode {
  return nest(props.listeners, props.children);
}

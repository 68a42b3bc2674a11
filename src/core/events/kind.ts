/** Whether the event has one of these types, or is an instance of one of these classes. */
export const isOfKind = (event: unknown, kinds: readonly unknown[]): boolean =>
  kinds.some((kind) =>
    typeof kind === 'function'
      ? event instanceof kind
      : (event as { type?: unknown } | undefined)?.type === kind,
  );

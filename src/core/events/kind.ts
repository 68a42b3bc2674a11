/** Whether the event has this type or is an instance of this class, or of one in this list. */
export const isOfKind = (event: unknown, kinds: unknown): boolean =>
  [kinds ?? []]
    .flat()
    .some((kind) =>
      typeof kind === 'function'
        ? event instanceof kind
        : (event as { type?: unknown } | undefined)?.type === kind,
    );

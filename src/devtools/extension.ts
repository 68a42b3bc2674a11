/** The part of the Redux DevTools extension's API that is used. */
export interface Connection {
  init(state: unknown): void;
  /** With `null` for the action, `state` is a whole history that replaces the monitor's. */
  send(action: { type: string } | null, state: unknown): void;
  subscribe(listener: (message: Message) => void): unknown;
  error(message: string): void;
}

export interface Message {
  readonly type: string;
  /** The state tree as JSON, for a jump or a rollback. */
  readonly state?: string;
  readonly payload?: {
    readonly type?: string;
    readonly nextLiftedState?: {
      readonly computedStates: readonly { readonly state: unknown }[];
      readonly currentStateIndex?: number;
    };
  };
}

export function connectExtension(name: string, maxAge: number): Connection | undefined {
  type Host = { __REDUX_DEVTOOLS_EXTENSION__?: { connect(config: object): Connection } };
  const host = (typeof window === 'undefined' ? globalThis : window) as Host;
  // Skipping and reordering need a reducer that can be run again, which a handler is not.
  const features = { pause: true, export: true, import: 'custom', jump: true };
  return host.__REDUX_DEVTOOLS_EXTENSION__?.connect({ name, maxAge, features });
}

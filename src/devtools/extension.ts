/** The part of the Redux DevTools extension's API that is used. */
export interface Connection {
  /** Starts the history again. `monitor` is laid over the monitor's fresh state. */
  init(state: unknown, monitor?: object): void;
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
    /** For `PAUSE_RECORDING`. */
    readonly status?: boolean;
    readonly nextLiftedState?: History;
  };
}

/** What the monitor exports and imports. */
export interface History {
  readonly computedStates: readonly { readonly state: unknown }[];
  readonly currentStateIndex?: number;
  readonly isPaused?: boolean;
}

export function connectExtension(name: string, maxAge: number): Connection | undefined {
  type Host = { __REDUX_DEVTOOLS_EXTENSION__?: { connect(config: object): Connection } };
  const host = (typeof window === 'undefined' ? globalThis : window) as Host;
  // Skip is refused when it is pressed. Without it the monitor would hide Jump as well.
  const features = { pause: true, export: true, import: 'custom', jump: true, skip: true };
  return host.__REDUX_DEVTOOLS_EXTENSION__?.connect({ name, maxAge, features });
}

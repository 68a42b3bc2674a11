/** Stands for an interface or a value, which has no class to be looked up by. */
export interface Token<Value> {
  /** Shown in error messages. */
  readonly name: string;
  /** Carries the type. Never set. */
  readonly tokenType?: Value;
  readonly isToken: true;
}

/** What a provided value is looked up by: its class or a token. */
export type Key<Value> = Token<Value> | (abstract new (...args: never[]) => Value);

/** Makes a key for something that has no class. Two tokens with one name are different keys. */
export function createToken<Value>(name: string): Token<Value> {
  return { name, isToken: true };
}
